"""The Python that an explorer offers for its current setting."""

import re
from dataclasses import fields, is_dataclass
from typing import Any


def source(value: Any) -> str:
    """A value as one would type it. A scenario names only what differs from its defaults."""
    if is_dataclass(value):
        changes = [f.name for f in fields(value) if getattr(value, f.name) != f.default]
        arguments = ", ".join(f"{name}={source(getattr(value, name))}" for name in changes)
        return f"{type(value).__name__}({arguments})"
    return f"{value:.12g}" if isinstance(value, float) else repr(value)


def python_call(package: str, call: str, *values: Any) -> str:
    """The lines with the values in place of their braces, after an import of all that they need.

    To show the headline, end with `print(explorers.f(result))`, where `f` gives the view its numbers.
    """
    call = call.format(*map(source, values))
    names = set(re.findall(r"(?<!\.)\b(\w+(?=\()|explorers)", call)) - {"print"}
    return f"from lockdown_economics.{package} import {', '.join(sorted(names))}\n{call}"
