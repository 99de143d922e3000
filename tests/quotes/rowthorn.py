from tests.prose import fraction, when, words


def millions(number, digits=0):
    return f"{number:.{digits}f} million"


def thousands(number):
    return f"{number:.0f} thousand"


def results(nb):
    p, np, rowthorn = nb.p, nb.np, nb.rowthorn
    rows, boxed = rowthorn.table(nb.exact), rowthorn.table(nb.toolbox)
    base, early, late = (rows.loc[name] for name in ("Baseline", "Early start", "Two years"))
    traced, free, path = rows.loc["Test and trace"], nb.nothing.path, nb.baseline.path
    idle, found = rowthorn.table_row(nb.nothing), nb.claims.set_index("id").computed
    printed = nb.theirs.printed.rename(columns={v: k for k, v in rowthorn.report.COLUMNS.items()})
    gaps = (boxed - printed).dropna().drop(["Nil value", "Nil value, capped"]).abs().max()
    cost_gap = (rows.cost / printed.cost - 1)[list(nb.best)].abs().max()
    switch, ends = (
        nb.switch / 1000,
        [branch[-1].params.pi_d / 1000 for branch in (nb.suppression, nb.mitigation)],
    )
    herd, crosses = fraction(1 - 1 / p.r0), path.index[path.r > 1][0]
    doubling = 7 * np.log(2) / (p.beta0 - p.gamma)
    locked = rows.duration[rows.duration > 0]
    longest = nb.curve[-3]
    over = free.D[5] > 0.99 * free.D.iloc[-1]
    first_four = ((rows / printed - 1).loc[list(nb.by_value)[:4], "cost"].abs() < 0.01).all()
    tracing = nb.best["Test and trace"].params.tracing
    most_cases = nb.best["Test and trace"].path.I.loc[tracing.start :].max()
    slack = p.gamma * tracing.a * most_cases < tracing.b * tracing.M
    stricter = rowthorn.optimum(nb.Params(pi_d=1000, tracing=tracing)).lockdown_weeks > 0
    stricter &= rows.duration["Low value"] == 0
    spending = (path.q.iloc[:-1] / p.q_max) ** (1 + p.phi)
    in_lockdown = spending[spending.index < base.duration].sum() / spending.sum()
    early_deaths = path.D[base.duration] - path.D[0] > path.D.iloc[-1] / 2
    last_week = nb.best["Early start"].path.I.idxmax() == nb.best["Early start"].params.T
    capped = rows.loc["Two years, capped"]
    low, high = (rowthorn.table_row(outcome) for outcome in nb.curve[-2:])
    highest = rowthorn.simulate(p, p.q_max).path.S.iloc[-1]
    between = nb.extra[2].loc[nb.curve[-2].path.S[26] : nb.curve[-1].path.S[26]]
    middle_wins = between.index[0] < nb.extra[4].idxmin() < between.index[-1]
    guessed, guessed_at, size, place = (nb.jumps[column] for column in nb.jumps)
    fair = (abs(guessed / size - 1)[:3] < 0.1).all() and (guessed_at / place)[:3].max() < 1.1
    false_jump = guessed["φ = 3"] > 10 and size["φ = 3"] < 0.5
    missed_jump = guessed.iloc[-1] < 0.5 and size.iloc[-1] > 50
    tightest = rowthorn.switch_point(nb.Params(cap=p.I0)) / 1000
    spared = nb.best["Two years"].path.S.iloc[-1]
    above = (rows - printed).deaths.dropna().between(0.9, 1.4).mean() > 0.5
    line, ceiling = nb.switches.iloc[:, 0], np.ceil(nb.switches.iloc[:, 1].max() / 1000)
    waits = [nb.Params(pi_d=1000 * ceiling, T=T, tracing=tracing) for T in (60, line.index[-1])]
    unlocked = not any(rowthorn.optimum(wait).lockdown_weeks for wait in waits)
    return [
        f"cases stay {when(slack, 'within its capacity')}",
        f"a lockdown of {base.duration:.1f} weeks, then",
        f"the jump comes at £{switch:.2f}m",
        f"it becomes £{nb.needed[0.74] / 1000:.0f}m if",
        f"The {when(first_four, 'first four rows')} reproduce",
        f"lockdown costs £{1000 * p.weekly_cost(p.q_max):.0f} a head",
        f"needs only {herd} to be",
        f"goes on to {1 - nb.spared:.0%}",
        f"is £{1000 * p.infection_price:,.0f} a week, of which all but £{1000 * p.pi_a:,.0f}",
        f"faster removal, by {rowthorn.Tracing.a * rowthorn.Tracing.c:.0%}",
        f"peaks at {millions(idle.peak)} after about {words(free.I.idxmax())} week",
        f"level off at {1000 * round(idle.deaths):,} within {when(over, 'five weeks')}",
        f"The peak of {millions(idle.peak)} and the {thousands(idle.deaths)}",
        f"infections {when(abs(doubling - 1.5) < 0.1, 'double every day and a half')}",
        f"falls from {millions(base.peak, 1)} to almost",
        f"Deaths reach {1000 * round(base.deaths):,}",
        f"We count {thousands(base.deaths)}",
        f"maximum of {path.q.max():.2f} for {base.duration:.1f} weeks",
        f"down near {path.q.median():.2f} for most",
        f"The lockdown's {base.duration:.1f} weeks",
        f"about {path.r[0]:.1f} in lockdown",
        f"in week {crosses:.0f}, and shoots above {int(path.r.iloc[-1])} just",
        f"with some {words(round(p.T - crosses, -1))} weeks to go",
        f"agree within {when(cost_gap < 0.005, 'half of one per cent')}",
        f"they peak at {millions(late.peak)}",
        f"from {thousands(base.deaths)} to {thousands(early.deaths)}",
        f"more than {words(int(late.deaths / base.deaths))}fold",
        f"nearly {when(0.5 < traced.cost / base.cost < 0.56, 'halves')} the economic cost",
        f"to about {fraction(nb.best['Test and trace'].path.q[30])} by",
        f"at {traced.duration:.1f} weeks against {base.duration:.1f}",
        f"value of life of £{switch:.1f}m",
        f"jumps to {when(abs(high.duration - 3.5) < 0.2, 'three and a half weeks')}",
        f"slowly to {longest.lockdown_weeks:.0f} weeks at £{longest.params.pi_d / 1000:.0f}m",
        f"itself gets £{found['rm-text-10-weeks-phi1']:.0f}m, and so do we",
        f"gives all {words((locked == printed.duration[locked.index]).sum())} non-zero",
        f"{when(nb.neighbours['70% lockdown'].lockdown_weeks == 0, 'by only 70%')}",
        f"its horizon is {nb.best['Early start'].params.T:.0f} weeks",
        f"which is {millions(0.05 * rowthorn.POPULATION / 1e6, 2)}",
        f"within {when(gaps.deaths < 0.1, 'a hundred')}, and costs within £{np.ceil(gaps.cost):.0f}",
        f"run, {millions(boxed.peak['Two years'], 2)}",
        f"has {thousands((boxed - printed).deaths['Nil value, capped'])} fewer",
        f"jump at {when(abs(ends[1] - 1.68) < 0.01, 'very nearly £1.68m')}",
        f"between £{ends[0]:.2f}m and £{ends[1]:.2f}m",
        f"we have £{found['rm-text-switch-cap']:.2f}m",
        f"It is {found['rm-text-cap-ratio']:.0f}% above that, or {rowthorn.CAP / p.I0 - 1:.0%} above",
        f"{when(early_deaths, 'Most deaths')} come during",
        f"make up only {in_lockdown:.0%} of",
        f"its peak {when(last_week, 'in the last week')}",
        f"the plateau {when(nb.exact['Two years'].params.T == 2 * p.T, 'twice as long')}",
        f"peak by {when(capped.peak < late.peak / 2, 'more than half')}",
        f"deaths by only {1 - capped.deaths / late.deaths:.0%}",
        f"{when(stricter, 'at £1m a life it makes a lockdown')} worth",
        f"only above £{int(nb.needed[0.75] / 1000)}m a life",
        f"jump from {low.deaths:.0f} to {thousands(high.deaths)}",
        f"from $S = {(1 + p.phi / 2) / p.r0:.2f}$ up to {highest:.2f}",
        f"above {2 * (p.r0 * highest - 1):.1f} the range",
        f"At £{nb.tied.pi_d / 1000:.2f}m a life. Left",
        f"costs more, but by {when(0.005 < between.max() < 0.01, 'less than 1%')}",
        f"a middle $S$ is {when(middle_wins, 'cheapest')}",
        f"locates the jump {when(fair, 'fairly well')}",
        f"that the full model {when(false_jump, 'lacks')}",
        f"the full model {when(missed_jump, 'jumps even')}",
        f"cross at £{switch:.2f}m",
        f"cross, at £{switch:.2f}m",
        f"infection, gives £{tightest:.2f}m",
        f"ours costs £{rows.cost['Nil value']:,.0f}",
        f"a value of £{1000 * round(nb.implied_value):,}",
        f"We chose $q_{{\\max}} = {nb.fitted:.2f}$",
        f"counts are {when(above, 'about a thousand')} above",
        f"adds £{found['rm-t1-do-nothing-cost-as-j'] - idle.cost:,.0f} for",
        f"It is {1 - spared:.0%}, and the share *never* infected is {spared:.0%}",
        f"is below £{ceiling:.0f}m at every",
        f"tracing, £{ceiling:.0f}m a life is enough",
        f"waits of {waits[0].T:.0f} weeks or more have {when(unlocked, 'no lockdown')}",
        f"adds £{1000 * round((line[104] - line[52]) / 52):,} to",
        f"a wait of {np.interp(p.pi_d, line, line.index):.0f} weeks",
    ]


GIVEN = [
    "with two million cases",
    "that if a life is worth £2m",
    "Below £1.68m it",
    "ten-week lockdown is best only above £10m",
    "The £10m is fragile",
    "by 74%, not by the 75%",
    "Three convex cost curves",
    "the first eight weeks",
    "against the paper's 60",
    "Setting $r = 1$",
    "creeps up through 1",
    "stays close to 1",
    "let $r$ pass 1",
    r"cheap ($\phi = 4$)",
    r"save less ($\phi = 1$)",
    "Infections in four scenarios",
    "With a two-year wait",
    "along the cap of 3.3 million",
    "under four scenarios",
    "Starting one week earlier",
    "Waiting two years",
    "or 3.3 million people",
    "lowers the two-year peak",
    "half a week late",
    "$a = 0.5$ and $c = 1.6$",
    "by week 30",
    "for about ten weeks",
    "holds: ten weeks",
    "£200,000 to £300,000",
    r"With $\phi = 1$ and $\pi_A = 3$",
    "hold $r$ near 1",
    "differentiate it twice",
    "in week 26",
    r"At $\phi = 2$ a",
    r"At $\phi = 4$ a",
    r"from $\phi = 1$ to $\phi = 2.5$",
    r"jump at $\phi = 3$",
    r"even at $\phi = 4$",
    "between £1m and £3m",
    "the switch at £1.68m",
    "the paper has £1.56m",
    "we used 3.3 million",
    "policy costs £1,139",
    "*close*, within 2%",
    "baseline's cost of £6,589",
    "$I_0 = 0.030$ and $R_0 = 0.021$",
    "4.7 weeks from an infected share of $10^{-8}$",
    "steps of $h = 0.1$",
    "a round 5% of people",
    "half a step of deaths",
    "all three conventions",
    "of the two-year run",
    "against 7.0",
    "prints £14,342",
    "two-year run is said to be over 40%",
    "of 3.3 million is said to be just over 50% above the initial 2 million",
    "half way to herd immunity",
    "At £2m a life, suppression",
    "the paper assumes 52",
    "half way through the year",
    "at exactly 1 until",
]

CAPTIONS = {
    "Figure 1. The weekly cost": ["figures.cost_curves", "convex cost curves"],
    "Figure 2. No intervention": ["figures.epidemic(nothing", "Without intervention"],
    "Figure 3. The baseline optimum": ["figures.epidemic(baseline", "Under the optimal policy"],
    "Figure 4. The optimal policy is": ['{"Optimal policy": baseline}', "stays at its maximum"],
    "Figure 5. The reproduction rate": ["figures.reproduction_rate", "The reproduction rate"],
    "Table 1. Optimal paths compared": ['{"Do nothing": nothing} | best'],
    "Figure 6. Infections under four": ["figures.infections", "Infections in four"],
    "Figure 7. Policy with and without": ["tracing_from=20", "With test and trace, severity"],
    "Table 2. Optimal paths and the value": ["figures.beside_paper(by_value)"],
    "Figure 8. The optimal lockdown": ["figures.lockdown_length", "The optimal lockdown"],
    "Figure 9. Deaths against economic cost": ["figures.frontier", "Deaths against"],
    "Figure B1. At £1.62m a life": ["plateaus()", "settle on a plateau"],
    "Table B1. The size and the place": ["predicted_jump"],
    "Table B2. The optimised rows": ["figures.beside_paper(toolbox)"],
    "Figure B2. Two local optima": ["figures.two_optima", "both strategies exist"],
    "Figure B3. Suppression is optimal": ["figures.regime_map", "needed for suppression"],
}
