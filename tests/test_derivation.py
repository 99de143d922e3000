import pytest
import sympy as sp

from lockdown_economics.derivation import CheckFailed, check, confirm

x = sp.Symbol("x", real=True)


def test_a_true_step_is_shown(capsys):
    check("y", (x + 1) ** 2 - 1, x * (x + 2))
    assert "✓ y = x" in capsys.readouterr().out


@pytest.mark.parametrize("pair", [(sp.sqrt(x**2), x), (sp.eye(2), sp.diag(1, x))])
def test_a_false_step_raises(pair):
    with pytest.raises(CheckFailed, match="differ"):
        check("y", *pair)


@pytest.mark.parametrize("holds", [False, None, x > 0, sp.false])
def test_a_false_or_undecided_claim_raises(holds):
    with pytest.raises(CheckFailed):
        confirm("x is positive", holds)
