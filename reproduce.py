"""Build, test or open the book. Needs only Python 3.11 or newer; the rest goes into .venv."""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")

# Each command's help, and the module that it runs with its arguments.
COMMANDS = {
    "build": ("run every notebook and build the site (the default)", "lockdown_economics.site"),
    "test": ("run the tests, with strict nbval on every notebook", "pytest -n 2"),
    "lab": ("open the chapters in JupyterLab", "jupyterlab book"),
    "data": ("download the public data behind ten of the figures", "lockdown_economics.data"),
    "refresh": (
        "save the notebooks' outputs and the stored drawings",
        "lockdown_economics.site.refresh",
    ),
    "benchmark": ("time each solver against its peer", "tests.benchmark"),
}


def run(module: str, *arguments: str) -> None:
    """Run a module inside .venv, and stop with its exit status if it fails."""
    environment = os.environ | {
        "PATH": f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}",
        "OMP_NUM_THREADS": "1",  # the matrices are small, and threads only slow them
        "PYTHONUTF8": "1",
        "VIRTUAL_ENV": str(VENV),
    }
    status = subprocess.call([PYTHON, "-m", module, *arguments], cwd=ROOT, env=environment)
    if status:
        sys.exit(status)


def install() -> None:
    """Fill .venv from the lock, unless it was filled from the same files in the same place."""
    recipe = (ROOT / "requirements.lock").read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(recipe + bytes(ROOT)).hexdigest()
    stamp = VENV / "installed.sha256"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == digest:
        return
    print("Installing the locked packages into .venv", flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    run("pip", "install", "--quiet", "uv")
    run("uv", "pip", "install", "--quiet", "-r", "requirements.lock", "--editable", ".")
    stamp.write_text(digest, encoding="utf-8")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may be used to start this file
        sys.exit(f"The book needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:10} {text}" for name, (text, _) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", nargs="?", default="build", choices=COMMANDS)
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed on to the command")
    chosen = parser.parse_args()
    install()
    run(*COMMANDS[chosen.command][1].split(), *chosen.arguments)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
