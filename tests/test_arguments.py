from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

import numpy as np
import pandas as pd
import pytest

from lockdown_economics import ParameterError
from lockdown_economics.arguments import Columns, Size, accept, checked

Share = Annotated[float, "(0, 1]"]


@pytest.mark.parametrize(
    ("kind", "given", "plain"),
    [
        (Share, np.where(True, 0.75, 0), 0.75),
        (Share, np.float32(0.5), 0.5),
        (Share | None, None, None),
        (Annotated[float, "[0, inf]"], np.inf, float("inf")),
        (int, np.array(3.0), 3),
        (bool, np.True_, True),
        (Literal["a", "b"], np.array("b"), "b"),
        (Annotated[str, {"a": 1}], np.str_("a"), "a"),
        (Sequence[Share], np.array([0.5, 1]), [0.5, 1.0]),
        (Sequence[int], pd.Index([2, 3]), [2, 3]),
        (Mapping[str, int], {np.str_("a"): np.int8(1)}, {"a": 1}),
    ],
)
def test_numpy_forms_become_plain(kind, given, plain):
    assert repr(accept("x", given, kind)) == repr(plain)


@pytest.mark.parametrize(
    ("kind", "given", "error", "message"),
    [
        (Share, 0, ParameterError, r"x must be a number in \(0, 1\], not 0"),
        (float, np.inf, ParameterError, "not inf"),
        (Share, np.True_, TypeError, "not True"),
        (Share, np.array([0.5, 0.5]), TypeError, "a number"),
        (int, 2.5, ParameterError, "a whole number"),
        (Literal["a"], "b", ParameterError, "one of 'a', not 'b'"),
        (Sequence[str], "ab", TypeError, "a sequence"),
        (Sequence[float], np.eye(2), TypeError, "a sequence"),
        (Annotated[Sequence[float], Size(2, 2)], [1], ParameterError, "hold 2 values, not 1"),
        (Mapping[str, Share], {"a": 2}, ParameterError, r"x\['a'\] must"),
        (Mapping[str, Share], [1], TypeError, "a dictionary"),
        (Annotated[pd.DataFrame, Columns(["b"])], pd.DataFrame({"a": [1]}), ParameterError, "'b'"),
    ],
)
def test_a_wrong_value_is_refused(kind, given, error, message):
    with pytest.raises(error, match=message):
        accept("x", given, kind)


def test_a_checked_function_gets_plain_values_and_names_its_faults():
    @checked
    def scaled(share: Share, times: int = 2) -> float:
        return share * times

    assert type(scaled(np.array(0.5), times=np.int64(3))) is float
    with pytest.raises(TypeError, match=r"^times must"):
        scaled(0.5, "3")
    with pytest.raises(TypeError, match=r"scaled.*share"):
        scaled()
