"""Print each solver beside its peer. Name papers to run only theirs."""

import importlib
import sys

from tests.chapters import PAPERS

for paper in sys.argv[1:] or PAPERS:
    if paper not in PAPERS:
        sys.exit(f"There is no benchmark for {paper!r}. Choose from {', '.join(PAPERS)}.")
    r = importlib.import_module(f"tests.{paper}.benchmark").run()
    print(f"{r.name}: {1000 * r.seconds:,.1f} ms, {r.megabytes:.1f} MB")
    print(f"  {r.peer}: {1000 * r.peer_seconds:,.1f} ms, {r.peer_seconds / r.seconds:,.1f}× ours")
    print(f"  largest gap from the peer: {r.error}")
    print(
        f"  {r.larger}: {1000 * r.larger_seconds:,.1f} ms, {r.larger_seconds / r.seconds:.1f}× the"
        f" time; {r.larger_megabytes:.1f} MB, {r.larger_megabytes / r.megabytes:.1f}× the memory",
        flush=True,
    )
