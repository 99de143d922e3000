"""Build, test or open the book. Needs only Python 3.11 or newer; the rest goes into .venv."""

import argparse
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

# An old Python must be able to parse this file, in order to say this.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"The book needs Python 3.11 or newer; this is {sys.version.split()[0]}.")

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
BASE_PYTHON = Path(getattr(sys, "_base_executable", sys.executable)).resolve()
STAMP = VENV / "installed.sha256"  # empty during an install, then its recipe and its files
SIGNS_OF_A_VENV = [STAMP.name, "pyvenv.cfg", "bin/activate", "lib/python*/site-packages"]

# The reader's settings could redirect Python or the installers. Only those stay that say how to
# reach an index, or where to keep a cache. With PYTHONDONTWRITEBYTECODE gone, imports are quick.
SETTING = re.compile("PYTHON|PIP_|UV_|CONDA_PREFIX|__PYVENV")
HARMLESS = re.compile(
    "INDEX|FIND_LINKS|OFFLINE|CERT|TLS|PROXY|HOST|KEYRING|CREDENTIALS|TIMEOUT|RETRIES|CONCURRENT"
    "|CONFIG|CACHE|UNBUFFERED"
)

# Each command's help, and the module that it runs with its arguments.
COMMANDS = {
    "build": ("run the notebooks and build the site (the default)", "lockdown_economics.site"),
    "test": ("run the tests, with strict nbval on every notebook", "pytest -n 2"),
    "lab": ("open the chapters in JupyterLab", "lockdown_economics.site.lab"),
    "pdf": ("print the book as _build/html/book.pdf", "lockdown_economics.site.pdf"),
    "data": ("download the public data behind ten of the figures", "lockdown_economics.data"),
    "refresh": (
        "save the notebooks' outputs and the stored drawings",
        "lockdown_economics.site.refresh",
    ),
    "benchmark": ("time each solver against its peer", "tests.benchmark"),
}


def run(python: Path, *arguments: str) -> int:
    """Run a module, apart from the reader's own Python settings, and give its exit status."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if not SETTING.match(name) or HARMLESS.search(name)
    } | {
        "PATH": f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}",
        "OMP_NUM_THREADS": "1",  # the matrices are small, and threads only slow them
        "PYTHONNOUSERSITE": "1",
        "PYTHONUTF8": "1",
        "VIRTUAL_ENV": str(VENV),
    }
    return subprocess.call([python, "-m", *arguments], cwd=ROOT, env=environment, close_fds=False)


def recipe() -> str:
    """A digest of all that .venv is made from: the packages, the place and the Python."""
    packages = (ROOT / "requirements.lock").read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    return hashlib.sha256(packages + ascii([ROOT, BASE_PYTHON, sys.version]).encode()).hexdigest()


def inventory(folder: Path | str) -> list[str]:
    """The size and path of each file in a folder, bytecode apart."""
    files = []
    for entry in list(os.scandir(folder)):
        if entry.is_file():
            files.append(f"{entry.stat().st_size} {entry.path!a}")
        elif entry.is_dir(follow_symlinks=False) and entry.name != "__pycache__":
            files += inventory(entry.path)
    return files


def is_installed() -> bool:
    """Whether .venv was finished from this recipe, and has lost nothing. It may have gained."""
    try:
        made_from, *files, end = STAMP.read_text(encoding="utf-8").splitlines()
        is_whole = made_from == end == recipe() and set(files) <= set(inventory(VENV))
    except (OSError, ValueError):
        return False
    return is_whole and os.access(PYTHON, os.X_OK)


def is_link(path: Path) -> bool:
    return path.is_symlink() or path.resolve() != path  # the second finds Windows' junctions


def empty_venv() -> None:
    """Leave only an empty stamp, which marks the folder as ours wherever we are interrupted."""
    has_signs = any(any(VENV.glob(sign)) for sign in SIGNS_OF_A_VENV)
    if VENV.is_file() or (VENV.is_dir() and not has_signs and inventory(VENV)):
        sys.exit(f"{VENV} is not a virtual environment. Move it away, and run this again.")
    # Windows cannot delete a program that is running.
    if VENV in (Path(sys.executable) if os.name == "nt" else BASE_PYTHON).parents:
        sys.exit(f"{VENV} must be rebuilt. Deactivate it, and run this with a Python outside it.")
    if is_link(VENV):
        VENV.unlink()
    VENV.mkdir(exist_ok=True)
    if is_link(STAMP):
        STAMP.unlink()
    STAMP.write_bytes(b"")
    for path in set(VENV.iterdir()) - {STAMP}:
        if path.is_dir() and not is_link(path):
            shutil.rmtree(path)
        else:
            path.unlink()


def install() -> None:
    """Make .venv afresh, and fill it from the lock."""
    made_from = recipe()
    empty_venv()
    print("Installing the locked packages into .venv", flush=True)
    if run(BASE_PYTHON, "venv", str(VENV)):
        sys.exit(
            f"{BASE_PYTHON} could not make a virtual environment. It needs the modules venv and "
            "ensurepip, which Debian and Ubuntu keep in the package python3-venv."
        )
    # The options overrule any other destination in pip's and uv's configuration files.
    pip = (
        "pip install --quiet --disable-pip-version-check --no-compile --no-user --target= --prefix"
    )
    # Copies, since damage to a linked file would reach uv's cache, and outlive a rebuild.
    uv = "uv pip install --quiet --link-mode=copy --python"
    by_pip, by_uv = [*pip.split(), str(VENV)], [*uv.split(), str(PYTHON)]
    packages = ["-r", "requirements.lock", "--editable", "."]
    failed = run(PYTHON, *by_pip, "uv") or run(PYTHON, *by_uv, *packages)
    if failed:  # uv reads none of pip's settings, so it cannot find a mirror that they name
        print("The quick installer, uv, failed. Trying pip, which takes longer.", flush=True)
        failed = run(PYTHON, *by_pip, *packages)
    if failed:
        sys.exit(
            "The packages could not be installed, for the reason above. Check the connection, "
            "pip's settings and the disk space, and run this again."
        )
    files = [file for file in inventory(VENV) if STAMP.name not in file]
    STAMP.write_text("\n".join([made_from, *files, made_from]), encoding="utf-8")


def try_lock(descriptor: int) -> bool:
    """Lock a file, unless another process has. The system frees it however we end."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is from a file system without locks, where we go ahead.
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


def prepare() -> None:
    """Install if need be, one launch at a time."""
    if is_installed():
        return
    with (ROOT / ".venv.lock").open("ab") as lock:
        os.set_inheritable(lock.fileno(), True)  # an installer that outlives us keeps the lock
        if not try_lock(lock.fileno()):
            print("Waiting for another install into .venv", flush=True)
            while not try_lock(lock.fileno()):
                time.sleep(0.2)
        if not is_installed():
            install()


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:10} {text}" for name, (text, _) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--fresh", action="store_true", help="rerun unchanged notebooks too")
    parser.add_argument("command", nargs="?", default="build", choices=COMMANDS)
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed on to the command")
    chosen = parser.parse_args()
    prepare()
    # From here Ctrl-C is the command's to answer: JupyterLab, for one, asks before it stops.
    signal.signal(signal.SIGINT, lambda *_: None)
    flags = ["--fresh"] if chosen.fresh else []
    status = run(PYTHON, *COMMANDS[chosen.command][1].split(), *flags, *chosen.arguments)
    return status if status >= 0 else 128 - status  # as a shell reports a signal


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        sys.exit(f"Could not set up {VENV}: {error}")
