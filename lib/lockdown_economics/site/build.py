"""Build the book in the current folder. `_build/html` is afterwards either current or absent."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from filelock import FileLock, Timeout
from nbformat import NotebookNode
from sphinx_external_toc.parsing import MalformedError, parse_toc_yaml
from yaml import YAMLError

from . import BUILDING, BuildError
from .inputs import Inputs, checksum, digest, files_in, forget_bytecode, last_touched, read
from .notebooks import parse
from .pages import write_pages
from .repository import buttons
from .results import RESULTS, keep, restore
from .running import call, run

OUTPUT = Path("_build")
SITE, STAMP, WORK = OUTPUT / "html", OUTPUT / "site.sha256", OUTPUT / "work"
ATTEMPTS = 3


def sole_builder() -> FileLock:
    """A lock that waits for any other build. The system frees it however its holder ends."""
    lock = FileLock(OUTPUT / "lock")
    try:
        lock.acquire(blocking=False)
        lock.release()
    except Timeout:
        print("Waiting for another build to end", flush=True)
    return lock


def remove(folder: Path) -> None:
    """Move a folder away before deleting it, so that an interruption leaves no part in place."""
    waste = OUTPUT / "waste"
    shutil.rmtree(waste, ignore_errors=True)
    if folder.exists():
        shutil.rmtree(folder.rename(waste), ignore_errors=True)


def stamp(inputs: Inputs, options: Sequence[str]) -> bytes:
    """What ties the site's files, as they now are, to what they were made from."""
    return digest(inputs.for_site, options, buttons(), checksum(read(files_in(SITE)))).encode()


def is_current(inputs: Inputs, options: Sequence[str] = ()) -> bool:
    return read([STAMP]).get(STAMP) == stamp(inputs, options)


def listed_notebooks(inputs: Inputs) -> dict[Path, NotebookNode]:
    try:
        pages = set(parse_toc_yaml("_toc.yml"))
    except (MalformedError, YAMLError) as error:
        raise BuildError(f"_toc.yml cannot be read: {error}") from None
    return {
        path: parse(content, path)
        for path, content in inputs.sources.items()
        if path.suffix == ".ipynb" and pages & {path.as_posix(), path.with_suffix("").as_posix()}
    }


def with_outputs(inputs: Inputs) -> dict[Path, NotebookNode] | None:
    """Every notebook with current outputs, or None if a file changed under one as it ran."""
    notebooks = listed_notebooks(inputs)
    due = {
        p: last_touched([p])
        for p, notebook in notebooks.items()
        if not restore(p, notebook, inputs)
    }
    if len(due) < len(notebooks):
        print(f"{len(notebooks) - len(due)} of {len(notebooks)} notebooks need no new run")

    def finished(path: Path) -> None:
        if inputs.still_hold_for(path, due[path]):
            keep(path, notebooks[path], inputs)
            del due[path]

    if due:
        setup = [
            call("ledgers", "share", str(WORK.absolute() / "ledgers")),
            call("offers", "watch"),
        ]
        run({path: notebooks[path] for path in due}, finished, "\n".join(setup), **{BUILDING: "1"})
    return None if due else notebooks


def attempt(inputs: Inputs, options: Sequence[str]) -> bool:
    """Make the site from these inputs, and put it in place if they have not changed meanwhile."""
    remove(WORK)
    forget_bytecode()
    if (notebooks := with_outputs(inputs)) is None:
        return False
    print("Writing the pages", flush=True)
    write_pages(inputs.sources, notebooks, WORK.resolve() / "copy", options)
    now = Inputs()
    if (now.for_site, now.touched) != (inputs.for_site, inputs.touched):
        return False
    for made in (WORK / "copy/_build").iterdir():
        if made.name not in (".doctrees", "jupyter_execute"):
            remove(OUTPUT / made.name)
            made.rename(OUTPUT / made.name)
    STAMP.write_bytes(stamp(inputs, options))
    remove(WORK)
    return True


def build(fresh: bool = False, options: Sequence[str] = ()) -> None:
    """Bring the site up to date. With `fresh`, run every notebook. Options go to Jupyter Book."""
    if not Path("_toc.yml").exists():
        raise BuildError("There is no _toc.yml here. Run this from the book's top folder.")
    OUTPUT.mkdir(exist_ok=True)
    with sole_builder():
        if not fresh and is_current(Inputs(), options):
            print("Nothing has changed")
            return
        remove(SITE)
        if fresh:
            remove(RESULTS)
        for _ in range(ATTEMPTS):
            if attempt(Inputs(), options):
                return
            print("A file changed during the build", flush=True)
    raise BuildError("The book's files keep changing. Build again when they are at rest.")
