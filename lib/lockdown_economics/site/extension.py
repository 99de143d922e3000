"""The Sphinx extension: it adds our marks, files, styles and scripts to the pages."""

import os
import shutil
from dataclasses import is_dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from ..parameters import descriptions
from . import BUILDING
from .checks import mark_equations, refuse_errors
from .downloads import add_links, keep_files
from .inputs import checksum, read, shared_files
from .links import LabAnchors
from .marks import keep_punctuation, mark_exhibits
from .repository import buttons
from .running import call


def choose_scripts(app: Sphinx, page: str, template: str, context: dict, doctree: Any) -> None:
    # Jupyter Book declares Thebe's settings twice, which is a script error; we use no Thebe.
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes}".lower()
    ]
    if 'class="explorer ' in context.get("body", ""):
        app.add_js_file("bokeh.min.js", loading_method="async")
        app.add_js_file("explorer.js", loading_method="async")


def list_parameters(
    app: Sphinx, what: str, name: str, kind: Any, options: Any, lines: list[str]
) -> None:
    """Add each declared parameter's meaning and unit to its class's page."""
    if what == "class" and is_dataclass(kind):
        lines.append("")
        for field, about in descriptions(kind).items():
            lines.append(
                f"- ``{field}``: {about.meaning}" + (f" ({about.unit})" if about.unit else "")
            )


def prepare(app: Sphinx) -> None:
    app.config.html_static_path.append(str(files(__package__) / "static"))
    static = Path(app.outdir) / "_static"
    static.mkdir(parents=True, exist_ok=True)
    shutil.copy(str(files("bokeh") / "server/static/js/bokeh.min.js"), static)
    # For a plain `jupyter-book build`, where Sphinx runs the notebooks.
    startup = Path(app.doctreedir) / "startup.py"
    startup.parent.mkdir(parents=True, exist_ok=True)
    startup.write_text(call("offers", "watch"), encoding="utf-8")
    os.environ.update({BUILDING: "1", "PYTHONSTARTUP": str(startup)})


def name_the_notebook(app: Sphinx, docname: str, source: list[str]) -> None:
    """Tell the next kernel which file it runs, or a copy's checks would read the original."""
    os.environ["JPY_SESSION_NAME"] = str(app.env.doc2path(docname))


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("sphinx.ext.autodoc")
    app.setup_extension(f"{__package__}.navigation")
    app.add_transform(LabAnchors)
    app.connect("config-inited", lambda _, config: config.html_theme_options.update(buttons()))
    app.connect("builder-inited", prepare)
    app.connect("autodoc-process-docstring", list_parameters)
    # Sphinx reads every page again, and so runs every notebook, if this value has changed.
    app.add_config_value("library", "", "env")
    app.config.library = checksum(read(shared_files()))
    app.connect("source-read", name_the_notebook)
    app.connect("doctree-read", refuse_errors)
    app.connect("doctree-read", mark_equations)
    app.connect("doctree-read", keep_files)
    app.connect("doctree-resolved", add_links)
    app.connect("doctree-resolved", keep_punctuation)
    app.connect("doctree-resolved", mark_exhibits)
    app.connect("html-page-context", choose_scripts, priority=900)
    app.add_css_file("book.css", priority=900)
    app.add_css_file("explorer.css", priority=900)
    app.add_css_file("ticks.css", priority=900)
    app.add_css_file("print.css", priority=950, media="print")
    app.add_js_file("book.js")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
