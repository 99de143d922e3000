"""An explorer's controls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from html import escape
from typing import Any

from ..arguments import Size, accept, plain
from ..errors import ParameterError
from ..parameters import descriptions
from ..tables import number_text, symbol_html, with_unit


@dataclass(frozen=True)
class Slider:
    """A number. The site offers the values in `grid`, and JupyterLab any between its ends.

    `words` names special values, such as an end of the range that means "none". `note` stands
    beside a slider that may seem to do nothing, and says why.
    """

    name: str
    word: str
    symbol: str
    unit: str
    default: float
    grid: Sequence[float]
    whole: bool = False
    words: Mapping[float, str] = field(default_factory=dict)
    note: str = ""
    group: str = ""

    def __post_init__(self) -> None:
        accept("default", self.default, int if self.whole else float)
        accept("grid", self.grid, Sequence[int] if self.whole else Sequence[float], Size(100))
        object.__setattr__(self, "default", plain(self.default))
        if len(self.values) < 2:
            raise ParameterError(f"grid must hold a value besides the default, {self.default:g}")

    @classmethod
    def of(cls, params: Any, name: str, *grid: float, note: str = "") -> "Slider":
        """The slider for one of a scenario's parameters, which starts at its value there."""
        name = accept("name", name, str, descriptions(params))
        about = descriptions(params)[name]
        whole = any(f.name == name and f.type is int for f in fields(params))
        labels = about.meaning, about.symbol, about.unit
        return cls(name, *labels, getattr(params, name), grid, whole, note=note)

    @property
    def values(self) -> list[Any]:
        kind = int if self.whole else float
        others = {round(kind(v), 12) for v in self.grid if abs(v - self.default) > 1e-12}
        return sorted({*others, self.default})

    def text(self, value: float) -> str:
        value = plain(value)
        amount = 1000 * value if "'000" in self.unit else value  # "£200" reads better than "0.2"
        number = number_text(amount, ",.0f" if abs(amount) >= 1000 else ".4g")
        return self.words.get(value) or with_unit(number, self.unit.replace("'000", ""))


@dataclass(frozen=True)
class Choice:
    """One of a few values, each with its name for the reader. The first is the default."""

    name: str
    word: str
    options: Mapping[Any, str]
    symbol: str = ""
    note: str = ""
    group: str = ""

    def __post_init__(self) -> None:
        options = accept("options", self.options, Mapping[Any, str], Size(100, least=2))
        object.__setattr__(self, "options", options)

    @property
    def default(self) -> Any:
        return self.values[0]

    @property
    def values(self) -> list[Any]:
        return list(self.options)

    def text(self, value: Any) -> str:
        return self.options[plain(value)]


Control = Slider | Choice


def group(title: str, *controls: Control) -> list[Control]:
    """The controls, to be shown together under a title."""
    return [replace(control, group=title) for control in controls]


def by_group(controls: Sequence[Control]) -> dict[str, list[Control]]:
    return {c.group: [other for other in controls if other.group == c.group] for c in controls}


def name_html(control: Control) -> str:
    """A control's word and symbol, to stand before its value."""
    symbol = f", <i>{symbol_html(control.symbol)}</i>" if control.symbol else ""
    return f"{escape(control.word)}{symbol}:"
