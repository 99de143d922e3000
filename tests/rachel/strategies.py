"""Scenarios over the whole range of the chapter's explorers."""

from hypothesis import strategies as st

from lockdown_economics.rachel import Params, explorers
from lockdown_economics.rachel.model import INSTRUMENTS

instruments = st.sampled_from(list(INSTRUMENTS))
scenarios = st.builds(
    Params,
    **{c.name: st.floats(c.values[0], c.values[-1]) for c in explorers.everything.controls[1:]},
)
