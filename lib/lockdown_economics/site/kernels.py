"""The surroundings in which notebooks run: the same for every reader."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager

from . import BUILDING

# The beginnings of the names of variables that would change what a cell does or shows.
PERSONAL = (
    "BOKEH_", "IPYKERNEL_", "IPYTHON", "JPY_", "JUPYTER", "MATPLOTLIB", "MPL", "PYTHONDEVMODE",
    "PYTHONOPTIMIZE", "PYTHONSTARTUP", "PYTHONWARN", BUILDING,
)  # fmt: skip


class ThisPython(KernelSpecManager):
    """Offers this Python alone, which is then used whatever kernel a notebook names."""

    def __init__(self, **options: object) -> None:
        super().__init__(kernel_dirs=[], **options)


@cache
def blank_settings() -> dict[str, str]:
    """Variables that lead IPython, Jupyter and Matplotlib to new folders, removed at exit."""
    home = Path(tempfile.mkdtemp(prefix="lockdown-economics-"))
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    settings = {"MPL_IGNORE_SYSTEM_FONTS": "1"}  # we use only the fonts that Matplotlib brings
    for name in ("IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "MPLCONFIGDIR"):
        (home / name).mkdir()
        settings[name] = str(home / name)
    return settings


@cache
def list_fonts() -> None:
    """Have Matplotlib list its fonts now. In a cell, a slow scan would print a warning."""
    subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], capture_output=True)


def isolate() -> None:
    """Change `os.environ`, so that kernels started from now on meet no personal settings."""
    for name in [name for name in os.environ if name.startswith(PERSONAL)]:
        del os.environ[name]
    os.environ.update(blank_settings())
    # A kernel starts in its notebook's folder, where a relative path would mean something else.
    if data := os.environ.get("LOCKDOWN_ECONOMICS_DATA"):
        os.environ["LOCKDOWN_ECONOMICS_DATA"] = str(Path(data).expanduser().absolute())
    if paths := os.environ.get("PYTHONPATH"):
        absolute = (str(Path(path).absolute()) for path in paths.split(os.pathsep))
        os.environ["PYTHONPATH"] = os.pathsep.join(absolute)
    list_fonts()
