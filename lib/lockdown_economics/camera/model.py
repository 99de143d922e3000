"""The model of Camera and Gioffré (2021): its parameters, and the laws of one period's draws."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
from scipy.special import gammaln, xlog1py, xlogy

from ..errors import NotConverged, ParameterError
from ..parameters import Checked, parameter

# Log probabilities below this become 0, since tinier numbers would slow every product.
NEGLIGIBLE = -230.0

Count = Annotated[int, "[0, inf)"]  # and at most N
Periods = Annotated[int, "[0, 5000]"]


@dataclass(frozen=True)
class Params(Checked):
    """A scenario. The defaults are the highly transmissible disease of Figures 6 and 7."""

    N: int = parameter(1000, "N", "Population", "people", "[4, 200000]")
    s: float = parameter(0.2, "s", "Chance of symptoms", "", "[0, 1]")
    eta: float = parameter(2 / 3, "η", "Transmissibility", "", "[0, 1]")
    a: float = parameter(0.25, "a", "Chance of recovery", "", "[0, 1]")
    h: float = parameter(0.01, "h", "Chance of a vaccine", "", "[0, 1]")
    delta: float = parameter(
        0.995, "δ", "Discount factor", "", "(0, 1]", "inferred", "from Figure 8"
    )
    ybar: float = parameter(
        1.0, "ȳ", "Income from a trade", "", "(0, 1e6]", "inferred", "from Figure 8"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.N % 2:
            raise ParameterError(f"N must be even, so that everyone has a partner, not {self.N}")

    @property
    def p(self) -> float:
        """The chance that a proposed mixed match passes on the infection."""
        return (1 - self.s) * self.eta


@lru_cache(maxsize=4)
def log_factorials(N: int) -> np.ndarray:
    return gammaln(np.arange(1, N + 2))


def normalised(logs: np.ndarray, possible: np.ndarray) -> np.ndarray:
    """Probabilities from their logs, along the last axis.

    Dividing by the sum removes rounding, and only rounding: a formula that is off is an error.
    """
    weights = np.exp(logs, where=possible & (logs > NEGLIGIBLE), out=np.zeros(logs.shape))
    total = weights.sum(axis=-1, keepdims=True)
    if np.abs(total - 1).max() > 1e-6:
        raise NotConverged("a probability law does not sum to one")
    return weights / total


def mixed_law(N: int, k: Any, mixed: Any) -> np.ndarray:
    """λ: the chance of each number of mixed matches when k are infected, by footnote 10."""
    log = log_factorials(N)
    possible = (mixed <= np.minimum(k, N - k)) & ((k - mixed) % 2 == 0)
    ways = mixed * np.log(2) + log[k] + log[N - k] + log[N // 2] - log[N] - log[mixed]
    # abs() keeps the indices of impossible cases in range.
    ill_pairs, healthy_pairs = abs(k - mixed) // 2, abs(N - k - mixed) // 2
    return normalised(ways - log[ill_pairs] - log[healthy_pairs], possible)


def binomial_law(N: int, trials: Any, successes: Any, chance: float) -> np.ndarray:
    """The binomial law in equations (3) and (4), for up to N trials. SciPy's is ten times slower."""
    failures = abs(trials - successes)
    counts = np.arange(max(np.max(trials), np.max(successes)) + 1)
    log = log_factorials(N)[: len(counts)]
    per_success, per_failure = xlogy(counts, chance) - log, xlog1py(counts, -chance) - log
    logs = log[trials] + per_success[successes] + per_failure[failures]
    return normalised(logs, successes <= trials)
