"""The directive by which the front page has the build draw its pictures."""

from html import escape

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from .marks import raw


class Drawn(SphinxDirective):
    """`{drawn} epidemic` is the explorer, and `{drawn} lu` a card's figure, with alt text inside."""

    required_arguments, has_content = 1, True

    def run(self) -> list[nodes.Node]:
        from . import front  # it loads Matplotlib and the models, which other pages do not need

        self.env.note_reread()  # Sphinx cannot tell when the models change
        if self.arguments[0] == "epidemic":
            return [raw(front.epidemic._repr_mimebundle_()[0]["text/html"])]
        png = front.card(self.arguments[0])._repr_mimebundle_()[0]["image/png"]
        alt = escape(" ".join(self.content))
        return [raw(f'<img class="thumbnail" alt="{alt}" src="data:image/png;base64,{png}">')]
