"""A chapter's explorer in a real JupyterLab, on loopback."""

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


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook that holds the first chapter's imports and first explorer."""
    notebook = read("rowthorn")
    notebook.cells = code_cells("rowthorn")[:2]
    (tmp_path / "chapter.ipynb").write_text(nbformat.writes(notebook), encoding="utf-8")
    token, private = secrets.token_hex(), str(tmp_path / "jupyter")
    folders = ["JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTERLAB_WORKSPACES_DIR"]
    options = [
        "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0",
        f"--IdentityProvider.token={token}", "--LabApp.expose_app_in_browser=True",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly", "--LabApp.news_url=None",
    ]  # fmt: skip
    environment = os.environ | dict.fromkeys(folders, private)
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            while not list(tmp_path.glob("jupyter/jpserver-*.html")):
                assert server.poll() is None, "JupyterLab did not start"
                time.sleep(0.2)
            record = next(tmp_path.glob("jupyter/jpserver-*.json")).read_text(encoding="utf-8")
            yield f"{json.loads(record)['url']}lab/tree/chapter.ipynb?token={token}"
        finally:
            server.terminate()


def test_a_slider_redraws_its_figure(browser, lab):
    page = browser.new_page(viewport={"width": 1300, "height": 1400})
    page.set_default_timeout(90_000)
    page.goto(lab)
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    picture, output = page.locator("img.widget-image"), page.locator(".jp-OutputArea").last
    before = picture.get_attribute("src")
    expect(output).to_contain_text("Suppression")

    page.locator(".noUi-handle").first.drag_to(
        page.locator(".noUi-base").first, target_position={"x": 8, "y": 2}, force=True
    )
    expect(output).to_contain_text("Mitigation", timeout=60_000)
    expect(picture).not_to_have_attribute("src", before, timeout=60_000)

    page.get_by_role("button", name="Reset").click()
    expect(output).to_contain_text("5.3 weeks", timeout=60_000)
    page.close()
