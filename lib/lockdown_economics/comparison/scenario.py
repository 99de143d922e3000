"""One epidemic and one lockdown, in plain units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import ParameterError
from ..parameters import Checked, parameter

LAST_DAY = 1092
FULL = 0.75  # the cut in contacts of a full lockdown, as we infer it for Rowthorn
DAYS = f"[0, {LAST_DAY}]"


@dataclass(frozen=True)
class Scenario(Checked):
    """What all five models are told. The default disease is the one that Rachel and Lu share.

    Only Camera's people catch it twice; `reinfection_fatality` scales the deaths and the bills
    that follow. `care` is charged in every model. Left out, only Rowthorn's has medical bills.

    The last five fields are ours, act alike in all the models, and are off by default.
    `lockdown_cost` is the output lost in a cut of 75%, with other cuts in proportion, in place of
    each paper's own. With `caution`, people keep only 1/(1 + κI) of their contacts. `imported`
    infects the susceptible from abroad, even in a lockdown. With a `rollout` there is no cure:
    from `vaccine_day` the risk of infection falls in a straight line to zero, and counting stops then.
    """

    R0: float = parameter(2.5, "R₀", "Reproduction number", "", "(0, 8]", "assumed")
    infectious_days: float = parameter(18, "1/γ", "Infectious for", "days", "[3, 60]", "assumed")
    latent_days: float = parameter(
        5.2, "", "Latent for", "days", "[0.5, 30]", "assumed", "where modelled"
    )
    seed: float = parameter(0.01, "I₀", "Infectious on day 0", "share", "[1e-4, 0.5]", "assumed")
    start: int = parameter(28, "T₀", "Lockdown starts", "day", DAYS, "assumed")
    end: int = parameter(112, "T₁", "Lockdown ends", "day", DAYS, "assumed")
    strength: float = parameter(0.6, "", "Cut in contacts", "share", "[0, 0.95]", "assumed")
    fatality: float = parameter(0.01, "f", "Deaths per infection", "share", "(0, 1]", "assumed")
    vaccine_day: int = parameter(
        365, "T", "Vaccine and cure arrive", "day", f"[1, {LAST_DAY}]", "assumed"
    )
    reinfection_fatality: float = parameter(
        1.0, "", "Harm of a repeat infection", "share of the first's", "[0, 1]", "assumed"
    )
    care: float | None = parameter(
        None, "", "Medical bill for a case", "days of output", "[0, 3650]", "assumed"
    )
    lockdown_cost: float | None = parameter(
        None, "c", "Cost of a full lockdown", "share of output", f"[0, {FULL}]", "assumed"
    )
    caution: float = parameter(0.0, "κ", "Unprompted distancing", "", "[0, 1000]", "assumed")
    caution_cost: float = parameter(
        0.5, "", "Cost of that distancing", "share of a lockdown's", "[0, 1]", "assumed"
    )
    imported: float = parameter(
        0.0, "", "Imported cases", "per million a day", "[0, 100]", "assumed"
    )
    rollout: int = parameter(0, "", "Vaccination takes", "days", "[0, 365]", "assumed")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.end < self.start:
            raise ParameterError(
                f"end must be no earlier than start ({self.start}), not {self.end}"
            )

    @property
    def extended(self) -> bool:
        """Whether it assumes something that the papers' own solvers cannot follow."""
        return self.lockdown_cost is not None or any([self.caution, self.imported, self.rollout])

    def contacts(self, infectious: Any) -> Any:
        """The share of their contacts that people choose to keep."""
        return 1 / (1 + self.caution * infectious) if self.caution else 1.0

    def unprotected(self, days: np.ndarray) -> np.ndarray:
        """The share of the risk of infection that the vaccine has not yet removed."""
        if not self.rollout:
            return np.ones(len(days))
        return np.interp(days, [self.vaccine_day, self.vaccine_day + self.rollout], [1, 0])

    @property
    def days(self) -> np.ndarray:
        """Each day from 0 to the vaccine, or to the end of its rollout."""
        return np.arange(self.vaccine_day + self.rollout + 1)

    @property
    def locked(self) -> np.ndarray:
        """Whether each of those days is spent in lockdown."""
        return (self.start <= self.days) & (self.days < self.end)
