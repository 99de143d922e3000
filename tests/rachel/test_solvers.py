"""How exact the solvers are, what they do when SciPy fails, and the values that they accept."""

import math
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import fsolve

from lockdown_economics import rachel
from lockdown_economics.rachel import Params, equilibria, planner, variants
from lockdown_economics.rachel.accounts import Accounts
from lockdown_economics.rachel.findings import at_peak

STRONG = Params(eps=0.6)


@pytest.mark.parametrize("instrument", ["broad", "susceptible"])
def test_a_schedule_meets_its_first_order_conditions(instrument):
    shares = rachel.gradual_optimum(STRONG, instrument, 60).share.to_numpy()
    raised, lowered = (
        variants.schedule_welfare(Accounts(STRONG, instrument), shares[:, None] + step, range(61))
        for step in (1e-5 * np.eye(60), -1e-5 * np.eye(60))
    )
    slope = 1000 * (raised - lowered) / 2e-5
    assert np.clip(shares + slope, 0, 1) == pytest.approx(shares, abs=3e-5)


def test_the_optimum_holds_its_digits_under_shorter_steps():
    best, fine = rachel.optimum(Params(), "broad"), Accounts(Params(), "broad", stride=0.06)
    top = planner.climb(fine.surface, best.T0 + 0.01, best.T1 - 0.1, start_reach=0.1)
    assert [best.T0, best.T1] == pytest.approx([top.start, top.end], abs=2e-3)
    assert best.welfare_change == pytest.approx(top.height, abs=1e-6)


def test_the_equilibrium_is_a_root_of_its_conditions():
    market = rachel.equilibrium(Params())
    root = fsolve(lambda T: equilibria.incentives(Params(), T[:1], T[1:]).ravel(), [10, 40])
    assert [market.T0, market.T1] == pytest.approx(root, abs=1e-4)


def test_the_peak_is_read_between_rows():
    path = rachel.matching_path(Params(R0=3), alpha=2)
    assert at_peak(path, "S") == pytest.approx(1 / 3, abs=1e-5)


def test_a_result_can_be_edited_without_changing_the_next():
    first = rachel.gradual_optimum(STRONG, "broad", 60)
    first.share[:] = 0
    assert rachel.gradual_optimum(STRONG, "broad", 60).share.max() > 0.5


FAILED = SimpleNamespace(success=False, message="gave up")


def test_a_failed_search_for_a_brief_equilibrium_offers_no_window(monkeypatch):
    monkeypatch.setattr(equilibria, "least_squares", lambda *_, **__: FAILED)
    assert list(equilibria.trial_windows(Params()))[-1] == (0, 0)


def test_numpy_values_serve_wherever_pythons_do():
    p = Params(R0=np.array(3), eps=np.float32(0.5), T_hat=np.int64(104))
    crowded = rachel.Extension(np.array(2.0))
    assert (p, crowded) == (Params(R0=3, eps=0.5, T_hat=104), rachel.Extension(2))
    plain = rachel.outcome(p, "infected", 4, math.inf)
    case = rachel.outcome(p, np.str_("infected"), np.array(4), np.float32("inf"))
    assert case.welfare_change == plain.welfare_change
    surface = rachel.welfare_surface(p, "infected", pd.Series([4], [7]), np.array([np.inf]))
    assert surface.item() == pytest.approx(plain.welfare_change, abs=1e-4)
    assert rachel.eradication(STRONG, np.array(20_000)) == rachel.eradication(STRONG, 20_000)
    plan = rachel.outcome(p, "broad", 8, 30)
    end = rachel.replanned_end(plan, np.float32(20), np.str_("everyone"))
    assert end == rachel.replanned_end(plan, 20, "everyone")
    assert not rachel.figures.phase_plane(p, {0.5: case}, np.False_).axes[0].collections


def test_gdp_is_that_of_a_path():
    path = rachel.outcome(STRONG, "passports", 10, 30).path
    locked = (path.index >= 10) & (path.index < 30)
    gdp = STRONG.gdp("passports", locked, path.S, path.I, path.D)
    assert gdp.to_numpy() == pytest.approx(path.gdp.to_numpy())
    assert STRONG.gdp("broad", 1, S=1, I=0) == pytest.approx(0.5 * 0.8)


def test_a_plan_that_is_kept_has_the_end_of_a_much_finer_search():
    p = rachel.without_government(Params())
    plan, fine = rachel.optimum(p, "susceptible"), Accounts(p, "susceptible", stride=0.05)
    top = planner.climb(fine.surface, plan.T0, plan.T1, start_reach=0, last_reach=1e-3)
    assert rachel.replanned_end(plan, 25, "susceptible") == pytest.approx(top.end, abs=2e-4)
