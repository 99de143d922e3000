"""Time each solver, explorer and page. Name chapters, or "pages", to run only those."""

import importlib
import sys

from tests.benchmark.pages import report_pages
from tests.benchmark.sliders import redraw_times
from tests.chapters import NOTEBOOKS, PAPERS, explorers_in


def report(r):
    print(f"{r.name}: {1000 * r.seconds:,.1f} ms, {r.megabytes:.1f} MB")
    print(f"  {r.peer}: {1000 * r.peer_seconds:,.1f} ms, {r.peer_seconds / r.seconds:,.1f}× ours")
    print(f"  largest gap from the peer: {r.error}")
    print(
        f"  {r.larger}: {1000 * r.larger_seconds:,.1f} ms, {r.larger_seconds / r.seconds:.1f}× the"
        f" time; {r.larger_megabytes:.1f} MB, {r.larger_megabytes / r.megabytes:.1f}× the memory"
    )


PARTS = [*NOTEBOOKS, "pages"]
for chapter in sys.argv[1:] or PARTS:
    if chapter not in PARTS:
        sys.exit(f"There is no chapter {chapter!r}. Choose from {', '.join(PARTS)}.")
    if chapter == "pages":
        report_pages()
        continue
    if chapter in [*PAPERS, "comparison"]:
        report(importlib.import_module(f"tests.{chapter}.benchmark").run())
    for name, explorer in explorers_in(chapter).items():
        usual, longest = redraw_times(explorer)
        print(
            f"  {chapter}.explorers.{name} redraws in {usual:.2f} s, at most {longest:.2f} s",
            flush=True,
        )
