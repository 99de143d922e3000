"""Declare a parameter once, for its check, its row in a table and its slider."""

import math
import reprlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any, Literal

import pandas as pd

from .errors import ParameterError

__all__ = ["parameter_table"]

Source = Literal["printed", "inferred", "assumed"]


@dataclass(frozen=True)
class Description:
    """What a parameter means, what it may be, and where its default comes from."""

    symbol: str
    meaning: str
    unit: str
    allowed: str
    source: Source
    basis: str
    whole: bool


def parameter(
    default: float | None,
    symbol: str,
    meaning: str,
    unit: str,
    allowed: str,
    source: Source = "printed",
    basis: str = "",
    whole: bool = False,
) -> Any:
    """A dataclass field. `allowed` is an interval such as "(0, 1]"; a default of None may stay."""
    description = Description(symbol, meaning, unit, allowed, source, basis, whole)
    return field(default=default, metadata={"description": description})


def descriptions(params: Any) -> dict[str, Description]:
    """The declared parameters of a dataclass, by name."""
    return {f.name: f.metadata["description"] for f in fields(params) if f.metadata}


def is_huge(value: Any) -> bool:
    """Whether the value is an integer too long to be a float, or even to be printed."""
    return isinstance(value, int) and value.bit_length() > 1000


def shown(value: Any) -> str:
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


def check_sequence(name: str, values: Any, most: int) -> None:
    """Raise unless the values are a list, an array or the like, of at most this length."""
    if (
        isinstance(values, str)
        or not isinstance(values, Collection)
        or getattr(values, "ndim", 1) != 1
    ):
        raise TypeError(f"{name} must be a sequence of numbers, not {shown(values)}")
    if not 0 < len(values) <= most:
        raise ParameterError(f"{name} must hold from 1 to {most} values, not {len(values)}")


def check_named(name: str, values: Any, expected: type) -> None:
    """Raise unless the values are a dictionary of instances of one class."""
    check_type(name, values, Mapping)
    for key, value in values.items():
        check_type(f"{name}[{key!r}]", value, expected)


def check_fields(params: Any) -> None:
    """Check every declared field of a frozen dataclass, and store it as a plain number."""
    for name, about in descriptions(params).items():
        value = getattr(params, name)
        if value is not None or getattr(type(params), name) is not None:
            object.__setattr__(params, name, check_number(name, value, about.allowed, about.whole))


def parameter_table(params: Any) -> pd.DataFrame:
    """A scenario's parameters: value, unit, and whether each is printed, inferred or assumed."""
    rows = []
    for name, about in descriptions(params).items():
        value = getattr(params, name)
        if value is None:
            continue
        source = f"{about.source} {about.basis}".strip()
        rows.append(
            {
                "Name": name,
                "Symbol": about.symbol,
                "Meaning": about.meaning,
                "Value": f"{value:,.5g}",
                "Unit": about.unit,
                "Source": source if value == getattr(type(params), name) else "set here",
            }
        )
    return pd.DataFrame(rows).set_index("Name")
