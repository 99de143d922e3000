"""Ledger rows that rest on the public data."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ..ledger import Finding
from .files import COMMAND, DataMissing

FROM_DATA = "From the public data."


def data_findings(ids: Iterable[str], compute: Callable[[], list[Finding]]) -> dict[str, Finding]:
    """The computed findings under these ids, or findings that say the data is needed."""
    try:
        found = compute()
    except DataMissing:
        return dict.fromkeys(ids, Finding(None, f"Fetch the data with {COMMAND}."))
    noted = [replace(finding, note=f"{FROM_DATA} {finding.note}".strip()) for finding in found]
    return dict(zip(ids, noted, strict=True))
