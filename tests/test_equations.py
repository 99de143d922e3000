import nbformat
import pytest
import sympy as sp
from sympy.parsing.latex import parse_latex

from lockdown_economics.derivation import CheckFailed
from lockdown_economics.equations import Equations
from lockdown_economics.latex import parse

NAMES = r"\gamma; f; W^I; \bar S; S; S_0; t; T; d; e; n; k; C(); C_{\max}"
gamma, f, W, herd, S, S0, t, T, d, e, n, k = sp.symbols(
    [r"\gamma", "f", "W^I", r"\bar\ S", "S", "S_0", "t", "T", "d", "e", "n", "k"]
)
C, most = sp.Function("C"), sp.Symbol(r"C_{\max}")


@pytest.fixture
def page(tmp_path, monkeypatch):
    """The equations of a chapter whose one display is given, under the tag 1."""
    monkeypatch.chdir(tmp_path)

    def write(tex):
        text = nbformat.v4.new_markdown_cell(f"So\n\n$$\n{tex} \\tag{{1}}\n$$\n")
        cells = [text, nbformat.v4.new_code_cell('Equations("smith")')]
        notebook = nbformat.writes(nbformat.v4.new_notebook(cells=cells))
        (tmp_path / "smith.ipynb").write_text(notebook, encoding="utf-8")
        equations = Equations("smith")
        equations.symbols(NAMES)
        return equations

    return write


@pytest.mark.parametrize(
    ("tex", "meaning"),
    [
        (r"\gamma\,\big(1 - f\big) W^I", gamma * (1 - f) * W),
        (r"\bar S \log(S/S_0) - S_0^2", herd * sp.log(S / S0) - S0**2),
        (r"\Big[\tfrac{1}{2} - 0.1 f\Big] / 3", (sp.Rational(1, 2) - f / 10) / 3),
        (r"e\,e^{-\gamma t}", e * sp.exp(-gamma * t)),
        (r"\int_0^\infty d\,C(t)\,dt - f", sp.Integral(d * C(t), (t, 0, sp.oo)) - f),
        (r"\sum_{k=0}^{n} \binom{n}{k} f^k", sp.Sum(sp.binomial(n, k) * f**k, (k, 0, n))),
        (r"\min\{f, C_{\max}\} + C(S - f)(1 - f)", sp.Min(f, most) + C(S - f) * (1 - f)),
        (r"\underbrace{f S}_{\text{the dead}} \\ & \quad - d", f * S - d),
        (r"\begin{pmatrix} f & -1 \cr 0 & S \end{pmatrix}.", sp.Matrix([[f, -1], [0, S]])),
    ],
)
def test_latex_is_read_as_a_person_reads_it(page, tex, meaning):
    assert page(f"T &= {tex}").define("1") == {T: meaning}


@pytest.mark.parametrize(
    "text",
    [
        r"a b - c (1 - a) - b/c a",
        r"-a^2 b^{-c} + \frac{a - b}{c}(a + b)",
        r"\log a b - \exp(-a b) c",
        r"\int_0^b a - c x dx - \sum_{k=0}^{n} k a - b",
    ],
)
def test_the_quick_parser_gives_sympys_own_tree(text):
    assert sp.srepr(parse(text)) == sp.srepr(parse_latex(text, strict=True, backend="antlr"))


def test_a_display_may_hold_several_statements(page):
    rows = r"\begin{aligned} T &= 2f, \qquad -S = d \cr t &= f \text{ and } k = n \end{aligned}"
    assert page(rows).gaps("1") == [T - 2 * f, -S - d, t - f, k - n]


@pytest.mark.parametrize(
    ("tex", "rules", "options"),
    [
        (r"T = (1 + f)^2 \\ = 1 + 2f + f^2 > 1", [{T: sp.expand((1 + f) ** 2)}], {}),
        (r"\frac{dT}{df} = 1 + \log f", [{r"\frac{dT}{df}": (f * sp.log(f)).diff(f)}], {}),
        (r"\log(f S) = \log f + \log S", [], {}),
        (r"f/S = 1 + d", [], {"gap": (f - S - d * S) / S}),
        (r"\sum_{k=0}^{n} \binom{n}{k} f^k = (1 + f)^n", [], {"at": [{n: 3}, {n: 6}]}),
        (r"\int_0^T C(t)\,dt = T + T^2", [{C: sp.Lambda(t, 1 + 2 * t)}], {}),
        (r"f + S \approx 1", [], {"at": [{f: 0.3, S: 0.7001}], "tolerance": 1e-3}),
        (r"C(f)(1 + f) = C(f) + f\,C(f)", [], {}),
        (
            r"T = \begin{pmatrix} 1 + f & S \end{pmatrix}",
            [{T: sp.ImmutableMatrix([[1 + f, S]])}],
            {},
        ),
    ],
)
def test_a_true_display_passes_and_fails_with_a_sign_changed(page, capsys, tex, rules, options):
    page(tex).check("1", *rules, **options)
    assert capsys.readouterr().out == f"✓ (1) checked: {tex}\n"
    with pytest.raises(CheckFailed, match="fails"):
        page(tex.replace("+", "-", 1)).check("1", *rules, **options)


@pytest.mark.parametrize(
    ("tex", "message"),
    [
        ("f = y", "y has not been declared"),
        ("f = f )", "cannot be read"),
        ("f + S", "no relation"),
        ("f < f", "fails"),
        (r"f \le f^2", "fails"),
        ("f = 1/0", "cannot be evaluated"),
        ("% other\nf = f", "0 displays named 1"),
    ],
)
def test_nothing_doubtful_passes(page, tex, message):
    with pytest.raises(CheckFailed, match=message):
        page(tex).check("1")


def test_a_renamed_copy_checks_its_own_equations(page, tmp_path, monkeypatch):
    page("f = 2f").path.rename(tmp_path / "mine.ipynb")
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "mine.ipynb"))
    with pytest.raises(CheckFailed, match="fails"):
        page("f = f").check("1")
