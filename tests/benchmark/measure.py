"""Timing and memory, for the benchmark."""

import time
import tracemalloc
from dataclasses import dataclass


@dataclass
class Result:
    """One solver beside its peer. Times are in seconds."""

    name: str
    seconds: float
    peer: str
    peer_seconds: float
    error: str
    megabytes: float
    larger: str
    larger_seconds: float
    larger_megabytes: float


def best_times(*calls, repeats=3):
    """Each call's shortest time. They take turns, so that a busy machine slows all alike."""
    times = [[] for _ in calls]
    for _ in range(repeats):
        for call, record in zip(calls, times, strict=True):
            start = time.perf_counter()
            call()
            record.append(time.perf_counter() - start)
    return [min(record) for record in times]


def megabytes(call):
    """The most memory that Python and NumPy allocate during a call."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def compare(name, ours, peer_name, peer, error, larger_name, larger, repeats=3):
    seconds, peer_seconds, larger_seconds = best_times(ours, peer, larger, repeats=repeats)
    return Result(
        name, seconds, peer_name, peer_seconds, error, megabytes(ours),
        larger_name, larger_seconds, megabytes(larger),
    )  # fmt: skip
