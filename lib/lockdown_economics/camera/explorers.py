"""The chapter's explorers."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ..explorer import SWEEP, Choice, Curve, Explorer, Panel, Slider, View, group, python_call
from ..tables import number_text
from .figures import GAIN, LENGTH, SHARE
from .infections import distribution, path
from .model import Params
from .payoffs import welfare_gains

__all__ = ["epidemic", "everything", "length"]

PAPER = Params(N=100)


def length_numbers(gains: pd.Series) -> dict[str, str]:
    T = int(gains.idxmax())
    return {
        "Best length": f"{T} period{'' if T == 1 else 's'}",
        "Gain at that length": f"{gains[T]:.2f}%",
        "Gain from 15 periods": number_text(gains[15], ".1f") + "%",
    }


@lru_cache(maxsize=32)
def infected(p: Params, k: int, T: int) -> pd.Series:
    return 100 * path(p, k, T, 100 - T).share


def length_view(k: int, reading: str = "printed", **changes: float) -> View:
    p = Params(**{"N": 100, **changes})  # type: ignore[arg-type]
    gains = welfare_gains(p, k, reading=reading)
    T = int(gains.idxmax())
    best = Curve("The best length", [T], [gains[T]], dots=True)
    # Income changes no infection, so its slider can reuse the paths.
    locked, free = (infected(replace(p, ybar=PAPER.ybar), k, length) for length in (T, 0))
    paths = [
        Curve("Your setting", locked.index, locked),
        Curve("No lockdown", free.index, free),
    ]
    panels = [
        Panel(GAIN, LENGTH, [Curve("Your setting", gains.index, gains), best]),
        Panel("Infected (%), at the best length", "Periods", paths),
    ]
    call = "gains = welfare_gains({}, k={}, reading={})\nprint(explorers.length_numbers(gains))"
    code = python_call("camera", call, p, k, reading)
    return View(panels, length_numbers(gains), code, {SWEEP: gains[T]})


def epidemic_numbers(law: pd.DataFrame) -> dict[str, str]:
    last = law.iloc[-1]
    return {
        "Infected at the end, on average": f"{last @ np.linspace(0, 1, len(last)):.1%}",
        "Chance that it has died out": f"{last[0]:.0%}",
    }


def epidemic_view(eta: float, delay: int, T: int) -> View:
    arguments = Params(eta=eta), 10, T, 100 - T - delay, delay
    law = distribution(*arguments)
    mean, gone = law @ np.linspace(0, 100, law.shape[1]), 100 * law[0]
    panels = [
        Panel(SHARE, "Periods", [Curve("Your policy", law.index, mean)]),
        Panel(
            "Chance that it has died out (%)",
            "Periods",
            [Curve("Your policy", law.index, gone)],
            (0, 102),
        ),
    ]
    call = (
        "law = distribution({}, k={}, T={}, j={}, delay={})\nprint(explorers.epidemic_numbers(law))"
    )
    return View(panels, epidemic_numbers(law), python_call("camera", call, *arguments))


CASES = Slider(
    "k", "Cases at the start", "k", "", 3, [1, 2, 4, 5, 6, 8, 10, 11, 12, 15, 20], whole=True
)
TRANSMISSION = Slider.of(PAPER, "eta", 1 / 8, 3 / 8, 0.5, 0.8, 1)
GAINS = "The welfare gain from each length of lockdown, and infections under the best length."
REFERENCE = "The starting setting"

length = Explorer(
    length_view,
    [CASES, TRANSMISSION, Slider.of(PAPER, "ybar", 0.5, 0.75, 1.5, 2)],
    GAINS,
    REFERENCE,
)
epidemic = Explorer(
    epidemic_view,
    [
        TRANSMISSION,
        Slider("delay", "Delay", "τ", "periods", 4, [0, 8, 12, 20], whole=True),
        Slider("T", "Length", "T", "periods", 10, [0, 5, 15, 20, 30], whole=True),
    ],
    "The expected share infected, and the chance that the disease has died out, by period.",
)
READINGS = {
    "printed": "as printed",
    "mean square": "with the expected cost",
    "lower bound": "with partners' losses",
    "exact": "with both, exactly",
}
everything = Explorer(
    length_view,
    [
        *group(
            "The disease",
            CASES,
            Slider.of(PAPER, "eta", 1 / 8, 1 / 4, 3 / 8, 0.5, 0.8, 1),
            Slider.of(PAPER, "s", 0, 0.1, 0.3, 0.4, 0.5, 0.6),
            Slider.of(PAPER, "a", 0.1, 0.15, 0.2, 0.3, 0.4, 0.5),
            Slider.of(PAPER, "h", 0, 0.005, 0.02, 0.03, 0.04, 0.05),
        ),
        *group(
            "The economy",
            Slider.of(PAPER, "N", 20, 30, 50, 72, 200, 400),  # steps of 2 in JupyterLab
            Slider.of(PAPER, "delta", 0.95, 0.96, 0.97, 0.98, 0.99, 1),
            Slider.of(PAPER, "ybar", 0.5, 0.75, 1.25, 1.5, 2, 3),
            Choice("reading", "Welfare", READINGS),
        ),
    ],
    GAINS,
    REFERENCE,
    params=PAPER,
    headline="Gain from the best length (%)",
)
