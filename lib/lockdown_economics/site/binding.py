"""Bind the site's pages into one document, with a title page and contents, for printing."""

from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urldefrag, urljoin
from urllib.request import url2pathname

import yaml
from bs4 import BeautifulSoup, Tag

DOCUMENT = """<!DOCTYPE html>
<html lang="en" data-theme="light">
<head><meta charset="utf-8"><title>{title}</title>{head}
<style>
@page {{
  size: A4;
  @bottom-left {{ color: #555; font: 8pt sans-serif }}
  @bottom-right {{ content: counter(page); font: 9pt sans-serif }}
}}
@page :first {{ @bottom-right {{ content: none }} }}
</style></head>
<body class="bound"><div class="bd-content"><article class="bd-article">
<header class="title-page">
  <p class="title">{title}</p><p class="subtitle">{subtitle}</p><p>By {author}, {copyright}</p>
  <p class="note">On the book's website the explorers have sliders, and each tick under an
  equation shows the code that checks it. The website also has the library’s reference.</p>
</header>
<nav class="book-contents"><h1>Contents</h1>{contents}</nav>
{chapters}
</article></div></body></html>"""


def load(address: str) -> Any:
    """A page of the site, with every address in it made absolute."""
    path = Path(url2pathname(address.removeprefix("file:")))
    page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    for attribute in ("href", "src"):
        for element in page.select(f"[{attribute}]"):
            element[attribute] = urljoin(address, str(element[attribute]))
    return page


def plain_name(page: int, anchor: str = "") -> str:
    """An id that no other page has, and that a PDF need not escape."""
    return f"p{page}-{unquote(anchor).encode().hex()}"


def relink(article: Any, number: int, numbers: dict[str, int]) -> None:
    """Point links at places in the document. One to any other file becomes plain text."""
    for element in article.select("[id]"):
        element["id"] = plain_name(number, element["id"])
    article["id"] = plain_name(number)
    for link in article.select("a[href]"):
        address, anchor = urldefrag(link["href"])
        if address in numbers:
            link["href"] = f"#{plain_name(numbers[address], anchor)}"
        elif not address.startswith(("http:", "https:", "mailto:")):
            link.name = "span"


def move_solutions(page: Any) -> None:
    """Gather the solutions at the end. Each exercise opens in bold, as in "**1. Log utility.**"."""
    if not (cells := page.select(".tag_hide-cell")):
        return
    solutions = BeautifulSoup('<section id="solutions"><h2>Solutions</h2></section>', "html.parser")
    for cell in cells:
        label = page.new_tag("p", attrs={"class": "solution-label"})
        openings = (bold for bold in cell.find_all_previous("strong") if not bold.previous_sibling)
        label.string = f"Exercise {next(openings).text}"
        solutions.select("section")[0].extend([label, cell])
    page.select_one("article section").append(solutions)


def contents(chapters: list[Any]) -> Iterator[str]:
    """A line for each chapter and section. Its page is filled in after a first printing."""
    for chapter in chapters:
        for heading in chapter.select("section > :is(h1, h2, h3)"):
            heading["id"] = f"{heading.parent['id']}-title"  # a section can start a page earlier
            yield (
                f'<a data-level="{heading.name[1]}" href="#{heading["id"]}">'
                f'<span>{heading.decode_contents()}</span><span class="page"></span></a>'
            )


def running_foot(chapter: Tag, number: int, title: str) -> str:
    chapter["style"] = f"page: p{number}"
    text = "".join(f"\\{ord(letter):06x}" for letter in title)
    return f'<style>@page p{number} {{ @bottom-left {{ content: "{text}" }} }}</style>'


def bind(site: Path) -> str:
    """The whole book as HTML, in the order of the site's menu."""
    config, toc = (yaml.safe_load(Path(f"{name}.yml").read_bytes()) for name in ("_config", "_toc"))
    front = load((site / toc["root"]).with_suffix(".html").resolve().as_uri())
    menu = [urldefrag(link["href"]).url for link in front.select(".bd-links li > a")]
    pages = {address: load(address) for address in menu}
    # The library's reference is for looking things up at a keyboard, so it stays on the site.
    printed = [address for address, page in pages.items() if not page.select_one("article dl.py")]
    numbers = {address: number for number, address in enumerate(printed)}
    head = dict.fromkeys(map(str, front.select("link[rel=stylesheet]")))
    chapters = []
    for address, number in numbers.items():
        page = pages[address]
        mathjax = page.select("head script:-soup-contains(MathJax), script[src*='/mathjax/']")
        head |= dict.fromkeys(map(str, mathjax))
        chapter = page.select_one("article")
        for unwanted in chapter.select(".explorer, .headerlink, script"):
            unwanted.decompose()
        move_solutions(page)
        relink(chapter, number, numbers)
        chapter.name, chapter["class"] = "div", "chapter"
        head[running_foot(chapter, number, chapter.h1.text)] = None
        chapters.append(chapter)
    subtitle = front.select_one("article h1 + p > strong")
    return DOCUMENT.format(
        **{key: escape(config[key]) for key in ("title", "author", "copyright")},
        subtitle=escape(subtitle.text.rstrip(".")) if subtitle else "",
        head="".join(head),
        contents="".join(contents(chapters)),
        chapters="".join(map(str, chapters)),
    )
