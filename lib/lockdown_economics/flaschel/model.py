"""The economics of Flaschel, Galanis, Tavani and Veneziani (2021): parameters, policies, equations.

Time is in days, and compartments are in per cent of the population.
"""

from dataclasses import dataclass
from typing import Annotated, Any

from ..arguments import accept, checked
from ..errors import Infeasible, ParameterError
from ..parameters import Checked, parameter

N = 100.0
FATALITY = 335_141 / 19.3e6  # section 3.3: US deaths over reported cases
SIGNALS = ("infections", "simple r", "effective r", "day")
RULES = ("ceiling", "reset", "target", "drag")

Days = Annotated[float, "[0.01, 36500]"]
Model = Annotated[str, ("seir", "sir", "2d")]
Share = Annotated[float, "[0, 1]"]


@dataclass(frozen=True)
class Params(Checked):
    """A scenario. The defaults are those of Appendix B and footnote 27.

    The last three serve variants: I0 adds to the seed, and the others are from section 5.2.
    """

    beta0: float = parameter(1.27273, "β₀", "Transmission rate", "per day", "[0, 100]")
    gamma: float = parameter(1 / 7, "γ", "Recovery rate", "per day", "[0.005, 2]")
    sigma: float = parameter(1 / 7, "σ", "Onset rate", "per day", "[0.005, 10]")
    delta: float = parameter(0.2, "δ", "Speed of rebound", "per day", "[0, 10]")
    alpha: float = parameter(0.025, "α", "Drag of infection", "per day", "[0, 1]")
    ubar: float = parameter(1 / 3, "ū", "Normal utilisation", "", "[0.01, 1]")
    E0: float = parameter(0.35e-4, "E₀", "Exposed at first", "%", "[0, 100]")
    eta: float = parameter(1 / 3, "η", "Wage drift", "per day", "(0, 10]")
    theta: float = parameter(0.25, "θ", "Wage response", "per day", "[0, 10]")
    p: float = parameter(0.0, "p", "Wage insurance", "", "[0, 3]", basis="as none, until Figure 15")
    phi: float = parameter(0.68175, "φ", "Wage damping", "per day", "[0.01, 10]")
    I0: float = parameter(0.0, "I₀", "Infectious at first", "%", "[0, 100]")
    power: float = parameter(1.0, "s", "Power of u in contacts", "", "[0, 4]")
    theta1: float = parameter(
        0.0, "θ₁", "Linear fall of θ in u", "per day", "[0, 10]", basis="as none"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.E0 + self.I0 > N:
            raise ParameterError(f"E0 + I0 must be at most 100, not {self.E0:g} + {self.I0:g}")
        if steady_wage_share(self, self.ubar) <= 0:
            raise ParameterError(
                f"theta1 must leave the wage share above 0, and {self.theta1:g} does not"
            )

    @property
    def r0(self) -> float:
        """The reproduction rate at normal activity, r(0)."""
        return self.beta0 * self.ubar**self.power / self.gamma


@dataclass(frozen=True)
class Distancing(Checked):
    """Contacts that depend on activity, equation (19): λ = base + slope × u."""

    base: float = parameter(0.7, "λ₀", "Contacts kept at no activity", "", "[0, 1]", "assumed")
    slope: float = parameter(0.0, "λ₁", "Rise of contacts in u", "", "[0, 10]", "assumed")


@dataclass(frozen=True)
class Lockdown(Checked):
    """A ceiling of cap × ū on u, from when the signal reaches `enter` until it falls to `leave`.

    `signal` is "infections" (I, in per cent), "simple r" or "effective r". With "day", the
    lockdown runs once, from day `enter` to day `leave`.

    `rule` offers other readings. "reset" cuts u to the cap once and lets it recover; "target" makes
    the cap the normal level in equation (10); "drag" takes `drag` a day off the growth rate of u.
    """

    cap: float = parameter(0.2, "", "Ceiling on activity", "of normal", "[0.001, 1]")
    enter: float = parameter(1.0, "Ī", "Lock down at", "% infectious", "[0, 36500]")
    leave: float = parameter(0.01, "I̲", "Reopen at", "% infectious", "[0, 36500]")
    signal: str = "infections"
    rule: str = "ceiling"
    drag: float = parameter(0.1, "", "Drag on growth", "per day", "[0, 1]", "assumed")

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "signal", accept("signal", self.signal, str, SIGNALS))
        object.__setattr__(self, "rule", accept("rule", self.rule, str, RULES))
        if self.signal == "infections":
            accept("enter", self.enter, float, "(0, 100]")
            accept("leave", self.leave, float, "[1e-12, 100]")  # I never reaches 0
        levels = f"enter ({self.enter:g}), not {self.leave:g}"
        if self.signal == "day" and self.leave < self.enter:
            raise ParameterError(f"leave must be a day no earlier than {levels}")
        if self.signal != "day" and self.leave >= self.enter:
            raise ParameterError(
                f"leave must be below {levels}, or the rule would switch endlessly"
            )


def contact_rate(p: Params, distancing: Distancing, u: Any) -> Any:
    """β, by equations (5), (16) and (19)."""
    return (distancing.base + distancing.slope * u) * p.beta0 * u**p.power


def reproduction_rate(p: Params, distancing: Distancing, u: Any) -> Any:
    """The simple rate r, which takes no account of immunity."""
    return contact_rate(p, distancing, u) / p.gamma


def activity_growth(p: Params, u: Any, I: Any, normal: float) -> Any:
    """The growth rate of u, equation (10)."""
    return p.delta * (normal - u) - p.alpha * I


def steady_wage_share(p: Params, u: Any) -> Any:
    """The wage share at which equation (18) rests, for a given u."""
    return (p.eta + (p.theta * u**-p.p - p.theta1 * u) * u) / p.phi


@checked
def endemic_state(p: Params, distancing: Share = 1.0) -> tuple[float, float]:
    """I and u at the two-dimensional model's endemic steady state, equation (13)."""
    r = p.r0 * distancing
    if r <= 1 or p.alpha == 0 or p.power == 0:
        raise Infeasible(
            "An endemic state needs a reproduction rate above 1 and feedback both ways."
        )
    u = p.ubar * r ** (-1 / p.power)
    return p.delta * (p.ubar - u) / p.alpha, u
