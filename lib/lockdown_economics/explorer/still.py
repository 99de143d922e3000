"""An explorer's view as a Matplotlib figure."""

import math

from matplotlib.ticker import MaxNLocator

from ..style import WIDTH, Chart, styled
from .view import View, looks

ROW_HEIGHT, LEGEND_ROW = 2.5, 0.25  # inches


@styled
def draw(view: View, reference: str | None, usual: View) -> Chart:
    """Draw the panels two abreast. Curves keep the look that they have in the `usual` view."""
    look = looks([usual, view], reference)
    rows, legend = math.ceil(len(view.panels) / 2), LEGEND_ROW * math.ceil(len(look) / 3)
    height = ROW_HEIGHT * rows + legend + 0.1
    # Fixed margins: an automatic layout would double the time that a slider takes to redraw.
    figure = Chart(figsize=(WIDTH, height))
    margins = {"bottom": (legend + 0.6) / height, "top": 1 - 0.3 / height, "hspace": 0.5}
    grid = figure.add_gridspec(rows, 2, left=0.085, right=0.965, wspace=0.26, **margins)
    entries = {}
    for n, panel in enumerate(view.panels):
        alone = n == len(view.panels) - 1 and n % 2 == 0
        axes = figure.add_subplot(grid[n // 2, :] if alone else grid[n // 2, n % 2])
        for curve in panel.curves:
            pen = look[curve.label]
            (entries[curve.label],) = axes.plot(
                curve.x, curve.y, label=curve.label, color=pen.colour, alpha=pen.opacity,
                linestyle="" if pen.dots else (0, pen.dash), linewidth=pen.width,
                marker="o" if pen.dots else "",
            )  # fmt: skip
        axes.set_title(panel.title, y=1, fontsize=10.5)
        axes.set(xlabel=panel.xlabel, ylim=panel.ylim)
        axes.set_xlim(panel.xlim)
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    shown = [label for label in look if label in entries]
    figure.legend([entries[label] for label in shown], shown, loc="lower center", ncols=3)
    return figure
