"""Declare a parameter once, for its check, its row in a table and its slider."""

from dataclasses import field, fields, is_dataclass
from typing import Any, Literal, NamedTuple

import pandas as pd

from .arguments import accept, shown

__all__ = ["parameter_table"]


class Description(NamedTuple):
    """What a parameter means, what it may be, and where its default comes from."""

    symbol: str
    meaning: str
    unit: str
    allowed: str  # an interval, such as "(0, 1]"
    source: Literal["printed", "inferred", "assumed"] = "printed"
    basis: str = ""


def parameter(default: float | None, *about: Any, **named: Any) -> Any:
    """A field of a `Checked` dataclass. The other arguments are its `Description`."""
    return field(default=default, metadata={"description": Description(*about, **named)})


def descriptions(params: Any) -> dict[str, Description]:
    """The declared parameters of a dataclass, by name."""
    return {f.name: f.metadata["description"] for f in fields(params) if f.metadata}


class Checked:
    """Makes a frozen dataclass check each declared parameter, and store it as a plain number."""

    def __post_init__(self: Any) -> None:
        for declared in fields(self):
            if about := declared.metadata.get("description"):
                value = accept(
                    declared.name, getattr(self, declared.name), declared.type, about.allowed
                )
                object.__setattr__(self, declared.name, value)


def parameter_table(params: Any) -> pd.DataFrame:
    """A scenario's parameters: value, unit, and whether each is printed, inferred or assumed."""
    if isinstance(params, type) or not (is_dataclass(params) and descriptions(params)):
        raise TypeError(f"params must be a scenario, such as lu.Params(), not {shown(params)}")
    rows = {}
    for name, about in descriptions(params).items():
        if (value := getattr(params, name)) is not None:
            is_default = value == getattr(type(params), name)
            source = f"{about.source} {about.basis}".strip() if is_default else "set here"
            rows[name] = [about.symbol, about.meaning, f"{value:,.5g}", about.unit, source]
    return pd.DataFrame(rows, ["Symbol", "Meaning", "Value", "Unit", "Source"]).T.rename_axis(
        "Name"
    )
