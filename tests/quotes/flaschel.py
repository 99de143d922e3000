from dataclasses import replace

import numpy as np

from lockdown_economics.flaschel import FATALITY, Distancing, Lockdown, Params, simulate, summary
from lockdown_economics.flaschel.findings import spell_under
from tests.prose import fraction, when, words


def wage_fall(run):
    return 100 * (run.path.omega[0] - run.path.omega.min())


def first_gap(run):
    return run.lockdowns[1][0] - run.lockdowns[0][1]


def days_under(level, run):
    return (run.path.u.loc[range(730)] < level * run.params.ubar).sum()


def herd_day(run):
    return run.path.index[run.path.S < 100 / run.params.r0][0]


def comes_sooner_if_looser(p, rule):
    tight, loose = (simulate(p, 500, 0.7, replace(rule, cap=cap)) for cap in (0.2, 0.3))
    return loose.lockdowns[1][0] < tight.lockdowns[1][0]


def results(nb):
    p, path, waves, lockdown = nb.p, nb.free.path, nb.free.waves, nb.runs["Lockdown"]
    free, distanced, locked, both = (row for _, row in summary(nb.runs).iterrows())
    ledger = nb.claims.set_index("id")
    found = ledger.computed
    quiet = ledger.note["fl-lock-four-months"].split("after ")[1].removesuffix(".")
    near = nb.extra_loss(lockdown, np.arange(365 - 90, 365 + 91))
    alone, target, cuts = (nb.extra_loss(run, 730) for run in nb.as_read.values())
    undelayed = nb.extra_loss(nb.runs["Both"], nb.onset + np.arange(541), nb.delay)
    end, looser = summary(nb.for_ever), summary({"": nb.looser}).iloc[0]
    peak_cut = 1 - distanced.peak / free.peak
    totals_cut = {fraction(1 - distanced[key] / free[key]) for key in ["deaths_end", "lost_end"]}
    checks, rules = nb.robustness, summary(nb.trials)
    saved = 1 - summary(nb.as_read).deaths_1 / free.deaths_1
    spells = [spell_under(0.9 * p.ubar, run.path.u) for run in (lockdown, nb.free)]
    deep = [spell_under(0.5 * p.ubar, run.path.u) for run in (lockdown, nb.free)]
    slumps = [days_under(0.9, run) for run in nb.as_read.values()]
    sooner = [comes_sooner_if_looser(p, rule) for rule in nb.readings.values()]
    on_r = nb.trials["Enter at r = 1, leave at 0.9"]
    sealed = simulate(p, 200, Distancing(0, 3), Lockdown(cap=0.001))
    early = rules.first_length["λ = 3u, leave at 0.3%"]
    flat, fitted = simulate(p, model="2d"), simulate(Params(alpha=0.0095))
    loose_flat = simulate(p, lockdown=Lockdown(cap=0.4), model="2d")
    loose_peaks = rules.peak["Cap of 40%"] / free.peak, loose_flat.path.I.max() / flat.path.I.max()
    loose_deaths = simulate(p, 7300, lockdown=Lockdown(cap=0.4)).deaths[7300]
    loose_ends = loose_deaths / end.deaths_end.iloc[0], loose_flat.path.I[730] / flat.path.I[730]
    insured, rate = nb.insured.path.omega, lockdown.path.r
    settled = path.r_effective.loc[300:700]
    endemic = fraction(1 / p.r0)
    described = float(ledger.printed["fl-alpha-scale"]) / 100
    winners = [
        sum((run.with_vaccine(day) < nb.free.with_vaccine(day)).all() for run in nb.sweep)
        for day in (365, 548, 730)
    ]
    vaccine = {
        name: run.with_vaccine(365) / nb.free.with_vaccine(365) for name, run in nb.runs.items()
    }
    weak = nb.for_ever["Lockdown, α = 0.0025"].params.alpha / p.alpha
    none_saved = abs(end.deaths_end["Lockdown"] / end.deaths_end.iloc[0] - 1) < 0.005
    return [
        f"first-year deaths by {fraction(1 - locked.deaths_1 / free.deaths_1)}",
        f"add {near.min():.0f}% to {near.max():.0f}% to",
        f"and {when(90 < alone < 115, 'double')} it",
        f"Distancing {when(0.45 < peak_cut < 0.5, 'nearly halves')} the peak",
        f"still falls by {100 - free.trough:.0f}%",
        f"takes {100 * p.alpha:.1f} points off",
        f"so $h$ is {fraction(1 - 1 / p.r0)}",
        f"$, about {endemic}",
        f"reads ${1 / p.r0:.2f} < {1 / (1 + p.delta / (4 * p.beta0)):.2f}$",
        f"the period is {nb.period:.0f} days",
        f"endemic state at {fraction(flat.path.u[730] / p.ubar)} of normal",
        f"depression at {endemic} of normal",
        f"peaks at {waves.iloc[0]:.1f}% near day {waves.index[0]:.0f}",
        f"again at {waves.iloc[1]:.1f}% near day {waves.index[1]:.0f}",
        f"Activity falls to {fraction(free.trough / 100)} of normal",
        f"takes {when(path.u[548] < 0.95 * p.ubar < path.u[730], 'two years')} to recover",
        f"comes on day {found['fl-herd-day']:.0f}",
        f"peaking at {found['fl-seir-one-wave']}",
        f"dips by {when(2e-6 < 1 - nb.strong.path.u.min() / p.ubar < 6e-6, 'a few parts in a million')}",
        f"peaks at {distanced.peak:.1f}%, and activity {when(43 < distanced.trough < 57, 'halves')}",
        f"the peak falls by {peak_cut:.0%}",
        f"level of activity {when(1.9 < distanced.trough / free.trough < 2.2, 'doubles')}",
        f"output fall by {' or '.join(totals_cut)} over",
        f"{words(locked.lockdowns).capitalize()} lockdowns in",
        f"hold infection near {locked.peak:.0f}%",
        f"Activity drops to {fraction(locked.trough / 100)} of normal",
        f"for {spells[0]:.0f} days, against {spells[1]:.0f}",
        f"for {days_under(0.9, lockdown)} days",
        f"for {deep[0]:.0f} days, against {deep[1]:.0f}",
        f"% after {quiet}",
        f"starts after {first_gap(lockdown):.0f} days",
        f"leaves {first_gap(nb.as_read['The cap replaces ū']):.0f} days between",
        f"fall by {saved.iloc[1]:.0%}, and with single cuts by {saved.iloc[2]:.0%}",
        when(min(slumps) > days_under(0.9, nb.free), "On neither reading"),
        f"starts {nb.delay:.0f} days later",
        f"about {fraction(1 - both.first_length / locked.first_length)} shorter",
        f"there are {words(looser.lockdowns)} long lockdowns",
        f"rather than {words(both.lockdowns)} shorter",
        when(sooner == [False, False, True], "Only single cuts"),
        f"cases, about {FATALITY:.1%}",
        f"ranges from {near.min():.0f}% to {near.max():.0f}%",
        f"it is {alone:.0f}%, or {target:.0f}% and {cuts:.0f}%",
        f"lose {-nb.extra_loss(nb.runs['Both'], 365):.0f}% *less*",
        f"the epidemic by {nb.delay:.0f} days",
        when((undelayed > 0).mean() > 0.75, "loses *more* at most dates"),
        f"and {undelayed[365]:.0f}% more after",
        f"add only {nb.costs['Lockdown, 2 years']['α = 0.075']:.0%}",
        f"At {words(nb.settings['α = 0.075'][0].alpha / p.alpha)} times",
        when(nb.costs.loc["Two-dimensional"].max() < 0.1, "also add little"),
        f"falls from {path.omega[0]:.0%} to under {np.ceil(100 * path.omega.min()):.0f}%",
        f"falls by {wage_fall(nb.free):.1f} points from {path.omega[0]:.0%}",
        f"reduces the fall by {1 - wage_fall(nb.runs['Distancing']) / wage_fall(nb.free):.0%}",
        f"rises by {100 * (insured.max() - insured[0]):.1f} points",
        f"level is {words(100 * (path.omega[0] - insured[0]))} points",
        f"between about {rate.min():.1f} and over {int(rate.max())}",
        f"settles {when(settled.between(0.8, 1).all(), 'just under 1')}",
        f"stays {when(settled.between(0.8, 1).all(), 'just under 1')} for over a year",
        f"becomes {Params(ubar=0.8).r0:.1f}",
        f"peaks at {checks.peak['ū = 0.8, same β₀']:.1f}%, against {free.peak:.1f}%",
        f"it {found['fl-rob-2d-distancing']}",
        when(np.allclose(loose_ends, 1, rtol=0.001), "both models do reach the same final state"),
        when(max(loose_peaks) < 0.5, "the peak is less than half as high"),
        f"starts near {p.r0:.0f}",
        f"takes $r$ to {on_r.path.r.min():.1f}",
        f"every {words(round(730 / len(on_r.lockdowns), -1))} days or so",
        f"which is {np.log(100) / p.gamma:.0f} days",
        f"it takes {np.diff(sealed.lockdowns[0])[0]:.0f} days",
        f"would allow {words(early / 7)} weeks",
        f"That is {found['fl-alpha-scale']:.2f} points",
        f"and {100 * p.alpha * nb.u_end:.2f} at the endemic",
        f"would need $\\alpha = {described / p.ubar:.4f}$",
        f"$\\hat u$, $\\alpha = {described:.4f}$",
        f"must fall to {endemic}",
        f"{path.S[300]:.0f}% are still susceptible",
        f"on day {path.index[path.r_effective > 1].max():.0f}, and the second",
        f"wave peaks on day {waves.index[1]:.0f}",
        f"the date is day {herd_day(simulate(nb.variants['ū = 0.8'])):.0f}",
        f"normal share of {path.omega[0]:.0%}",
        f"$\\phi = {1.5 * p.phi * path.omega[0]:.3f}$",
        f"which is {100 * (flat.path.omega[0] - flat.path.omega[730]):.1f} points",
        f"fit $\\alpha = {when(abs(herd_day(fitted) - 300) < 2, fitted.params.alpha)}$",
        f"share falls by {wage_fall(fitted):.1f} points",
        f"We try {len(nb.sweep)} lockdown rules",
        f"output for {len(nb.sweep)} lockdown rules",
        f"loses {vaccine['Lockdown'].lost - 1:.0%} more output",
        when(winners == [1, 0, 0], "is in the corner, and none is at the later dates"),
        when((vaccine["Both"] < 1).all(), "puts the paper's lockdown in it"),
        when(np.isclose(weak, 0.1), "a tenth of the drag"),
        when(none_saved, "lockdowns save no lives"),
        when(end.deaths_end.iloc[-1] < 0.95 * end.deaths_end.iloc[-2], "do save some lives"),
        f"more than {words(int(end.lost_end['Lockdown'] / end.lost_end.iloc[0]))}fold",
    ]


GIVEN = [
    "after two years",
    "After two years",
    "over two years",
    "$N = 100$",
    r"$c = 0.2$, $\bar I = 1$ and $\underline I = 0.01$",
    "$rS/N$ is below 1",
    "to make $r(0) = 3$",
    "reproduction rate at 1",
    "we show two years",
    "not near day 300",
    "six US states",
    "only 15% of contacts",
    "keeping 70%",
    "lockdowns in two years",
    "below 90%",
    "below half of normal",
    "reports about four months",
    "passes 0.1%",
    "eight US states",
    "Three readings",
    "below 0.99%",
    "its four months",
    r"$\lambda = 0.7$",
    "cap of 30%",
    "four policies",
    "Within 90 days",
    "by day 365",
    "on day 365",
    "reaches 1%",
    "[seven or eight points]",
    "from about two-thirds",
    r"$\theta_0 = 0.05$ and $p = 1.1$",
    "illnesses of 5 to 10 days",
    "keep $r(0)$ at 3",
    r"$\bar u = 0.8$",
    "every $r(0)$ above 1",
    "$r(0) = 1.5$",
    "and $r(0) = 3$",
    r"$\lambda = 0.8$",
    "three new kinds",
    "when $r$ reaches 1",
    "trigger at $r = 1$",
    "a cap of 40%",
    "lockdowns of about three weeks",
    "on day 160",
    "six countries'",
    "by a quarter of a point",
    "On day 300",
    "last exceeds 1",
    '"roughly" two-thirds',
    "exactly two-thirds",
    "three vaccine dates",
    "Over twenty years",
    "twenty-year totals",
    r"$\alpha = 0.025$ had been",
    "divides the feedback by 100",
    "At the border r is 1",
]

CAPTIONS = {
    "Table 1. The calibration": ["figures.calibration"],
    "Figure 1. The two-dimensional model": ["figures.cycles", "damped cycles"],
    "Figure 2. Laissez-faire. There are": ["figures.laissez_faire", "With no policy, infection"],
    "Figure 3. Brazil, from": ["figures.brazil", "in Brazil"],
    "Figure 4. US states with few": ["figures.lax_states", "few restrictions"],
    "Figure 5. Strong and weak": ['"λ = 0.15": strong', "With strong distancing"],
    "Figure 6. Sweden, from": ["figures.sweden", "in Sweden"],
    "Figure 7. Lockdowns against": ['{"Lockdown": simulate', "hold infection near"],
    "Figure 8. Spain and France": ["figures.spain_and_france", "in Spain and France"],
    "Figure 9. US states with many": ["figures.strict_states", "many restrictions"],
    "Figure 10. Lockdowns with": ["figures.paths(mixed", "With distancing as well"],
    "Figure 11. The same with a cap": ["Lockdown(cap=0.3)", "a looser cap"],
    "Figure 12. Top: the fatality ratio": ["figures.deaths(", "Deaths under four"],
    "Table B1. The four policies": ["figures.outcomes(runs)"],
    "Table B2. Three readings of": ["as_read = "],
    "Figure B2. Output lost so far": ["draw_extra_loss()", "Extra lost output"],
    "Table B3. Output lost, in per cent": ["Table(100 * costs"],
    "Figure 13. The wage share under laissez-faire": ['{"Laissez-faire": free}', "creeps back"],
    "Figure 14. The wage share under each": ['show=["I", "u", "omega"]', "Distancing softens"],
    "Figure 15. Lockdowns with insurance": ['"Insured": insured', "With insurance"],
    "Figure 16. The simple and effective": ["figures.reproduction_rates", "Reproduction rates"],
    "Table B5. Robustness. The first": ["figures.checks"],
    "Table B6. Other rules": ["figures.outcomes(trials"],
    "Table B4. The wage share under other": ["wage_rules"],
    "Figure B1. Deaths after a year": ["figures.deaths_by_country", "six countries"],
    "Figure B3. Deaths against lost output": ["figures.frontier", "Deaths against lost output"],
}
