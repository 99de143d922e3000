"""Accept links to headings as JupyterLab names them."""

from typing import Any

from sphinx.transforms import SphinxTransform


def lab_anchor(heading: str) -> str:
    """JupyterLab keeps a heading's capitals and punctuation, and turns each space into a hyphen."""
    return heading.replace(" ", "-")


class LabAnchors(SphinxTransform):
    """Give each heading this second name. The link then leads to the page's usual anchor."""

    default_priority = 800  # before MyST resolves the links

    def apply(self, **_: Any) -> None:
        headings = getattr(self.document, "myst_slugs", {})  # other pages look here too
        for line, anchor, text in list(headings.values()):
            headings.setdefault(lab_anchor(text), (line, anchor, text))
