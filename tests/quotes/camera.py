from dataclasses import replace

import numpy as np

from lockdown_economics import camera
from lockdown_economics.camera import Params
from tests.prose import fraction, when, words

STARTS = (1, 3, 10)


def listed(numbers, spec="d"):
    *others, last = (format(number, spec) for number in numbers)
    return f"{', '.join(others)} and {last}"


def rise_without_a_cure(p, k):
    """How much higher the peak is, in points, if the vaccine leaves the ill to recover."""
    path, lingering = camera.path(p, k, 0, 100), [0]
    for share in path.share[:-1]:
        lingering.append((1 - p.a) * (lingering[-1] + p.h * share))
    return 100 * ((path.share + lingering).max() - path.share.max())


def sure_to_lose(p, loss):
    """The shortest lockdown whose periods carry more than this share of the weights."""
    weights = (p.delta * (1 - p.h)) ** np.arange(100)
    return np.argmax(weights.cumsum() > loss * weights.sum()) + 1


def best_when_dated_at_the_start(p, k):
    counts, t, totals = np.arange(p.N + 1), np.arange(1, 101), []
    trading = 1 - 2 * p.s * counts / p.N + p.s**2 * counts * (counts - 1) / (p.N * (p.N - 1))
    for T in range(16):
        law = camera.distribution(p, k, T, 100 - T).to_numpy()
        flow = p.ybar * (1 - (t > T) * (law[:-1] @ trading)) + law[1:] @ (counts / p.N) ** 2
        totals.append(
            p.ybar * (p.delta ** (t - 1)).sum() - p.delta ** (t - 1) * (1 - p.h) ** t @ flow
        )
    return np.argmax(totals)


def gains_of_the_best_rule(p, horizon):
    best = camera.best_policy(p, horizon, "exact").total
    return [best[k] / camera.welfare(p, k, 0, horizon, "exact").total - 1 for k in (10, 30, 100)]


def results(nb):
    p, village, computed = nb.p, nb.village, nb.claims.set_index("id").computed
    endemic = 1 - p.a / ((1 - p.a) * p.p)
    stated, shifted = nb.close_up["as stated"], nb.close_up["one more case"]
    exact = nb.curves(2 / 3, 0, reading="exact")
    best = {k: camera.welfare_gains(village, k).idxmax() for k in range(1, 13)}
    gives_up = min(k for k in best if k > 1 and not best[k])
    by_start = {k: camera.welfare_gains(village, k, 20, reading="exact") for k in range(1, 81)}
    exactly = {k: gains.idxmax() for k, gains in by_start.items()}
    beaten = min(
        k
        for k, gains in by_start.items()
        if nb.until_over(village, k, "exact")
        < camera.welfare(village, k, gains.idxmax(), 100 - gains.idxmax(), "exact").total
    )

    def shares(paths):
        return np.array([100 * path.share for path in paths.values()])

    free, hoping = (shares(nb.no_lockdown(q))[:2] for q in (Params(h=0), p))
    moderate, severe = (shares(nb.one_lockdown(Params(h=0), T))[:, -1] for T in (10, 20))
    moderate_peaks, severe_peaks = (shares(nb.one_lockdown(p, T))[:, 32:].max(1) for T in (10, 20))
    falls, peaks = free.max(1) - hoping.max(1), hoping.max(1)
    extinct = nb.law.iloc[-1, 0]
    survivors = moderate[0] / (1 - extinct)
    worst = max(camera.path(village, k, 0, 100)["count"].max() for k in (*STARTS, 11)) / village.N
    loss = p.s * worst + worst**2 / p.ybar
    rise = max(rise_without_a_cure(p, k) for k in (10, 100))

    damaged = [curves for extra in (0, 1) for curves in nb.panels(extra, damage=True).values()]
    drops = np.concatenate([curves.loc[1] - curves.loc[2] for curves in damaged])
    longest = max(curves.idxmax().max() for curves in damaged)
    fit, kink = nb.fits.loc["1 more"], nb.fits.loc["2 more"]
    tied = camera.welfare_gains(replace(village, delta=kink["δ"], ybar=kink["ȳ"]), 3)
    first, second = sorted(tied.nlargest(2).index)
    redated = [best_when_dated_at_the_start(village, k) for k in STARTS]

    gone = min(N for N in nb.sizes if not nb.by_size.iloc[:, :3].loc[N:].any(axis=None))
    three = nb.by_size["Three cases"]
    pays = nb.by_size.loc[p.N].iloc[:3].any()
    pays |= any(camera.welfare_gains(p, 10 * k).idxmax() for k in STARTS)
    q = 1 + np.log(1 - p.a) / np.log(1 + p.p)
    saved = 1 - (1 - p.s * endemic) ** 2 + endemic**2 / p.ybar
    _, printed_over, fixed, over, _ = nb.compared.to_numpy()
    impatient = replace(village, delta=0.99)
    fixed_wins = all(
        nb.until_over(impatient, k, "exact")
        < max(camera.welfare(impatient, k, T, 100 - T, "exact").total for T in range(10))
        for k in STARTS
    )
    shortcut, short, long = (np.flatnonzero(rule.closed.loc[1]) for rule in nb.rules.values())
    band = when(np.array_equal(short, long), f"{short.min()} to {short.max()} cases")
    last = nb.rule.closed.index[nb.rule.closed.any(axis=1)].max()
    hasty, patient = (gains_of_the_best_rule(p, horizon) for horizon in (100, 500))
    dearer = camera.welfare_gains(Params(ybar=0.5), 30).idxmax()
    return [
        when(not pays, "1,000 people with at least 1% infected"),
        when(not pays, "staying open beats every fixed-length lockdown"),
        when((over > fixed).all(), "until nobody is ill is even better"),
        f"peaks at a lockdown of {words(best[3])} periods",
        f"staying open is best from {gives_up} cases upward",
        f"the best length there is {words(exactly[gives_up])} periods",
        f"settles at {endemic:.1%}",
        f"higher by less than {words(np.ceil(rise))} point",
        rf"At the $\bar y = {fit['ȳ']:.0f}$ that we infer",
        f"costs about {fraction(p.s * endemic + endemic**2 / p.ybar)} of income",
        f"climbs to {free[:, -1].mean():.0f}% from either",
        f"plateaus between {moderate.min():.0f}% and {moderate.max():.0f}%",
        f"lie between {severe.min():.0f}% and {severe.max():.0f}%",
        f"here is about {fraction(q)}",
        f"on just {words((severe < 0.9 * np.array([1, 1, 10, 10])).sum())} of",
        f"share levels off at {moderate[0]:.0f}%",
        f"died out levels off at {extinct:.0%}",
        f"mean wait of {words(1 / p.h / 52)} years",
        f"peaks at {peaks[0]:.0f}% or {peaks[1]:.0f}%",
        f"find it {falls[1]:.0f} points lower",
        f"and {falls[0]:.0f} points lower",
        f"stay below {np.ceil(severe_peaks.max()):.0f}%",
        when(severe_peaks.max() < 10, "20 periods are enough for the 10% trigger"),
        when(list(moderate_peaks < 10) == [1, 0, 0, 0], "only for the quick response from 1%"),
        f"gain up to {shifted.max(axis=None):.1f}%",
        f"the best lengths are {listed(stated.idxmax())}",
        f"they are {listed(shifted.idxmax())}",
        f"best lengths of {listed(shifted.idxmax())}",
        f"Its peaks are {listed(shifted.max() / 100, '.3%')}",
        when(
            all(gains.iloc[1, 1] > 0 > gains.iloc[1, 2] for gains in (stated, shifted)),
            "gains on the middle curve, and loses on the 10% curve",
        ),
        when(not best[1] and best[2], "a single case is too few"),
        f"near or below {fraction(loss)} of income",
        f"every length of {sure_to_lose(p, loss)} periods or more",
        f"longer than {words(longest)} period gains",
        f"drops by {words(drops.min())} to {words(drops.max())} points",
        f"then {words(longest)} period at most",
        f"destroys {float(nb.page.define('damage')[nb.alpha].subs(nb.T, 2)):.0%} of all income",
        f"lengths of {words(first)} and {words(second)} periods "
        f"{when(np.isclose(tied[first], tied[second]), 'tie exactly')}",
        rf"$\delta = {fit['δ']:.3f}$ and $\bar y = {fit['ȳ']:.0f}$",
        f"middle gain is {computed['cg-f8-gain-3']:.5f}%",
        f"after exactly {words(computed['cg-f8-loss-3'])} periods",
        f"negative {words(3 - computed['cg-f8-loss-1'])} period sooner",
        f"exact best lengths are {listed(exact.idxmax())}",
        f"its start gives {when(redated == list(exact.idxmax()), 'the same lengths')}",
        f"only about {fraction(p.s * endemic / (1 - (1 - p.s * endemic) ** 2))} of the lost trade",
        f"up to {min(k for k in exactly if not exactly[k]) - 1} cases",
        when((stated.idxmax() < shifted.idxmax()).all(), "at high transmissibility is shorter"),
        f"shut {computed['cg-fn13-closed']:.0f}% of trade",
        f"The mean levels off at {moderate[0]:.0f}%",
        f"cluster near {survivors:.0f}%",
        f"a hump near {survivors:.0f}%",
        f"With probability {extinct:.0%} the disease",
        when(nb.law.loc[14, 0] < 0.9 * extinct < nb.law.loc[24, 0], "the lockdown or soon after"),
        f"zero by a population of {gone:,}",
        f"is zero at {three.index[three == 0].min():,}",
        when(not pays, "Among 1,000 people, over 100 periods, every fixed length loses"),
        f"cases, {words(camera.welfare_gains(p, 3, reading='exact').idxmax())} closed",
        when(three[p.N] > 0 == camera.welfare_gains(p, 3).max(), "but not by the paper's"),
        f"or about {words(1 / q)} periods",
        f"saves at most {np.ceil(100 * saved):.0f}%",
        when((printed_over < 0).all(), "closing until nobody is ill loses"),
        when((over > fixed).all(), "it beats every fixed length"),
        f"any start of up to {beaten - 1} cases",
        when(fixed_wins, r"at $\delta = 0.99$ the best fixed length wins"),
        f"only for {words(shortcut.min())} to {words(shortcut.max())} cases",
        f"closing for {band} under both",
        f"closing at {band} under either",
        f"never closes after period {last}",
        f"After period {last} of {len(nb.rule.closed)}",
        f"gains less than {np.ceil(1e4 * max(hasty)) / 100}% from each",
        f"it gains {listed(patient, '.1%')}",
        f"to about {words(dearer)} periods",
    ]


GIVEN = [
    "$N = 100$",
    "$(-1)!! = 1$",
    "two cases in 1,000, with $p = 0.1$",
    "one to six weeks can be",
    "population of 100.",
    "a 100-week horizon",
    "from three cases in 100",
    "Assumption 1",
    "Assumption 2",
    "Three boxes",
    "The three states",
    "A timeline of one period",
    "three closed periods alternate with five open",
    "the three draws",
    "each double factorial",
    "every pairing of ten people",
    "of whom four are infected",
    "example of four people",
    "one of the three pairings",
    "the paper's three diseases",
    "draws seven observations",
    "a delay of 4 or 12 periods",
    "**trigger** of 1% or 10%",
    "After a lockdown of 10 periods",
    "After one of 20 periods",
    "a quick lockdown of ten periods",
    "with probability 1% a period",
    "puts the peak about ten points lower",
    "from the 10% start",
    "from the 1% start",
    "all four stay",
    "the four curves",
    "over 100 periods",
    "the paper prints 0.28%, 0.83% and 0.01%",
    "points at two periods",
    "its three printed gains",
    "the 1% curve",
    "the 3% curve",
    "fit three numbers",
    "put it at about 1,600 versions",  # a record of a search that no code here repeats
    "$h$ is still 0.01",
    "one case in 100",
    "Five closed periods and 20 open ones",
    "footnote 13's 80%",
    "shorter lockdown from 1%",
    "ten closed periods are enough",
    "the paper's 100 periods",
    "Among 1,000 people the horizon",
    "Over 100 periods",
    "a fixed three cases",
    "From three cases",
    "Over 500 periods",
    "lockdown from three cases",
    "a 90% chance",
    "for 10 cases and for a million",
    "For 1,000 people of whom 3% are",
]

CAPTIONS = {
    "Figure 1. The three states": ["figures.health_states", "Three boxes"],
    "Figure 2. The order of events": ["figures.timeline", "A timeline"],
    "Figure 3. A policy repeated": ["figures.cycle", "A row of periods"],
    "Figure 4. Infection with no intervention": ["no_lockdown(Params(h=0))", "At low and medium"],
    "Figure 5. One lockdown, with no vaccine": ["one_lockdown(Params(h=0), T)", "climbs back"],
    "Figure 6. Figure 4, with a vaccine": ["no_lockdown(p)})", "declines slowly"],
    "Figure 7. Figure 5, with a vaccine": ["one_lockdown(p, T) for", "every path declines"],
    "Figure 8. The gain from": ["panels(extra) for", "Welfare gains by length"],
    "Figure B2. The peaks of Figure 8": ["close_up[start]", "A close view"],
    "Figure 9. The gain with permanent damage": ["damage=True", "With permanent damage"],
    "Figure B1. The distribution behind": ["figures.outcomes", "a spike at zero"],
    "Figure B3. The exact gain": ["figures.by_population", "At a fixed share"],
    "Table B1. Gains in the village": ["Table(compared"],
    "Figure B4. Where the best rule closes": ["figures.closing_rule", "the rule closes"],
}
