"""One mechanism for checking arguments: an annotation says what is allowed.

Each error names the argument, its value and what is allowed.
"""

import inspect
import math
import reprlib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from numbers import Real
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

import numpy as np
import pandas as pd

from .errors import ParameterError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Size:
    """How many values a sequence or a dictionary may hold."""

    most: int = 2001
    least: int = 1


@dataclass(frozen=True)
class Columns:
    """The columns that a DataFrame must have."""

    names: Collection[str] = ()
    may_be_empty: bool = False


ANY_SIZE, ANY_COLUMNS = Size(), Columns()
LINES = Size(6)  # in one chart: the palette's length, after which two would look alike
PANELS = Size(4)


def plain(value: Any) -> Any:
    """A NumPy scalar, or an array with no dimensions, as the Python value that it holds."""
    return value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value


def is_huge(value: Any) -> bool:
    """Whether the value is an integer too long to be a float, or even to be printed."""
    return isinstance(value, int) and value.bit_length() > 1000


def shown(value: Any) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, pd.DataFrame | pd.Series):
        return f"a {type(value).__name__}"
    return "an enormous integer" if is_huge(value) else reprlib.repr(value)


def accept_number(name: str, value: Any, whole: bool, allowed: str = "(-inf, inf)") -> Any:
    number = math.nan
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if is_number and not is_huge(value):
        number = float(value)
    low, high = map(float, allowed[1:-1].split(","))
    above = number > low if allowed[0] == "(" else number >= low
    below = number < high if allowed[-1] == ")" else number <= high
    if above and below and (number.is_integer() or not whole):
        return int(number) if whole else number
    kind = "a whole number" if whole else "a number"
    error = ParameterError if is_number else TypeError
    raise error(f"{name} must be {kind} in {allowed}, not {shown(value)}")


def accept_choice(name: str, value: Any, choices: Collection[str]) -> Any:
    if isinstance(value, str) and value in choices:
        return value
    error = ParameterError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, choices))}, not {shown(value)}")


def accept_collection(name: str, values: Any, kind: Any, size: Size = ANY_SIZE) -> Any:
    is_mapping = get_origin(kind) is Mapping
    is_flat = isinstance(values, Collection) and getattr(values, "ndim", 1) == 1
    if not is_flat or isinstance(values, str) or isinstance(values, Mapping) != is_mapping:
        wanted = "a dictionary" if is_mapping else "a sequence, such as a list"
        raise TypeError(f"{name} must be {wanted}, not {shown(values)}")
    if not size.least <= len(values) <= size.most:
        count = size.most if size.least == size.most else f"from {size.least} to {size.most}"
        raise ParameterError(f"{name} must hold {count} values, not {len(values)}")
    if not is_mapping:
        return [accept(f"each of {name}", value, *get_args(kind)) for value in values]
    key_kind, value_kind = get_args(kind)
    return {
        accept(f"each key of {name}", key, key_kind): accept(f"{name}[{key!r}]", value, value_kind)
        for key, value in values.items()
    }


def accept_instance(name: str, value: Any, kind: Any, columns: Columns = ANY_COLUMNS) -> Any:
    if not isinstance(value, kind):
        package, _, module = kind.__module__.partition(".")
        prefix = f"{module.split('.')[0]}." if package == __package__ else ""
        raise TypeError(f"{name} must be a {prefix}{kind.__name__}, not {shown(value)}")
    if kind is pd.DataFrame and value.empty and not columns.may_be_empty:
        raise ParameterError(f"{name} must not be empty")
    if missing := [column for column in columns.names if column not in value]:
        raise ParameterError(f"{name} must have a column named {missing[0]!r}")
    return value


def accept(name: str, value: Any, kind: Any, *limits: Any) -> Any:
    """The value in Python's plain form, if the annotation `kind` allows it.

    `Annotated` adds a limit: an interval such as "(0, 1]" to `float` or `int`, a collection of
    choices to `str`, a `Size` to a `Sequence` or a `Mapping`, and `Columns` to a DataFrame.
    """
    origin, parts = get_origin(kind), get_args(kind)
    value = plain(value)
    if origin is Annotated:
        return accept(name, value, *parts)
    if origin in (Union, UnionType):
        (kind,) = (part for part in parts if part is not NoneType)
        return None if value is None else accept(name, value, kind, *limits)
    if kind in (float, int):
        return accept_number(name, value, kind is int, *limits)
    if origin is Literal or (kind is str and limits):
        return accept_choice(name, value, parts or limits[0])
    if origin in (Sequence, Mapping):
        return accept_collection(name, value, kind, *limits)
    return value if kind is Any else accept_instance(name, value, origin or kind, *limits)


def checked(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a function `accept` each named argument by its annotation."""
    signature = inspect.signature(function)

    @wraps(function)
    def checking(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        try:
            given = signature.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{function.__name__}(): {error}") from None
        for name, value in given.arguments.items():
            about = signature.parameters[name]
            if about.kind is not about.VAR_KEYWORD and about.annotation is not about.empty:
                given.arguments[name] = accept(name, value, about.annotation)
        return function(*given.args, **given.kwargs)

    return checking
