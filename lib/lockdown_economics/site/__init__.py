"""Building the website. Nothing here is needed to run a model."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..building import BUILDING as BUILDING

__all__: list[str] = []

CHECK = "check"  # the tag of a cell that checks displayed equations
FILES = "Files to offer: "  # opens the text of an output that carries them, as JSON


class BuildError(RuntimeError):
    """A fault in the book. The message says where."""


@contextmanager
def as_a_command(fault: type[Exception] = BuildError) -> Iterator[None]:
    """End on a fault with its message, and on Ctrl-C in silence."""
    try:
        yield
    except (BuildError, OSError, fault) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
