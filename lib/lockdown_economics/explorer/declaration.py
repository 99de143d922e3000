"""An explorer's declaration, from which both its live and its static form are made."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..arguments import Size, accept, plain, shown
from ..errors import Infeasible, NotConverged, ParameterError
from .controls import Control
from .view import View

LARGEST_GRID = 5000  # each setting is solved when the site is built, and stored in the page


@dataclass(frozen=True, eq=False)
class Declaration:
    function: Callable[..., View]
    controls: Sequence[Control]
    description: str
    reference: str | None = "The paper's case"
    params: Any = None
    headline: str = ""

    on_site = True  # of every explorer; kept for programs that ask

    def __post_init__(self) -> None:
        accept("function", self.function, Callable)
        for control in accept("controls", self.controls, Sequence[Any], Size(24)):
            if not isinstance(control, Control):
                raise TypeError(
                    f"each of controls must be a Slider or a Choice, not {shown(control)}"
                )
        size = math.prod(len(control.values) for control in self.controls)
        if not self.one_at_a_time and size > LARGEST_GRID:
            raise ParameterError(f"controls must give at most {LARGEST_GRID} settings, not {size}")

    @property
    def defaults(self) -> dict[str, Any]:
        return {control.name: control.default for control in self.controls}

    @property
    def one_at_a_time(self) -> bool:
        return len(self.controls) > 3

    @property
    def swept(self) -> bool:
        return self.one_at_a_time and bool(self.headline)

    @property
    def site_controls(self) -> list[Control]:
        return [c for c in self.controls if self.params is None or hasattr(self.params, c.name)]

    @cached_property
    def _at_defaults(self) -> View:
        return self.function(**self.defaults)

    def view(self, **settings: Any) -> View | str:
        """The view at these settings, or a sentence that says why there is none."""
        for name in settings:
            accept("each setting", name, str, self.defaults)
            settings[name] = plain(settings[name])
        try:
            chosen = self.defaults | settings
            view = self._at_defaults if chosen == self.defaults else self.function(**chosen)
        except (Infeasible, ParameterError) as error:
            return str(error)
        except NotConverged as error:
            return f"The solver failed at this setting: {error}."
        if self.reference is None:
            return view
        panels = [
            replace(panel, curves=[replace(usual.curves[0], label=self.reference), *panel.curves])
            for panel, usual in zip(view.panels, self._at_defaults.panels, strict=True)
        ]
        return replace(view, panels=panels)
