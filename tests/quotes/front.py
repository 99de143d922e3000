"""The README and the front page. They repeat the chapters' openings, which nbval holds."""

import re

from lockdown_economics.data.fallback import STORE
from lockdown_economics.site.front import EPIDEMIC
from tests.chapters import EXHIBITS, read
from tests.prose import when, words


def opening(chapter, pattern):
    return re.search(pattern, read(chapter).cells[0].source).groups()


def results():
    weeks, printed = opening("rowthorn", r"(?s)a lockdown of (\S+ weeks).*Below (£\S+)")
    (switch,) = opening("rowthorn", r"the jump comes at (£[\d.]+m)")
    (saved,) = opening("flaschel", r"cut first-year deaths by ([\w-]+)")
    doubled = opening("flaschel", r"and (\w+) it after two years") == ("double",)
    loss, immune = opening("lu", r"about (\S+) below normal.* already (\S+) immune")
    low, high = opening("comparison", r"the highest between (£\S+) and (£[\d.]+m)")
    drawings = words(len(list(STORE.glob("*.png"))))
    return [
        f"recompute all {sum(map(sum, EXHIBITS.values()))} figures",
        f"data behind {drawings} figures",
        f"{drawings.capitalize()} figures use",
        f"stops {EPIDEMIC.eps:.0%} of transmission",
        *[f"a lockdown of {weeks}. Below {printed}"] * 2,
        *[f"a little lower, at {switch}"] * 2,
        *[f"first-year deaths by {saved}"] * 2,
        *[f"they {when(doubled, 'double')} the lost output"] * 2,
        *[f"small: about {loss} of output"] * 2,
        *[f"already {immune} immune"] * 2,
        *[f"from {low} to {high}"] * 2,
    ]


GIVEN = [
    "Adding a sixth paper",
    "Five Papers",
    "Five papers",
    "Five models",
    "five economic models",
    "The five papers",
    "All five together",
    "all five models",
    "cost in all five",
    "five papers approach",
    "next three each",
    "Three of the papers",
    "a life is worth £2m",
    "over two years",
    "one to six weeks",
    "population of 100",
    "a 54-day lockdown",
    "more than 1,000 days",
    "which kills 1%",
    "Python 3.11, 3.12 and 3.13",
    "Within 2%",
]
