from lockdown_economics import lu
from tests.prose import when, words


def lost_after_the_cure(p, s):
    """Years of output that Lu's missing capital costs, as it returns along the saddle path."""
    free, locked = (
        lu.transition(p, 1 - s.strength, days, 0, outbreak=s.seed).path.k[s.vaccine_day]
        for days in (0, s.end)
    )
    return (1 - (locked / free) ** (1 - p.alpha)) / -lu.saddle_roots(p)[0] / 365


def results(nb):
    c, s, m, further = nb.comparison, nb.scenario, nb.millions, nb.further
    assert s == nb.explorers.AT_ONCE, "The explorers must run the chapter's scenario."
    first, line = m.iloc[0], m.max(axis=1)
    assert nb.found[first.name].name == (s.start, s.end, s.strength)
    paper, missed = c.adapters.rowthorn.Params(), s.infectious_days * c.adapters.WORK_MISSED
    bill = 7 * paper.pi_a / paper.gamma / c.adapters.BRITISH_OUTPUT - missed
    last, alike = c.run(s, "Rachel").iloc[-1], ["Rowthorn", "Rachel", "Lu"]
    late = c.compare(nb.no_vaccine)
    prevented = (late.cases_free - late.cases_locked)[alike].max()
    endemic = c.run(nb.no_vaccine, "Camera").infectious.iloc[-1] / (1 - 1 / s.R0)
    kinds = [slice(1, 3), slice(3, 5), slice(5, 8), slice(8, 10), slice(10, 12)]
    spans = [nb.np.ptp([line.iloc[0], *line.iloc[rows]]) for rows in kinds]
    same_cost = nb.np.ptp(m.iloc[1:3][alike].to_numpy(), axis=1).max()
    longest = max(values.name[1] for values in list(nb.found.values())[8:])
    unmoved = max(nb.in_all_five(nb.menu[:1], **row) for row in list(nb.changes.values())[9::2])
    harmless = c.choices.common_tally(nb.replace(s, reinfection_fatality=0), nb.menu[:1]).saved
    repeats = 1 - harmless.Camera / nb.saved.Camera
    assert harmless.idxmax() == "Camera", "It must lead with no repeats counted."
    halved = further["Half as deadly"] / first.max()
    short, slow = (nb.in_all_five(nb.menu[1:], rollout=days) for days in (0, 180))
    infected, lost, pays, gain = nb.chosen.iloc[:, 0]
    assert abs(pays / first.Rachel - 1) < 0.1 and (nb.chosen.iloc[3, 1:] == 0).all()
    advice = c.advice(nb.benefits)
    hedge, regret = advice["Least worst regret"], nb.benefits.max() - nb.benefits
    losers = (nb.benefits.loc[hedge] < 0).sum()
    sooner = (0, hedge[1] - 14, hedge[2])
    off_menu = c.net_benefits(nb.replace(s, imported=10), nb.low, [sooner]).min(axis=None)
    assert sooner not in nb.benefits.index
    later = lost_after_the_cure(c.adapters.lu_params(s), s)
    return [
        f"a {s.end / 7:.0f}-week lockdown",
        f"is £{first.max():.1f}m, {words(round(first.max() / first.min()))} times the lowest",
        f"between £{line.min():.1f}m and £{line.max():.1f}m (",
        f"vary {words(len(spans))} assumptions",
        f"changes go {when(further['κ = 300'] > line.max(), 'further')}",
        f"In that figure, {when(min(spans[:3]) > max(spans[3:]), 'three')} matter",
        f"costs {words(bill)} days of output to treat",
        f"stops {1 - c.run(s, 'Rachel').output[200]:.0%} of output whatever",
        f"a case costs {bill + missed:.0f} days of output",
        f"work comes to {missed:.0f} days",
        f"lockdown {when(endemic < 0.5, 'usually')} wipes",
        f"models {last.infectious:.1%} of people",
        f"and {1 - s.seed - last.cases:.0%} are still",
        f"fewer than {nb.math.ceil(prevented)} infections",
        f"about £{round(nb.POUNDS, -2):,.0f} a person",
        f"for a life is {nb.low:.0f} years",
        f"value comes to {nb.high:.0f} years, or £{nb.high * nb.POUNDS / 1e6:.1f}m.",
        f"so $c = {nb.closed.Lu:.2f}$",
        f"lasts $T = {s.end / 365:.2f}$ years",
        f"infect {words(nb.example.cases_free.Lu / 10)} people in",
        f"gives {s.strength * s.end / 365 / (0.9 * s.fatality):.0f} years of output",
        f"model gives {nb.example.break_even.Lu:.0f}, or £{first.Lu:.1f}m.",
        f"output is {1 - c.run(s, 'Lu').output[s.end]:.0%} below",
        f"more than {when(1 < later / nb.costs.Lu < 2, 'double')} $V^*$",
        f"so that {when(round(nb.example.lost_free.Flaschel) == 50, 'half a year')}'s output is lost",
        f"highest value is {first.idxmax()}'s",
        f"to within £{nb.math.ceil(10 * same_cost) / 10}m.",
        f"Here the models differ {when(nb.np.ptp(m.to_numpy(), axis=1).argmax() == 4, 'most')}",
        f"to {longest / 7:.0f} weeks at most",
        f"would reach £{unmoved:.1f}m.",
        f"Over {when(0.5 < repeats < 0.6, 'half')} of this",
        f"value of life, {when(line.min() > 0.3, 'no row')} pays",
        f"only above £{further['κ = 300']:.1f}m.",
        f"vaccine gives £{further['Together']:.1f}m.",
        f"fatality {when(abs(halved - 2) < 1e-6, 'doubles')} every",
        f"gives £{further['Six months']:.1f}m, and",
        f"gives £{further['Two years']:.1f}m.",
        f"above £{short:.1f}m, close",
        f"pays at a {when(slow < line.iloc[-1], 'lower')} value than the long one",
        f"infects {infected:.1f}% and not {nb.example.cases_free.Rachel:.0f}%",
        f"costs {lost:.0f}% of the year's",
        f"at most {gain:.0f}% of a year's output, against {nb.gains.Rachel.iloc[0]:.0f}% in",
        f"gain {when(nb.most < 10, 'ten dollars')} by",
        f"keep {nb.people[0.75].replacement:.0%} of their income",
        f"menu of {len(nb.benefits)} policies",
        f"until day {hedge[1]} with a cut of {hedge[2]:.0%} has",
        f"at most {regret.loc[hedge].max():.0f}% of a year's output. But",
        f"loss in {words(losers)} model",
        f"on day {sooner[1]}, off the menu, would {when(0 < off_menu < 1, 'narrowly')} pay",
        f"second rule does {when(advice['Best worst case'][1] == 0, 'nothing')}",
    ]


GIVEN = [
    "kills 1%",
    "Five models",
    "five models",
    "five papers",
    "five answers",
    "all five",
    "$I/100$",
    "| £2m | About ten million dollars |",
    "lasts 18 days, and at first infects 2.5 others",
    "One person in a hundred is infectious on day 0",
    "cuts contacts by 75%",
    "day 266",
    "day 365",
    "day 730",
    "on day 0",
    "per 100 people",
    "does a tenth of that harm",
    "full lockdown costs 35%",
    "with 10,000 people",
    "paper's £2m for a life",
    "cites £200,000 to £300,000",
    "$B = 0$",
    "in ten, so take $n = 0.9$",
    "$f = 0.01$",
    "fell by about 25%",
    "uses 36% and 60%, not 75%",
    r"$\kappa = 100$ they halve them when 1% are",
    "$1 - cd/0.75$",
    "half that loss",
    "fell by 60 percentage points",
    "explain only 7 of them",
    "steps of two weeks",
    "row of five marks",
    "A cut of 36%",
    r"$\kappa = 300$ at half the cost",
    "a cost of 25% together with the half-costly",
    "wait of six months",
    "wait of two years",
    "takes 180 days",
    r"$\varepsilon = 0.75$",
    "With a cut of 75%",
    "a life at £2m",
    "paper uses £2m",
    "at £2m a life",
    "costs 25% of output",
]

CAPTIONS = {
    "Figure 1. One epidemic": ["figures.paths", "Infections and output"],
    "Table 1. The division": ["Table(pd.DataFrame(parts)"],
    "Figure 2. Break-even values": ["effects(millions)", "five marks"],
    "Table 2. Net benefits": ["Table(gains"],
    "Figure 3. Rachel's model": ["staying_home(", "falls to a low level"],
    "Table 3. What an immediate": ["Table(chosen"],
    "Figure 4. Regret at £2m": ["figures.regrets(benefits", "table of regrets"],
}
