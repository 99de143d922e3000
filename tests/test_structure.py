"""The library's shape, and the files that must stay in step."""

import importlib
import re
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.chapters import PAPERS, ROOT

LIBRARY = ROOT / "lib" / "lockdown_economics"


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("paper", PAPERS)
def test_each_paper_has_one_shape(paper):
    assert (LIBRARY / paper / "printed.csv").exists()
    modules = [
        importlib.import_module(f"lockdown_economics.{paper}{m}")
        for m in ("", ".figures", ".explorers")
    ]
    assert {"Params", "claims"} <= set(modules[0].__all__)
    assert "everything" in modules[2].__all__
    assert all(getattr(module, name).__doc__ for module in modules for name in module.__all__)
    with pytest.raises(AttributeError):
        modules[0].Params().anything = 1


def test_the_lock_the_project_and_the_conda_file_are_in_step():
    project, lock = tomllib.loads(text("pyproject.toml"))["project"], {}
    for line in text("requirements.lock").splitlines():
        pin = Requirement(line)
        (exact,) = pin.specifier
        assert exact.operator == "=="
        lock.setdefault(canonicalize_name(pin.name), []).append(exact.version)
    for group in [project["dependencies"], *project["optional-dependencies"].values()]:
        for needed in map(Requirement, group):
            assert all(
                version in needed.specifier for version in lock[canonicalize_name(needed.name)]
            )
    python, _, pip = yaml.safe_load(text("environment.yml"))["dependencies"]
    assert python == project["requires-python"].replace(">=", "python=")
    assert pip == {"pip": ["-r requirements.lock", "--editable ."]}
    assert yaml.safe_load(text("CITATION.cff"))["version"] == project["version"]
    assert f"version {project['version']}" in text("book/intro.md")


def test_the_workflow_runs_the_readmes_commands():
    steps = yaml.safe_load(text(".github/workflows/book.yml"))["jobs"]["build"]["steps"]
    commands = set(re.findall(r"^(python reproduce\.py\b.*?) *(?:#|$)", text("README.md"), re.M))
    assert (
        {"python reproduce.py", "python reproduce.py test"}
        <= {s["run"] for s in steps if "run" in s and "if" not in s}
        <= commands
    )


def test_the_workflow_checks_style_and_never_publishes_from_the_newest_dependencies():
    jobs = yaml.safe_load(text(".github/workflows/book.yml"))["jobs"]
    conditions = {step.get("run", ""): step.get("if") for step in jobs["build"]["steps"]}
    assert all(tool in "".join(conditions) for tool in ("ruff check", "ruff format", "mypy"))
    (upgrade,) = (command for command in conditions if "--upgrade" in command)
    assert conditions[upgrade] == "github.event_name == 'schedule'"
    assert jobs["publish"]["if"] == "github.event_name == 'push'"


def test_the_command_that_writes_the_lock_is_in_one_place():
    users = [".github/workflows/book.yml", "book/reference/contributing.md"]
    assert all("sh .ci/lock" in text(name) and "pip compile" not in text(name) for name in users)
    needed = [
        "--universal",
        "--python-version 3.11",
        "--all-extras",
        "--no-header",
        "--no-annotate",
    ]
    assert all(option in text(".ci/lock") for option in needed)


@pytest.mark.parametrize(
    ("package", "too_old"),
    [("pytest", "8.3.5"), ("pytest-xdist", "3.7.0"), ("jupyter-client", "8.9.1")],
)
def test_versions_that_lack_what_we_use_are_refused(package, too_old):
    extras = tomllib.loads(text("pyproject.toml"))["project"]["optional-dependencies"].values()
    ranges = [r.specifier for group in extras for r in map(Requirement, group) if r.name == package]
    assert ranges and not any(too_old in allowed for allowed in ranges)


def test_the_workflow_prints_the_book_last_before_it_uploads_the_site():
    *_, printing, upload = yaml.safe_load(text(".github/workflows/book.yml"))["jobs"]["build"][
        "steps"
    ]
    assert printing["run"] == "python reproduce.py pdf" and printing["if"] in upload["if"]
    assert upload["with"]["path"] == "_build/html"


def test_the_lock_keeps_to_the_versions_that_have_wheels_for_intel_macs():
    intel_mac = {"sys_platform": "darwin", "platform_machine": "x86_64"}
    pins = map(Requirement, text("requirements.lock").splitlines())
    lock = {p.name: p.specifier for p in pins if not p.marker or p.marker.evaluate(intel_mac)}
    limits = tomllib.loads(text("pyproject.toml"))["tool"]["uv"]["constraint-dependencies"]
    for limit in map(Requirement, limits):
        (exact,) = lock[limit.name]
        assert exact.version in limit.specifier
    assert "turbohtml" not in lock
