"""One epidemic and one lockdown, in plain units."""

from dataclasses import dataclass

import numpy as np

from ..errors import ParameterError
from ..parameters import Checked, parameter

LAST_DAY = 1092
DAYS = f"[0, {LAST_DAY}]"


@dataclass(frozen=True)
class Scenario(Checked):
    """What all five models are told. The default disease is the one that Rachel and Lu share.

    Only Camera's people catch it twice; `reinfection_fatality` scales the deaths and the bills
    that follow. `care` is charged in every model. Left out, only Rowthorn's has medical bills.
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

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.end < self.start:
            raise ParameterError(
                f"end must be no earlier than start ({self.start}), not {self.end}"
            )

    @property
    def days(self) -> np.ndarray:
        """Each day from 0 to the vaccine."""
        return np.arange(self.vaccine_day + 1)

    @property
    def locked(self) -> np.ndarray:
        """Whether each of those days is spent in lockdown."""
        return (self.start <= self.days) & (self.days < self.end)
