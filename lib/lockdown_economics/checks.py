"""Checks on arguments. Each error names the argument, its value and what is allowed."""

import math
import reprlib
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import pandas as pd

from .errors import ParameterError

MOST_NAMED = 2000
MOST_LINES = 6  # in one chart: the palette's length, after which two would look alike
MOST_PANELS = 4


def is_huge(value: Any) -> bool:
    """Whether the value is an integer too long to be a float, or even to be printed."""
    return isinstance(value, int) and value.bit_length() > 1000


def shown(value: Any) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, pd.DataFrame | pd.Series):
        return f"a {type(value).__name__}"
    return "an enormous integer" if is_huge(value) else reprlib.repr(value)


def check_number(name: str, value: Any, allowed: str, whole: bool = False) -> Any:
    """The value as a plain float or int, if it is a finite number in the interval `allowed`."""
    kind = "a whole number" if whole else "a number"
    message = f"{name} must be {kind} in {allowed}, not {shown(value)}"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(message)
    number = math.inf if is_huge(value) else float(value)
    low, high = map(float, allowed[1:-1].split(","))
    above = number > low if allowed[0] == "(" else number >= low
    below = number < high if allowed[-1] == ")" else number <= high
    if not (above and below and math.isfinite(number)):
        raise ParameterError(message)
    if whole and not (isinstance(value, Integral) or number.is_integer()):
        raise ParameterError(message)
    return int(number) if whole else number


def check_choice(name: str, value: Any, choices: Collection[str]) -> None:
    """Raise unless the value is one of the named choices."""
    message = f"{name} must be one of {', '.join(map(repr, choices))}, not {shown(value)}"
    if not isinstance(value, str):
        raise TypeError(message)
    if value not in choices:
        raise ParameterError(message)


def check_type(name: str, value: Any, expected: type) -> None:
    """Raise unless the value is an instance of a class."""
    if not isinstance(value, expected):
        package, _, module = expected.__module__.partition(".")
        prefix = f"{module.split('.')[0]}." if package == __package__ else ""
        raise TypeError(f"{name} must be a {prefix}{expected.__name__}, not {shown(value)}")


def check_size(name: str, values: Collection, most: int, least: int = 1) -> None:
    if not least <= len(values) <= most:
        wanted = most if least == most else f"from {least} to {most}"
        raise ParameterError(f"{name} must hold {wanted} values, not {len(values)}")


def check_sequence(name: str, values: Any, most: int, least: int = 1) -> None:
    """Raise unless the values are a list, an array or the like, of an allowed length."""
    if (
        isinstance(values, str | Mapping)
        or not isinstance(values, Collection)
        or getattr(values, "ndim", 1) != 1
    ):
        raise TypeError(f"{name} must be a sequence, such as a list, not {shown(values)}")
    check_size(name, values, most, least)


def check_numbers(
    name: str, values: Any, allowed: str, most: int, least: int = 1, whole: bool = False
) -> list[Any]:
    """A sequence of numbers in the interval `allowed`, as a plain list."""
    check_sequence(name, values, most, least)
    return [check_number(f"each of {name}", value, allowed, whole) for value in values]


def check_choices(name: str, values: Any, choices: Collection[str]) -> None:
    """Raise unless the values are some of the named choices."""
    check_sequence(name, values, len(choices))
    for value in values:
        check_choice(f"each of {name}", value, choices)


def check_each(name: str, values: Any, expected: type, most: int = 2001) -> None:
    """Raise unless the values are a sequence of instances of one class."""
    check_sequence(name, values, most)
    for value in values:
        check_type(f"each of {name}", value, expected)


def check_named(
    name: str, values: Any, expected: type, most: int = MOST_NAMED, least: int = 1
) -> None:
    """Raise unless the values are a dictionary of instances of one class."""
    if not isinstance(values, Mapping):
        raise TypeError(f"{name} must be a dictionary, not {shown(values)}")
    check_size(name, values, most, least)
    for key, value in values.items():
        check_type(f"{name}[{key!r}]", value, expected)


def check_frame(name: str, frame: Any, columns: Iterable[str] = ()) -> None:
    """Raise unless the value is a DataFrame with some rows and with these columns."""
    check_type(name, frame, pd.DataFrame)
    if frame.empty:
        raise ParameterError(f"{name} must not be empty")
    if missing := [column for column in columns if column not in frame]:
        raise ParameterError(f"{name} must have a column named {missing[0]!r}")
