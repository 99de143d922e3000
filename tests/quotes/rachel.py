import re

import numpy as np

from lockdown_economics import rachel
from lockdown_economics.ledger import printed_claims
from lockdown_economics.rachel import Params, optimum
from lockdown_economics.rachel.orbits import orbit
from lockdown_economics.rachel.theorems import harm_of_lifting
from lockdown_economics.rachel.variants import eradications
from tests.prose import fraction, when, words


def fiscal_cuts(**changes):
    """By how many weeks the budget shortens the S-only and the broad optimum."""
    p = Params(**changes)
    free = rachel.without_government(p)
    return [optimum(free, i).duration - optimum(p, i).duration for i in ("susceptible", "broad")]


def cost_of_the_rule(p):
    """The share of the best broad lockdown's benefit that is lost by starting at the trigger."""
    _, start = rachel.trigger(p)
    (welfare,) = rachel.welfare_surface(p, "broad", [start], start + np.arange(0, 80, 0.5))
    best = optimum(p, "broad").welfare_change
    return (best - welfare.max()) / (best - welfare[0])


def results(nb):
    p, claims, cases, untaxed = nb.p, nb.claims.set_index("id"), nb.cases, nb.untaxed
    ours, none, private = claims.computed, cases["No lockdown"], untaxed["Equilibrium"]
    failed = claims.index[claims.cause == "result"]
    false = printed_claims("rachel").evidence[failed].filter(regex="prop(?!8)").nunique()
    few = re.findall(r"[-+]\d\.\d\d", claims.note["ra-fig11-correlation"].replace("−", "-"))[1:]
    S_star, _ = rachel.trigger(nb.strong)
    I_star, week = orbit(S_star, 1 / p.R0, 1, 0), p.home_cost + nb.fiscal
    isolating = p.eps * p.beta * p.infection_cost * ours["ra-sinf"] / (p.phi * week)
    best, lengths = untaxed["Optimum"], nb.lengths
    gap = lengths["S-only"] - lengths.Equilibrium
    harm = harm_of_lifting(optimum(Params(R0=4, eps=0.5), "broad"))
    mild = optimum(Params(eps=0.6, ifr=0.001), "broad")
    isolated = 1 - optimum(nb.strong, "infected").deaths / none.deaths
    forgone = private.deaths - untaxed["Immediate and permanent"].deaths
    as_printed = optimum(Params(eps=0.6, replacement=1, psi_gov=0), "broad")
    fewer = 1 - np.mean([cases[n].deaths for n in ("S-only", "Broad", "Passports")]) / none.deaths
    shifts = nb.inferred.iloc[1:2, :4] - nb.inferred.iloc[0, :4]
    taxed = nb.inferred["Broad end"].filter(like="Tax") - nb.inferred["Broad end"]["Ours"]
    pairs = [(w["Baseline"], case) for w in nb.windows.values() for case in list(w.values())[1:]]
    usual, crowded = (nb.windows["Strong lockdown"][n] for n in ("Baseline", "Crowding, κ = 5"))
    immunity = np.interp(nb.losses.index, list(nb.immunity), list(nb.immunity.values()))
    timed, at_once = (np.interp(0, nb.losses[c] - immunity, nb.losses.index) for c in nb.losses)
    starts = np.arange(0, 14, 0.25)
    (gone,), _ = eradications(nb.strong, "broad", np.array([12.0]))
    passports = -eradications(nb.strong, "passports", starts)[1].max() / 100 * p.life * p.income
    (_, weak), (_, sooner) = fiscal_cuts(), fiscal_cuts(T_hat=104)
    strong = max(fiscal_cuts(eps=0.6) + fiscal_cuts(eps=0.6, T_hat=104))
    lost = 1 - best.path[["consumption", "gdp"]].min()
    unmatched = claims[claims.index.str.startswith("ra-s53") & (claims.verdict == "differs")]
    return [
        f"Where {words(false)} claims fail",
        f"miss by up to {when(0.5 < nb.gap.max(axis=None) < 1, 'a point')}",
        f"smaller than the printed ones, by up to {when(nb.gap.max(axis=None) < 1, 'a point')}",
        f"jumps to {ours['ra-fig1-countries']:.0f} by May",
        f"We count {ours['ra-fig1-countries']:.0f} of {ours['ra-fig1-total']:.0f}",
        f"{words(nb.parameter_table(p).Source.str.startswith('inferred').sum()).title()} values",
        f"{none.peak:.0f}% are infected at the peak and only {100 - none.ever_infected:.0f}% escape",
        f"needs {ours['ra-herd-share']:.0f}% to be infected, but {none.ever_infected:.0f}% are",
        f"They are {ours['ra-eps-bar']:.2f} and {ours['ra-eps-hat']:.1f}.",
        f"By then {words(10 * (1 - S_star))} people in {when(S_star < 1, 'ten')}",
        f"any seed below {p.home_cost / (p.eps * p.beta * p.infection_cost):.1%}",
        f"though by only {when(round(7 * (best.T0 - private.T0)) == 1, 'a day')}",
        f"from {none.peak:.0f}% to {best.peak:.0f}% and deaths by "
        f"{fraction(1 - best.deaths / none.deaths)}",
        f"consumption falls by {fraction(lost.consumption)} and GDP by "
        f"{when(0.5 < lost.gdp < 0.6, 'over half')}",
        f"Consumption falls by up to {fraction(lost.consumption)}",
        f"from a start near week {best.T0:.0f}",
        f"$G$ is about {nb.weeks_saved:.0f}",
        f"loses {cost_of_the_rule(Params(eps=0.4)):.0%} of the lockdown's benefit",
        f"it loses {cost_of_the_rule(Params(eps=0.39)):.0%}",
        f"broad lockdown is {when(mild.duration == 0, 'none at all')}",
        f"cuts them by {isolated:.0%}",
        f"this rate is {p.gamma * I_star:.1%} of people a week",
        f"as much as {p.gamma * I_star * p.infection_cost / week:.0f} weeks of lockdown",
        f"until {fraction(nb.blunt['S-only'].peak / 100)} of people are ill at once",
        f"it is {words(nb.starts['ε = 0.4'].diff().iloc[-1])} weeks early",
        f"the benefit is {isolating:.0f} times the cost",
        f"valley near a start of week {cases['S-only'].T0:.0f}",
        f"a start of about week {nb.blunt['Broad'].T0:.0f}",
        f"only {words(gap.iloc[0] - gap.iloc[1])} of the {words(gap.iloc[0])} weeks",
        f"about {when(round(ours['ra-s55-years'], 1) == 1.5, 'a year and a half')} of income",
        f"recovers {fraction(1 - cases['Equilibrium'].dollars / none.dollars)} of that",
        f"is {few[0].replace('-', '−')} among",
        f"and {few[1]} among",
        f"buys {fraction((1 - nb.model.contact_rate(p, 'broad', 0.5) / p.beta) / p.eps)} of the",
        f"peaks near {round(nb.shaded['Broad'].share.max(), 1):.0%} at home",
        f"plan to end in week {nb.overlooked_end:.0f}",
        f"can happen with {when(harm_of_lifting(cases['Passports']) > 1, 'weak passports')}",
        rf"loses about \${round(harm, -1):.0f} a head",
        f"the equilibrium in week {cases['Equilibrium'].T0:.0f}",
        f"life of {when(round(ours['ra-vsl']) == 10, 'ten million dollars')}",
        f"every date by {words(shifts.abs().mean(axis=None))} weeks",
        f"end by about {when(round(taxed.abs().max()) == 1, 'a week')}",
        f"losing {fraction(1 - p.replacement)} of consumption and "
        f"{fraction(1 - p.psi_wfh * p.replacement)} of GDP",
        f"quotes {words(len(unmatched))} figures",
        f"where we find {ours['ra-s53-herd-optimal']:.0f}",
        f"All {words(len(unmatched))} figures agree",
        f"saves {forgone:.3f}% of people",
        f"broad lockdown by {fiscal_cuts(eps=0.6)[1]:.1f} weeks",
        f"from week {as_printed.T0:.0f} to week {as_printed.T1:.0f}",
        f"gives nearer {fraction(fewer)}",
        f"so she loses only {fraction(1 - p.psi_wfh)} of her tax",
        f"we find {weak:.1f} weeks, or {sooner:.1f} if",
        f"gives more than {strong:.1f}",
        f"formula gives {ours['ra-prop8-0075']:.1%}",
        f"in all {words(sum(new.T0 < old.T0 for old, new in pairs))} cases",
        f'"longer" in {words(sum(new.duration > old.duration for old, new in pairs))}',
        f"the peak from {usual.peak:.0f}% to {crowded.peak:.0f}%",
        f"wave that peaks at {crowded.path.I.loc[crowded.T1 :].max():.0%}",
        f"immunity at about {timed:.2f}",
        f"immediate start at about {at_once:.2f}",
        f"passes about {timed:.2f}",
        f"takes {(gone - 12) / 52:.1f} years",
        rf"loss of \${round(passports, -3):,.0f} a head against "
        rf"\${round(-nb.blunt['Passports'].dollars, -3):,.0f}",
        f"would take {ours['ra-s71-36y']:.0f} years",
    ]


GIVEN = [
    r"\varepsilon = 0.36$",
    r"\varepsilon = 0.6$",
    r"At $\varepsilon = 0.4$",
    r"at $\varepsilon = 0.39$",
    r"at $\varepsilon = 0.385$",
    "if $f$ is 0.1%",
    r"at $\mathcal R_0 = 4$ and $\varepsilon = 0.5$",
    "starts in week 12",
    "cuts deaths by 20–33%",
    "cuts deaths by about a fifth",
    "by 15–20%",
    "three combinations",
    r"at $\varepsilon = 0.383$",
    "date 0",
    "date-0",
    "the paper 140 of 152",
    "four instruments",
    "four kinds",
    "Four instruments",
    "we chose 0.5",
    "1% had been infected",
    "after twelve weeks",
    "differ in three ways",
    "Six panels over 80 weeks",
    "against one week saved",
    "saves more than one week",
    "Three have a valley",
    "the paper says, three look alike",
    "the four optima",
    "31 European countries",
    "the five with most cases",
    "the five with most deaths",
    "twice as many people have four times as many meetings",
    "half a broad lockdown",
    "the 60 weeks that we allow",
    "the three groups",
    "in week 25",
    "Table 1 prints week 39",
    "Section 5.2 gives 0.001",
    "gives 0.001%, and illustrates it by 6,600 Britons, which is 0.0001",
    "We took ten years",
    "but not with week 104",
    "A tenfold change in the seed",
    "a 48-week year",
    "before week 52, and were still divided by 52",
    "among them 36 weeks",
    "five or six weeks",
    "starts after two years",
    "said to infect 7.5%",
    "printed in three ways",
    "puts $G$ at one week",
    'headed "Year 1"',
    r"At $\kappa = 5$ it doubles when a fifth",
    "vaccine is 18 months",
    r"At $\mathcal R_0 = 4$",
    "two weeks earlier, and then two weeks later",
]

CAPTIONS = {
    "Figure 1. Countries that": ["figures.workplace_closures", "closed workplaces"],
    "Figure 2. The epidemic with no lockdown": ["figures.phase_plane(p)", "One arch"],
    "Figure 3. A lockdown from the first day": ["figures.phase_plane(firm", "a second arch"],
    "Figure 4. Deaths in the UK": ["figures.uk_deaths", "Reported UK deaths"],
    "Figure 5. The equilibrium and the optimum": ["figures.phase_plane(no_budget", "an inset"],
    "Figure 6. The same cases in time": ["figures.time_paths", "Six panels"],
    "Figure 7. The loss from the virus": ['figures.welfare_maps({"S-only"', "A blue valley"],
    "Figure 8. The best strong lockdown": ["figures.phase_plane(strong", "slides down"],
    "Figure 9. The four instruments": ["cases[name] for name in names", "under a weak lockdown"],
    "Figure 10. The same at": ["optimum(strong, instrument)", "a narrow band"],
    "Table 1. The equilibrium and the four optima": ["figures.beside_paper"],
    "Figure 11. Deaths by": ["figures.beds_and_deaths", "Two scatter plots"],
    "Figure 12. A vaccine": ["figures.discoveries", "a vaccine moves"],
    "Figure 13. The free epidemic": ["figures.matching", "quadratic matching"],
    "Figure B1. The best schedules": ["figures.gradual", "the best schedule"],
    "Figure B2. The best broad lockdown": ["figures.windows", "Bars show"],
    "Figure B3. The two strategies": ["figures.eradication", "The loss from eradication"],
}
