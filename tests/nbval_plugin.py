"""Strict nbval, with one allowance for a figure's digest, and a last step that checks the prose."""

import os
from unittest.mock import patch

import pytest
from nbformat.v4 import new_code_cell
from nbval.plugin import IPyNbCell, IPyNbFile

from lockdown_economics.site.kernels import isolate
from tests.chapters import NOTEBOOKS, ROOT
from tests.outputs import by_an_editor, same_but_for_rounding

VERIFY = """
import sys
sys.path.insert(0, {root!r})
from tests.prose import verify as _verify
_verify({name!r}, globals())
"""


def pictures(outputs):
    return [output["data"] for output in outputs if "image/png" in output.get("data", {})]


class Cell(IPyNbCell):
    def compare_outputs(self, test, ref, skip_compare=None):
        for fresh, saved in zip(pictures(test), pictures(ref), strict=False):
            if same_but_for_rounding(saved.get("text/plain", ""), fresh["text/plain"]):
                fresh["text/plain"] = saved["text/plain"]
        extras = [kind for output in ref for kind in output.get("data", {}) if by_an_editor(kind)]
        if super().compare_outputs(test, ref, (*self.parent.skip_compare, *extras)):
            return True
        self.comparison_traceback.append(
            f"If the change is meant, run: python reproduce.py refresh book/{self.path.name}"
        )
        return False


class Chapter(IPyNbFile):
    def setup(self):
        with patch.dict(os.environ):
            isolate()
            os.environ["JPY_SESSION_NAME"] = str(self.path)  # or a copy would check the original
            super().setup()

    def collect(self):
        for item in super().collect():
            yield self.item(item.name, item.cell_num, item.cell, item.options)
        if self.path.stem in NOTEBOOKS and self.path.parent == ROOT / "book":
            code = VERIFY.format(root=str(ROOT), name=self.path.stem)
            yield self.item("prose", item.cell_num + 1, new_code_cell(code), item.options)

    def item(self, name, number, cell, options):
        return Cell.from_parent(self, name=name, cell_num=number, cell=cell, options=options)


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    found = yield
    return [
        Chapter.from_parent(parent, path=file_path) if isinstance(one, IPyNbFile) else one
        for one in found
    ]
