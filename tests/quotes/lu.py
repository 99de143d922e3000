from tests.prose import fraction, when, words


def results(nb):
    gaps, feared = nb.lockdown.gaps, nb.readings["Thought permanent"].gaps
    left = gaps.k[1000] / gaps.k[54]
    closed = nb.lu.long_run(nb.p, [0.5, 1])
    healthier = closed.unhealthy[1] - closed.unhealthy[0.5]
    digits = -nb.np.log10(
        abs(nb.claims.set_index("id").computed["lu-U-no-constant"] / 211.6533 + 1)
    )
    pays = nb.values_of_life
    deepest, none = nb.transition(nb.p, 0.4, 365), nb.transition(nb.p, 1, 0)
    prevented = 1e6 * (none.path.cases[1000] - deepest.path.cases[1000])
    peaks = [run.path.i.max() for run in (nb.free, nb.locked)]
    return [
        f"all {(nb.signs.verdict == 'matches').sum()} agree",
        f"{left:.0%} of the gap at reopening",
        f"is about {-gaps.y[1000]:.1f}% below normal",
        f"under {words(nb.np.ceil(prevented))} infections per {when(prevented > 1, 'million people')}",
        f"already {nb.rest.r:.1%} immune",
        f"Output falls by {-gaps.y[0]:.0f}% during",
        f"takes {when(10 < nb.halving / 365 < 15, 'over a decade to half')} repair",
        f"at most {when(1e-7 < healthier < 5e-7, 'a few hundred per billion')}",
        f"costs {fraction(1 - closed.y[0.5] / closed.y[1])} of output",
        f"about {words(1e7 * healthier)} more people in {when(healthier < 1e-6, 'ten million')}",
        f"Output is {-gaps.y[0]:.0f}% lower",
        f"falls by {fraction(-gaps.k[54])} of {when(gaps.k[54] > -1, 'one per cent')} and",
        f"by {when(1e-3 < -gaps.unhealthy[54] < 1e-2, 'thousandths of one per cent')} of itself",
        f"reaches {when(1 < nb.np.log(2) / nb.p.v < 2, 'half the susceptible in under two days')}",
        f"consumption drops by {-feared.c[0]:.0f}% and",
        f"cuts consumption by {-feared.c[0]:.0f}% at once",
        f"printed figure to {words(int(digits))} digits",
        f"peak from {peaks[0]:.1%} to {peaks[1]:.1%}",
        f"at {pays.min():.0f} years of consumption, near day {pays.idxmin()}",
        f"falls by over {int(-nb.subsidised.gaps.c[0])}% at once",
        f"against {fraction(round(gaps.c[0] / nb.subsidised.gaps.c[0], 1))} of that",
    ]


GIVEN = [
    "lockdown of 54 days",
    "a tenth of activity",
    "stops for 54 days",
    "more than 1,000 days",
    "output on day 1,000",
    "low after 1,000 days",
    "Nine panels",
    "Closing half the economy",
    "2e−7 means 0.0000002",
    "Six panels over 200 days",
    "recovery after 200 days",
    "$v = 0.5$ because about half of Americans",
    r"half in a year needs $v = \ln 2/365$",
    "rates by 365 and 7",
    "$U = -211.6533$",
    "One person in a thousand",
    "reaches half of them in a year",
    "starts on day 100",
    "that 1% of infections were fatal",
    "within two years",
    "reaches half the susceptible in a year",
    "restores capital by day 1,000",
    "back to normal by day 1,000",
    "announced on day 0 and paid from reopening until day 1,000",
    r"Set $\varepsilon = 1$",
    "horizons of 500 and 30,000 days",
    "steady state by day 500",
]

CAPTIONS = {
    "Figure 1. The steady state": ["figures.crossing", "A falling hyperbola"],
    "Figure B1. The economy's phase diagram": ["figures.phase_diagram", "A phase diagram"],
    "Figure 2. The long run": ["figures.long_run", "Nine panels"],
    "Table 1. Long-run elasticities": ["figures.signs"],
    "Figure 3. The lockdown, in per cent": ['{"Lockdown": lockdown}', "Six panels"],
    "Figure B2. Two readings": ["figures.gaps(readings", "If households expect"],
    "Figure B3. The same lockdown in a fresh outbreak": ["figures.outbreak", "a fresh outbreak"],
    "Figure B4. The break-even value": ["by_start(values_of_life", "The break-even value"],
    "Figure B5. A subsidy": ['"Subsidy": subsidised', "With a subsidy"],
}
