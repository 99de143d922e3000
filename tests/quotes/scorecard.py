from tests.prose import when, words


def results(nb):
    inferring = nb.scorecard.inferred_values().frame.index.nunique()
    counts = nb.scorecard.counts(nb.ledger)
    mostly = (counts.matches + counts.close > counts.sum(axis=1) / 2).all()
    largest = (counts.idxmax(axis=1) == "matches").all()
    failing = set(nb.ledger.paper[nb.ledger.cause == "result"])
    lu_causes = set(nb.ledger.cause[nb.ledger.paper == "Lu"])
    return [
        f"In every paper, {when(mostly, 'most claims match our calculation or are close')}",
        f"the claims that match are {when(largest, 'the largest part')}",
        when(failing == set(counts.index) - {"Lu"}, "But all except Lu's also"),
        f"{when(lu_causes <= {'', 'misprint'}, 'Every result that we checked holds')}",
        f"In {words(inferring)} papers a parameter",
        f"all {len(nb.scorecard.exhibits().frame)} figures and tables",
    ]


GIVEN = ["five papers", "*close* within 2%"]

CAPTIONS = {
    "Figure 1. Each paper's claims": ["scorecard.picture", "A bar for each paper"],
    "Table 1. Differences by cause": ["scorecard.causes"],
}
