"""What the README and the reference pages say is true."""

import io
import re

import numpy as np
import pytest
from PIL import Image

import lockdown_economics
from lockdown_economics.site import front
from tests.chapters import PAPERS, ROOT, declared_classes

WITH_EXAMPLES = ["README.md", *(f"book/reference/{name}.md" for name in [*PAPERS, "comparison"])]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_prints_its_last_line(name, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / name).read_text(encoding="utf-8"), re.S)
    exec(example, {})
    assert f"# {capsys.readouterr().out}" == example.splitlines(keepends=True)[-1]


def test_the_page_of_limits_gives_every_declared_range():
    page = (ROOT / "book/reference/limits.md").read_text(encoding="utf-8")
    for name, (_, fields) in declared_classes().items():
        assert (
            f"| `{name}` | {'; '.join(f'`{k}` {about.allowed}' for k, about in fields.items())} |"
            in page
        )


def test_the_readmes_picture_is_the_front_pages():
    files = ROOT / "book/front.png", io.BytesIO(front.still().png())
    saved, fresh = (np.array(Image.open(file).convert("L"), int) for file in files)
    assert np.abs(saved - fresh).max() < 64  # another processor may shade an edge differently


@pytest.mark.parametrize("paper", PAPERS)
def test_the_table_of_tasks_runs(paper):
    page = (ROOT / "book/reference/api.md").read_text(encoding="utf-8")
    policy, best, path, draw = re.search(rf"^\| `{paper}` \| (.*) \|$", page, re.M)[1].split(" | ")
    package = getattr(lockdown_economics, paper)
    names = vars(package) | {"p": package.Params(), "figures": package.figures}
    names["run"] = eval(policy.strip("`"), names)
    assert best.startswith("None") or eval(best.strip("`"), names)
    assert len(eval(path.strip("`"), names)) > 50
    assert eval(draw.strip("`"), names).png(dpi=20)
