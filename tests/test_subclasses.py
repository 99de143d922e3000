"""A reader may extend a scenario with fields of their own, which are theirs to check."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import pytest

from lockdown_economics import ParameterError, comparison, rachel
from lockdown_economics.explorer import Slider


@dataclass(frozen=True)
class Labelled(rachel.Params):
    tags: Sequence[str] = ("mine",)
    budget: float = float("inf")


def test_our_fields_are_still_checked_and_theirs_are_left_alone():
    assert (Labelled().tags, Labelled().budget) == (("mine",), float("inf"))
    ours, theirs = (rachel.optimum(kind(eps=0.5), "broad") for kind in (rachel.Params, Labelled))
    assert theirs.welfare_change == ours.welfare_change
    with pytest.raises(ParameterError, match="eps must"):
        Labelled(eps=2)


def test_a_slider_is_whole_only_if_its_parameter_is():
    assert not Slider.of(comparison.Scenario, "infectious_days", 7, 20).whole
    assert Slider.of(comparison.Scenario(), "start", 7, 20).whole
