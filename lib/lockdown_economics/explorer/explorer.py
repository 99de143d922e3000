"""The declaration of an explorer, and how it shows itself."""

import math
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..checks import check_choice, check_sequence, shown
from ..errors import Infeasible, NotConverged, ParameterError
from ..site import BUILDING
from .controls import Control
from .live import LiveExplorer
from .still import Still
from .view import View

LARGEST_GRID = 5000  # each setting is solved when the site is built, and stored in the page


@dataclass(frozen=True, eq=False)
class Explorer:
    """A function from the controls' values to a `View`.

    Each panel also shows its first curve at the default setting, labelled `reference`. An explorer
    with more than three controls is live only in JupyterLab; the site shows a picture of it.
    """

    function: Callable[..., View]
    controls: Sequence[Control]
    description: str
    reference: str | None = "The paper's case"

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise TypeError(
                f"function must be a function that returns a View, not {shown(self.function)}"
            )
        check_sequence("controls", self.controls, 24)
        for control in self.controls:
            if not isinstance(control, Control):
                raise TypeError(
                    f"each of controls must be a Slider or a Choice, not {shown(control)}"
                )
        if (
            self.on_site
            and (size := math.prod(len(c.values) for c in self.controls)) > LARGEST_GRID
        ):
            raise ParameterError(f"controls must give at most {LARGEST_GRID} settings, not {size}")

    @property
    def defaults(self) -> dict[str, Any]:
        return {control.name: control.default for control in self.controls}

    @property
    def on_site(self) -> bool:
        return len(self.controls) <= 3

    @cached_property
    def _at_defaults(self) -> View:
        return self.function(**self.defaults)

    def view(self, **settings: Any) -> View | str:
        """The view at these settings, or a sentence that says why there is none."""
        for name in settings:
            check_choice("each setting", name, self.defaults)
        try:
            view = self.function(**self.defaults | settings) if settings else self._at_defaults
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

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        view = self.view()
        assert isinstance(view, View)
        bundle, metadata = Still(view, self.reference).draw(view)._repr_mimebundle_()
        bundle["text/plain"] += "".join(f"\n{name}: {text}" for name, text in view.numbers.items())
        if not os.environ.get(BUILDING):
            widgets = LiveExplorer(self, view).box._repr_mimebundle_()
            bundle = widgets | bundle
        elif self.on_site:
            from .static import page_html  # only a build needs Bokeh, which is slow to load

            bundle["text/html"] = page_html(self)
        return bundle, metadata
