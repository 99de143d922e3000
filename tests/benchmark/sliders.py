"""How long a live explorer takes to solve and redraw when one slider moves."""

import time
from statistics import median

from lockdown_economics.explorer import Slider
from lockdown_economics.explorer.live import LiveExplorer


def redraw_times(explorer):
    """The median and the longest time, over a move of each slider to a value off the grid."""
    live, times = LiveExplorer(explorer, explorer.view()), []
    for control in explorer.controls:
        if isinstance(control, Slider):
            widget = live.inputs[control.name]
            start = time.perf_counter()
            widget.value += widget.step if widget.value < widget.max else -widget.step
            times.append(time.perf_counter() - start)
            live.reset(None)
    return median(times), max(times)
