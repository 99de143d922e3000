"""Write the files of a chapter's figures and tables, and link to them."""

import json
from collections import Counter
from collections.abc import Iterator
from html import escape
from pathlib import Path

import pandas as pd
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

from ..spreadsheet import ENCODING, csv_text
from . import FILES
from .marks import exhibit_of, raw
from .tabular import escaped, tabular

FORMATS = {"svg": "SVG", "csv": "CSV", "tex": "LaTeX"}


def written(node: nodes.Node, latex: bool) -> str:
    """A cell of a Markdown table. Its mathematics stays LaTeX, even in CSV."""
    if isinstance(node, nodes.math):
        return f"${node.astext()}$"
    if isinstance(node, nodes.Text):
        return escaped(node.astext()) if latex else node.astext()
    text = "".join(written(child, latex) for child in node.children)
    return rf"\texttt{{{text}}}" if latex and isinstance(node, nodes.literal) else text


def markdown_files(table: nodes.table) -> dict[str, str]:
    (head, *body), tex = (
        [[written(cell, latex) for cell in row] for row in table.findall(nodes.row)]
        for latex in (False, True)
    )
    return {"csv": csv_text(pd.DataFrame(body, columns=head)), "tex": tabular(tex, "l" * len(head))}


def offers(doctree: nodes.document) -> Iterator[tuple[nodes.Element, dict[str, str]]]:
    """Each figure and table on the page, with its files by their endings."""
    for node in list(doctree.findall(nodes.Element)):
        if isinstance(node, nodes.table):
            yield node, markdown_files(node)
        elif node.get("mime_type") == "text/plain" and node.astext().startswith(FILES):
            node.parent.remove(node)
            yield node.parent, json.loads(node.astext().removeprefix(FILES))


def names(node: nodes.Element, kind: str) -> tuple[str, str]:
    """For its files and for a reader: an exhibit's own name, or else one from its section."""
    while not isinstance(node, nodes.section | nodes.document):
        if (exhibit := exhibit_of(node)).startswith(kind):
            return nodes.make_id(exhibit), exhibit
        node = node.parent
    heading = node.next_node(nodes.title).astext()
    return nodes.make_id(f"{heading} {kind}"), f"{kind} under “{heading}”"


def keep_files(app: Sphinx, doctree: nodes.document) -> None:
    """Keep the files with the page, which Sphinx may write again without reading it again."""
    page, seen = app.env.docname, Counter[str]()
    if Path(app.env.doc2path(page)).suffix != ".ipynb":
        return
    for node, files in offers(doctree):
        stem, name = names(node, "Figure" if "svg" in files else "Table")
        seen[stem] += 1
        if (count := seen[stem]) > 1:
            stem, name = f"{stem}-{count}", f"{name} ({count})"
        place = raw("")
        place["offer"] = f"{Path(page).name}-{stem}", name, files
        node.parent.insert(node.parent.index(node) + 1, place)


def add_links(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    folder = Path(app.outdir) / "_downloads"
    folder.mkdir(parents=True, exist_ok=True)
    for place in [node for node in doctree.findall(nodes.raw) if "offer" in node]:
        (stem, name, files), links = place["offer"], []
        for ending, text in files.items():
            file, word = f"{stem}.{ending}", FORMATS[ending]
            (folder / file).write_bytes(text.encode(ENCODING if ending == "csv" else "utf-8"))
            address = relative_uri(app.builder.get_target_uri(docname), f"{folder.name}/{file}")
            about = escape(f"Download {word}: {name}")
            links.append(f'<a href="{address}" download="{file}" aria-label="{about}">{word}</a>')
        place.replace_self(raw(f'<div class="downloads">{" ".join(links)}</div>'))
