"""The launcher, on real but empty environments: a stand-in plays the installers and commands."""

import ast
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
pytestmark = pytest.mark.skipif(os.name == "nt", reason="uses POSIX links and signals")

# Python finds a module in the checkout first, so this takes the place of each one that is run.
STAND_IN = """
import json, os, pathlib, sys, sysconfig, time
name, fault = __spec__.name, os.environ.get("FAULT", "")
with open("log", "a", encoding="utf-8") as log:
    print(json.dumps([name, sys.argv[1:], dict(os.environ), sys.prefix]), file=log)
package = pathlib.Path(sysconfig.get_path("purelib"), "package")
if name == "venv":
    sys.path.pop(0)
    import venv
    venv.create(sys.argv[1], symlinks=True)
while fault == f"{name} waits" and not os.path.exists("go"):
    time.sleep(0.01)
if f"{name} fails" in fault or (fault == "no uv" and sys.argv[-1] == "uv"):
    sys.exit(3)
if "requirements.lock" in sys.argv:
    package.mkdir()
    (package / "module.py").write_text("whole", encoding="utf-8")
"""


class Checkout:
    def __init__(self, root):
        self.root, self.venv = root, root / ".venv"

    def start(self, *arguments, python=sys.executable, **settings):
        return subprocess.Popen(
            [python, "-I", self.root / "reproduce.py", *arguments],
            env=os.environ | settings,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            start_new_session=True,
        )

    def launch(self, *arguments, status=0, **settings):
        return finish(self.start(*arguments, **settings), status)

    def calls(self, name):
        lines = (self.root / "log").read_text(encoding="utf-8").split("\n")[:-1]
        return [call[1:] for call in map(json.loads, lines) if call[0] == name]

    def wait_for(self, name, count=1):
        deadline = time.monotonic() + 60
        while len(self.calls(name)) < count:
            assert time.monotonic() < deadline
            time.sleep(0.01)

    @property
    def module(self):
        return next(self.venv.glob("lib/*/site-packages")) / "package" / "module.py"

    def assert_rebuilt(self, **settings):
        assert "Installing" in self.launch(**settings)
        assert self.module.read_text(encoding="utf-8") == "whole"
        assert self.calls("lockdown_economics.site.__main__")[-1][2] == str(self.venv)
        assert self.launch() == ""


def finish(process, status=0):
    output, _ = process.communicate(timeout=60)
    assert process.returncode == status, output
    assert "Traceback" not in output or status == 130  # the stand-in's own
    return output


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path.resolve() / "the bøok"
    for name in ("requirements.lock", "pyproject.toml", "log", "lockdown_economics/__init__.py"):
        write(root / name)
    site = "lockdown_economics/site"
    for name in ("venv", "pip", "uv", f"{site}/__main__", f"{site}/lab"):
        write(root / f"{name}.py", STAND_IN)
    shutil.copy(ROOT / "reproduce.py", root)
    return Checkout(root)


def relink(link, target):
    link.unlink()
    link.symlink_to(target)


DAMAGE = {
    "a file lost": lambda c: c.module.unlink(),
    "a file cut short": lambda c: write(c.module),
    "no pyvenv.cfg": lambda c: (c.venv / "pyvenv.cfg").unlink(),
    "its Python removed": lambda c: relink(c.venv / "bin/python", c.root / "gone"),
    "made by someone else": lambda c: (c.venv / "installed.sha256").unlink(),
    "made on Windows": lambda c: (c.venv / "bin").rename(c.venv / "Scripts"),
    "a stamp cut short": lambda c: os.truncate(c.venv / "installed.sha256", 65),
    "a new lock": lambda c: write(c.root / "requirements.lock", "new"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_or_stale_environment_is_rebuilt(checkout, damage):
    checkout.launch()
    DAMAGE[damage](checkout)
    checkout.assert_rebuilt()


def test_another_version_of_python_rebuilds(checkout):
    checkout.launch()
    program = (
        "import runpy, sys; sys.version += '+'; runpy.run_path('reproduce.py', {}, '__main__')"
    )
    output = subprocess.check_output([sys.executable, "-Ic", program], cwd=checkout.root)
    assert b"Installing" in output


def test_its_own_python_keeps_a_whole_environment_and_rebuilds_a_damaged_one(checkout):
    checkout.launch()
    write(checkout.module.with_name("added_by_the_reader.py"))
    assert checkout.launch(python=checkout.venv / "bin/python") == ""
    checkout.module.unlink()
    checkout.assert_rebuilt(python=checkout.venv / "bin/python")


def test_a_copied_checkout_gets_its_own_environment(checkout):
    checkout.launch()
    copy = shutil.copytree(checkout.root, checkout.root.with_name("copy"), symlinks=True)
    Checkout(copy).assert_rebuilt()
    assert checkout.launch() == ""


@pytest.mark.parametrize(
    ("step", "stop", "status"), [("venv", "SIGKILL", -9), ("uv", "SIGINT", 130)]
)
def test_an_interrupted_reinstall_is_done_again(checkout, step, stop, status):
    checkout.launch()
    checkout.module.unlink()
    process = checkout.start(FAULT=f"{step} waits")
    checkout.wait_for(step, 2)
    os.killpg(process.pid, getattr(signal, stop))
    finish(process, status)
    checkout.assert_rebuilt()


@pytest.mark.parametrize("first_is_killed", [False, True])
def test_a_second_launch_waits_for_the_installer(checkout, first_is_killed):
    first = checkout.start(FAULT="uv waits")
    checkout.wait_for("uv")
    if first_is_killed:
        first.kill()
        first.wait()
    second = checkout.start()
    said = second.stdout.readline()
    write(checkout.root / "go")
    finish(first, -9 if first_is_killed else 0)
    finish(second)
    assert "Waiting" in said
    assert len(checkout.calls("uv")) == 1 + first_is_killed


@pytest.mark.parametrize("name", [".venv", ".venv/thesis.tex", ".venv/bin/mine"])
def test_what_is_no_environment_is_left_alone(checkout, name):
    mine = write(checkout.root / name, "mine")
    assert "Move it away" in checkout.launch(status=1)
    assert mine.read_text(encoding="utf-8") == "mine"


@pytest.mark.parametrize("link", [".venv", ".venv/lib", ".venv/installed.sha256"])
@pytest.mark.parametrize("dangling", [False, True])
def test_links_are_not_followed(checkout, tmp_path, link, dangling):
    theirs = write(tmp_path / "theirs/pyvenv.cfg", "theirs")
    target = theirs if link.endswith("sha256") else theirs.parent
    if link != ".venv":
        write(checkout.venv / "pyvenv.cfg")
    (checkout.root / link).symlink_to(tmp_path / "gone" if dangling else target)
    checkout.assert_rebuilt()
    assert list(theirs.parent.iterdir()) == [theirs] and not (tmp_path / "gone").exists()
    assert theirs.read_text(encoding="utf-8") == "theirs"


@pytest.mark.parametrize("fault", ["uv fails", "no uv"])
def test_pip_installs_the_lock_from_its_own_mirror_when_uv_cannot(checkout, fault):
    assert "Trying pip" in checkout.launch(FAULT=fault, PIP_INDEX_URL="mirror")
    arguments, settings, _ = checkout.calls("pip")[-1]
    assert arguments[-5:] == [str(checkout.venv), "-r", "requirements.lock", "--editable", "."]
    assert settings["PIP_INDEX_URL"] == "mirror"
    assert checkout.module.exists() and checkout.launch() == ""


@pytest.mark.parametrize(
    ("fault", "advice"), [("venv fails", "python3-venv"), ("uv fails, pip fails", "connection")]
)
def test_a_failed_install_says_what_to_do(checkout, fault, advice):
    assert advice in checkout.launch(status=1, FAULT=fault)
    checkout.assert_rebuilt()


def test_only_harmless_settings_are_passed_on(checkout):
    dropped = ["PYTHONPATH", "PYTHONHOME", "PYTHONDONTWRITEBYTECODE", "PYTHONOPTIMIZE"]
    dropped += ["CONDA_PREFIX", "UV_PYTHON", "UV_SYSTEM_PYTHON", "PIP_USER", "PIP_TARGET"]
    kept = ["PIP_INDEX_URL", "PIP_CERT", "UV_DEFAULT_INDEX", "UV_NATIVE_TLS", "SSL_CERT_FILE"]
    checkout.launch("lab", **dict.fromkeys([*dropped, *kept, "VIRTUAL_ENV"], "theirs"))
    for name in ("pip", "uv", "lockdown_economics.site.lab"):
        ((_, settings, _),) = checkout.calls(name)
        assert {name for name, value in settings.items() if value == "theirs"} == set(kept)
    assert checkout.calls("pip")[0][0][-3:] == ["--prefix", str(checkout.venv), "uv"]
    assert checkout.calls("uv")[0][0][-6:-4] == ["--python", str(checkout.venv / "bin/python")]


def test_arguments_and_the_exit_status_are_passed_on(checkout):
    checkout.launch("--fresh")
    checkout.launch("build", "--fresh")
    checkout.launch("lab", status=3, FAULT="lockdown_economics.site.lab fails")
    builds = checkout.calls("lockdown_economics.site.__main__")
    assert [call[0] for call in builds] == [["--fresh"], ["--fresh"]]
    assert checkout.calls("lockdown_economics.site.lab")[0][0] == []


def test_an_old_python_is_told_so():
    source = (ROOT / "reproduce.py").read_text(encoding="utf-8")
    ast.parse(source, feature_version=(3, 6))
    old = "import sys; sys.version_info = (3, 8); exec(sys.stdin.read())"
    run = subprocess.run([sys.executable, "-c", old], input=source.encode(), capture_output=True)
    assert run.stderr.startswith(b"The book needs Python 3.11")
