"""Every verdict is pinned in tests/NAME/verdicts.csv, so that a change of verdict shows."""

import pandas as pd
import pytest

from lockdown_economics.data.fallback import with_stored_findings
from tests.chapters import PAPERS, ROOT, claims_of


@pytest.mark.parametrize("paper", PAPERS)
def test_verdicts_are_as_pinned(paper):
    claims = with_stored_findings(paper, claims_of(paper))
    assert " ".join(claims) == "id where what printed computed verdict fitted note"
    assert (claims.note[(claims.verdict == "differs") | claims.fitted] != "").all()
    pinned = pd.read_csv(ROOT / "tests" / paper / "verdicts.csv", encoding="utf-8")
    pd.testing.assert_frame_equal(claims[["id", "verdict", "fitted"]], pinned)
