"""What a build depends on. Files are compared by their contents, since their dates can lie."""

import hashlib
import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import distributions
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from ..data.files import folder, registry

LIBRARY = Path(__file__).parent.parent
STATIC = LIBRARY / "site" / "static"
BOOK = Path("book")
PUBLISHED = [BOOK, Path("_static"), Path("_templates")]
READ_BY_CODE = {".csv", ".json", ".py", ".tsv", ".txt"}  # if kept beside the notebooks


def digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def files_in(top: Path) -> list[Path]:
    """The files below a folder, but for bytecode and hidden files."""
    found = []
    for path in sorted(top.iterdir()) if top.is_dir() else []:
        if not path.name.startswith(".") and path.name != "__pycache__":
            found += [path] if path.is_file() else files_in(path)
    return found


def read(paths: Iterable[Path]) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in paths if path.is_file()}


def checksum(contents: dict[Path, bytes]) -> str:
    return digest({str(path): hashlib.sha256(data).hexdigest() for path, data in contents.items()})


def last_touched(paths: Iterable[Path]) -> list[tuple[int, int]]:
    """Marks that show an edit made during a run, even one that was then undone."""
    marks = [path.stat() for path in paths if path.exists()]
    return [(mark.st_mtime_ns, mark.st_ctime_ns) for mark in marks]


def shared_files() -> list[Path]:
    """The files that any notebook's outputs may depend on."""
    return [
        Path("requirements.lock"),
        *(path for path in files_in(LIBRARY) if STATIC not in path.parents),
        *(path for path in files_in(BOOK) if path.suffix in READ_BY_CODE),
        *(folder().resolve() / name for name in registry().registry),
    ]


class Inputs:
    """The book in the current folder, and all that it runs on, as they are at one moment."""

    def __init__(self) -> None:
        shared = shared_files()
        self.touched = last_touched(shared)
        pages = [path for top in PUBLISHED for path in files_in(top)]
        self.sources = read([Path("_config.yml"), Path("_toc.yml"), *pages])
        packages = sorted({f"{package.name} {package.version}" for package in distributions()})
        self.for_notebooks = digest(checksum(read(shared)), sys.version, packages)
        self.for_site = digest(self.for_notebooks, checksum(self.sources | read(files_in(STATIC))))

    def still_hold_for(self, notebook: Path, touched: list[tuple[int, int]]) -> bool:
        """Whether a run of this notebook, just ended, can have met only these inputs."""
        now = Inputs()
        return (
            (now.for_notebooks, now.touched) == (self.for_notebooks, self.touched)
            and now.sources.get(notebook) == self.sources[notebook]
            and last_touched([notebook]) == touched
        )


def forget_bytecode() -> None:
    """Python takes a file of the same size and date to be unchanged, so make it look again."""
    for path in [*files_in(LIBRARY), *files_in(BOOK.absolute())]:
        if path.suffix == ".py":
            with suppress(OSError):
                Path(cache_from_source(str(path))).unlink()
