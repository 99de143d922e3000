"""The economics of Rachel (2020): parameters, instruments, and the flows that they set.

Time is in weeks, compartments are population shares, and utility is the log of weekly dollars.
"""

import math
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import numpy as np

from ..arguments import checked
from ..errors import ParameterError
from ..parameters import Checked, parameter

LAST_WEEK = 5200.0


class Groups(NamedTuple):
    """A share of each of the susceptible, the infected and the recovered."""

    susceptible: Any
    infected: Any
    recovered: Any

    def total(self, S: Any, I: Any, D: Any) -> Any:
        """What they add up to, as a share of the population."""
        return self.susceptible * S + self.infected * I + self.recovered * (1 - S - I - D)


# Whom each instrument sends home.
INSTRUMENTS = {
    "susceptible": Groups(1, 0, 0),
    "infected": Groups(0, 1, 0),
    "broad": Groups(1, 1, 1),
    "passports": Groups(1, 1, 0),
}
Instrument = Annotated[str, tuple(INSTRUMENTS)]
Week = Annotated[float, f"[0, {LAST_WEEK:g}]"]


@dataclass(frozen=True)
class Params(Checked):
    """A scenario. The defaults are those of Table 1. Rates and income are weekly."""

    R0: float = parameter(2.5, "R₀", "Reproduction number", "", "(0, 20]")
    eps: float = parameter(0.36, "ε", "Effectiveness", "", "[0, 1]")
    gamma: float = parameter(7 / 18, "γ", "Removal rate", "per week", "[0.05, 7]")
    ifr: float = parameter(0.01, "f", "Fatality ratio", "", "[0, 0.5]")
    phi: float = parameter(0.5, "φ", "Infected who can work", "", "[0, 1]")
    seed: float = parameter(
        1e-4, "I(0)", "Infected at first", "", "[1e-12, 0.5]",
        "inferred", "from the week in which people go home",
    )  # fmt: skip
    rho: float = parameter(
        0.96 ** (-1 / 52) - 1, "ρ", "Discount rate", "per week", "[1e-5, 0.01]",
        basis="as 4% a year",
    )  # fmt: skip
    rbar: float = parameter(
        1.01 ** (1 / 52) - 1, "r̄", "Interest on debt", "per week", "[0, 0.01]",
        basis="as 1%; we read it as yearly",
    )  # fmt: skip
    income: float = parameter(
        60_000 / 52, "c", "Income", "$ a week", "[10, 1e7]",
        "inferred", "to be weekly, from the $10 million life",
    )  # fmt: skip
    replacement: float = parameter(0.8, "r", "Replacement rate", "", "[0.1, 1]")
    psi_wfh: float = parameter(0.5, "ψ_WFH", "Home income from work", "", "[0, 1]")
    psi_gov: float = parameter(0.25, "ψ_GOV", "Home income from the state", "", "[0, 1]")
    tau_n: float = parameter(0.25, "τ_n", "Tax on labour", "", "[0, 0.9]")
    T_hat: float = parameter(
        520.0, "T̂", "Public debt is repaid from", "weeks", "[0, 5200]",
        "inferred", "from the best lockdowns' dates",
    )  # fmt: skip

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.psi_wfh + self.psi_gov > 1 + 1e-12:
            shares = f"{self.psi_wfh:g} + {self.psi_gov:g}"
            raise ParameterError(f"psi_wfh + psi_gov must be at most 1, not {shares}")

    @property
    def beta(self) -> float:
        """The contact rate when everyone who can works."""
        return self.R0 * self.gamma

    @property
    def life(self) -> float:
        """Lifetime utility with no virus, log(c)/ρ, which is what a death forfeits."""
        return math.log(self.income) / self.rho

    @property
    def home_cost(self) -> float:
        """The utility lost in a week at home, −log r."""
        return -math.log(self.replacement)

    @property
    def infection_cost(self) -> float:
        """The utility lost by falling ill rather than being immune, before any tax."""
        weekly = self.gamma * self.ifr * self.life + (1 - self.phi) * self.home_cost
        return weekly / (self.rho + self.gamma)

    @property
    def fiscal_cost(self) -> float:
        """Borrowing for each week at home, in weeks of income: the bracket in equation (14)."""
        lost_revenue = (1 - self.psi_wfh) * self.tau_n / (1 - self.tau_n)
        return self.psi_gov * self.replacement + lost_revenue

    @checked
    def gdp(self, instrument: Instrument, share: Any, S: Any, I: Any, D: Any = 0) -> Any:
        """GDP as a share of normal, with `share` of an instrument in force. Arrays are welcome."""
        return 1 - shortfalls(self, idle_shares(self, instrument, share).total(S, I, D), D)[1]


@dataclass(frozen=True)
class Extension(Checked):
    """Our versions of two ideas that section 7 puts in words. The defaults switch both off."""

    crowding: float = parameter(0.0, "κ", "Fatality ratio is f(1 + κI)", "", "[0, 100]", "assumed")
    vaccine: float = parameter(0.0, "ν", "Hazard of a vaccine", "per week", "[0, 1]", "assumed")


NO_EXTENSION = Extension()


def contact_rate(p: Params, instrument: str, share: Any) -> Any:
    """The bracket in equation (1), when this share of the instrument's groups stays home."""
    home = INSTRUMENTS[instrument]
    return p.beta * (
        1 - p.eps + p.eps * (1 - home.susceptible * share) * (1 - home.infected * share)
    )


def epidemic_rates(
    p: Params, contact: Any, S: Any, I: Any, crowding: float = 0
) -> tuple[Any, Any, Any]:
    """The model's dynamics: the growth rates of S and of I, by (1) and (2), and the flow of deaths."""
    deaths = p.gamma * p.ifr * I
    return -contact * I, contact * S - p.gamma, deaths * (1 + crowding * I) if crowding else deaths


def idle_shares(p: Params, instrument: str, share: Any) -> Groups:
    """The share of each group that is out of work: the integrand of equation (14)."""
    home = INSTRUMENTS[instrument]
    ill_at_work = p.phi * (1 - home.infected * share)
    return Groups(home.susceptible * share, 1 - ill_at_work, home.recovered * share)


def shortfalls(p: Params, idle: Any, dead: Any) -> tuple[Any, Any]:
    """The shares of consumption and of GDP that are lost. Only work done from home counts as GDP."""
    return (1 - p.replacement) * idle + dead, (1 - p.psi_wfh * p.replacement) * idle + dead


def tax_rate(p: Params, debt: Any, deaths: Any) -> Any:
    """Equation (12): the share of a survivor's income that repays a debt, in weeks of income."""
    return p.rbar * math.exp(p.rbar * p.T_hat) * debt / (1 - deaths)


def tax_loss(p: Params, weeks_idle: Any, deaths: Any) -> Any:
    """The date-0 utility cost to a survivor of repaying the debt, by equations (12) to (14).

    It is infinite if the tax would take the whole of income.
    """
    if p.fiscal_cost == 0 or p.rbar == 0:
        return np.zeros_like(deaths)
    tax = tax_rate(p, p.fiscal_cost * weeks_idle, deaths)
    with np.errstate(divide="ignore"):
        return -np.log1p(-np.minimum(tax, 1)) * math.exp(-p.rho * p.T_hat) / p.rho
