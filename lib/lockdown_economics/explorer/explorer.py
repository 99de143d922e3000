"""How an explorer shows itself in a notebook."""

import os
from typing import Any

from ..building import BUILDING
from .declaration import Declaration
from .live import LiveExplorer, publish_stand_in
from .markup import still_html
from .still import Still
from .view import View


class Explorer(Declaration):
    """A function from the controls' values to a `View`.

    Each panel also shows its first curve at the default setting, labelled `reference`.

    With more than three controls, the site moves one at a time, and draws each view's `results`
    along it under the title `headline`. Given `params`, it offers only that scenario's fields.
    """

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        view = self.view()
        assert isinstance(view, View)
        bundle, metadata = Still(view, self.reference).draw(view)._repr_mimebundle_()
        numbers = [f"{name}: {text}" for name, text in view.numbers.items()]
        bundle["text/plain"] = "\n".join([bundle["text/plain"], *numbers])
        if not os.environ.get(BUILDING):
            bundle = LiveExplorer(self, view).box._repr_mimebundle_() | bundle
            publish_stand_in(bundle["image/png"], self.description)
        else:
            from .static import page_html  # only a build needs Bokeh, which is slow to load

            bundle["text/html"] = page_html(self) + still_html(self, bundle["image/png"], numbers)
        return bundle, metadata
