"""Which parts of the library may import which."""

import ast
import subprocess
import sys
from importlib.util import resolve_name

from tests.chapters import PAPERS, ROOT

LIBRARY = ROOT / "lib" / "lockdown_economics"
DRAWING = {"figures", "data_figures", "phase_planes", "schematics", "explorers"}
CLAIMS = {"findings", "theorems", "robustness"}


def imports(path):
    """The modules of ours that a file imports, each as a list of parts below the top package."""
    package = ".".join(path.relative_to(LIBRARY.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            whole = (name.name.split(".") for name in node.names)
            yield from (parts[1:] for parts in whole if parts[0] == LIBRARY.name and parts[1:])
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            if module.startswith("lockdown_economics"):
                yield from (f"{module}.{name.name}".split(".")[1:] for name in node.names)


def test_imports_run_one_way():
    for path in LIBRARY.rglob("*.py"):
        home = path.relative_to(LIBRARY).parts[0]
        for package, *rest in imports(path):
            assert package != "site" or home == "site", f"{path} imports the site's builder"
            if package in [*PAPERS, "comparison"]:
                assert home in (package, "comparison", "site"), f"{path} imports {package}"
            if home in PAPERS and path.stem not in DRAWING:
                assert package not in ("style", "explorer") and not DRAWING & {*rest}, path
                assert path.stem in {"__init__", *CLAIMS} or not CLAIMS & {*rest}, path


def test_models_load_no_plotting_widget_or_sphinx_package():
    packages = ", ".join([*PAPERS, "comparison"])
    program = f"import sys; from lockdown_economics import {packages}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8").split()
    assert not {"matplotlib", "bokeh", "ipywidgets", "IPython", "sphinx", "casadi"} & set(loaded)
