"""Where the data files are kept, and how they are fetched and checked."""

import os
from pathlib import Path

import pooch

from ..checks import check_choice, check_type

FOLDER_VARIABLE = "LOCKDOWN_ECONOMICS_DATA"
REGISTRY = Path(__file__).with_name("registry.txt")
COMMAND = "`python reproduce.py data`"


class DataError(OSError):
    """A data file could not be fetched, or is not the one that the book was made with."""


class DataMissing(DataError):
    """A data file has not been downloaded."""


def folder() -> Path:
    """The folder named by LOCKDOWN_ECONOMICS_DATA, or else the user's cache."""
    return Path(
        os.environ.get(FOLDER_VARIABLE) or pooch.os_cache("lockdown-economics")
    ).expanduser()


def registry() -> pooch.Pooch:
    known = pooch.create(folder(), base_url="")
    with REGISTRY.open(encoding="utf-8") as lines:
        known.load_registry(lines)
    return known


def locate(name: str) -> Path:
    """The path of a downloaded file, after checking that it is unaltered."""
    checksums = registry().registry
    check_choice("name", name, checksums)
    path = folder() / name
    if not path.is_file():
        raise DataMissing(f"{name} is not in {path.parent}. Fetch it with {COMMAND}.")
    if pooch.file_hash(str(path)) != checksums[name]:
        raise DataError(
            f"{path} is not the published file: its checksum differs. {COMMAND} replaces it."
        )
    return path


def download(progress: bool = True) -> Path:
    """Fetch each file that is missing or altered, and return the folder.

    A file takes its place only once it is whole and its checksum is right. One failure does not
    stop the others; `DataError` then names each failed file and its cause.
    """
    check_type("progress", progress, bool)
    known, failures = registry(), []
    for name in known.registry:
        try:
            known.fetch(name, progressbar=progress)
        except ValueError:
            failures.append(f"{name}: the download was cut short or altered (its checksum differs)")
        except OSError as error:
            failures.append(f"{name}: {error}")
    if failures:
        count = f"{len(failures)} of {len(known.registry)} files could not be fetched."
        raise DataError("\n".join([count, *failures]))
    return folder()
