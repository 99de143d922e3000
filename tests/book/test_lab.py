"""An explorer and a tick in a real JupyterLab, on loopback."""

import json
import os
import secrets
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from tests.chapters import code_cells, read

DISPLAY = "$$\nx + x = 2x \\tag{1}\n$$"
CHECK = """from lockdown_economics.equations import Equations
page = Equations("chapter")
page.symbols("x")
page.check("1")"""


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook that holds the first chapter's imports and first explorer,
    and a check of an equation.

    It names a kernel that does not exist, and the reader's own `python3` cannot start.
    Our launcher chooses the kernel and changes no other setting.
    """
    notebook = read("rowthorn")
    link = nbformat.v4.new_markdown_cell("[A page](page.md)")
    display, check = nbformat.v4.new_markdown_cell(DISPLAY), nbformat.v4.new_code_cell(CHECK)
    notebook.cells = [link, display, check, *code_cells("rowthorn")[:2]]
    notebook.metadata.kernelspec.name = "conda-base-py"
    kernel = {"argv": ["no-such-python"], "display_name": "Mine", "language": "python"}
    files = {
        "book/chapter.ipynb": nbformat.writes(notebook),
        "book/page.md": "# A heading",
        "jupyter/kernels/python3/kernel.json": json.dumps(kernel),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    token, private = secrets.token_hex(), str(tmp_path / "jupyter")
    folders = [
        "JUPYTER_PATH", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    ]  # fmt: skip
    options = [
        "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0",
        f"--IdentityProvider.token={token}", "--LabApp.expose_app_in_browser=True",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly", "--LabApp.news_url=None",
    ]  # fmt: skip
    environment = os.environ | dict.fromkeys(folders, private)
    command = [sys.executable, "-m", "lockdown_economics.site.lab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            while not list(tmp_path.glob("jupyter/jpserver-*.html")):
                assert server.poll() is None, "JupyterLab did not start"
                time.sleep(0.2)
            record = next(tmp_path.glob("jupyter/jpserver-*.json")).read_text(encoding="utf-8")
            yield f"{json.loads(record)['url']}lab/tree/chapter.ipynb?token={token}"
        finally:
            server.terminate()


SESSION = "window.jupyterapp?.shell.currentWidget?.sessionContext"


def command(page, name, **arguments):
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def run_all(page):
    page.wait_for_function(f"{SESSION}?.kernelDisplayStatus === 'idle'")
    command(page, "notebook:run-all-cells")


def expect_one_picture(page, kind):
    output = page.locator(".jp-OutputArea").last
    expect(output.locator(f"img.{kind}")).to_be_visible(timeout=60_000)
    expect(output.locator("img:visible")).to_have_count(1)
    assert output.locator("img:visible").evaluate(
        "img => img.decode().then(() => img.naturalWidth)"
    )
    assert "widget" not in output.inner_text()


def move_a_slider(page):
    picture, output = page.locator("img.widget-image"), page.locator(".jp-OutputArea").last
    expect_one_picture(page, "widget-image")
    before = picture.get_attribute("src")
    expect(output).to_contain_text("Suppression")
    page.locator(".noUi-handle").first.drag_to(
        page.locator(".noUi-base").first, target_position={"x": 8, "y": 2}, force=True
    )
    expect(output).to_contain_text("Mitigation", timeout=60_000)
    expect(output).to_contain_text("optimum(Params(pi_d=")
    page.locator(".noUi-handle").last.focus()
    expect(page.get_by_role("slider", name="Curvature of the cost")).to_be_visible()
    expect(picture).not_to_have_attribute("src", before, timeout=60_000)


def rename_and_spoil_the_equation(page):
    """The kernel still has the old name, and must find the file in front of the reader."""
    output, panel = page.locator(".jp-OutputArea").first, "jupyterapp.shell.currentWidget"
    expect(output).to_contain_text("As last saved in chapter.ipynb: ✓ (1) checked")
    expect(output.locator("mjx-container mjx-mn")).to_have_count(1)  # the 2, typeset
    page.evaluate(f"{panel}.context.rename('homework.ipynb')")
    wrong = DISPLAY.replace("2x", "7x")
    page.evaluate(f"text => {panel}.model.cells.get(1).sharedModel.setSource(text)", wrong)
    command(page, "docmanager:save")
    page.evaluate(f"{panel}.content.activeCellIndex = 2")
    command(page, "notebook:run-cell")
    expect(output).to_contain_text("(1) fails", timeout=60_000)
    assert "✓" not in output.inner_text()


def test_an_explorer_is_run_saved_reopened_and_run_again(browser, lab, tmp_path):
    page = browser.new_page(viewport={"width": 1300, "height": 1400})
    page.set_default_timeout(90_000)
    page.goto(lab)
    run_all(page)
    move_a_slider(page)

    command(page, "docmanager:save")
    saved = nbformat.read(tmp_path / "book" / "chapter.ipynb", 4).cells[-1]
    stand_in, bundle = (set(output.data) for output in saved.outputs)
    assert stand_in == {"application/javascript"}
    assert bundle == {"image/png", "text/plain", "application/vnd.jupyter.widget-view+json"}

    page.evaluate(f"{SESSION}.restartKernel()")
    expect_one_picture(page, "explorer-stand-in")

    page.evaluate(f"{SESSION}.shutdown()")
    page.goto(lab)
    expect(page.get_by_text("model not found")).to_be_attached(timeout=60_000)  # but hidden
    expect_one_picture(page, "explorer-stand-in")

    run_all(page)
    move_a_slider(page)
    page.get_by_role("button", name="Reset").click()
    expect(page.locator(".jp-OutputArea").last).to_contain_text("5.3 weeks", timeout=60_000)

    rename_and_spoil_the_equation(page)
    page.get_by_role("link", name="A page").click()
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("A heading", timeout=60_000)
    page.close()
