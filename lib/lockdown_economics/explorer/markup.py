"""The elements of an explorer on the static site, which explorer.js brings to life."""

from html import escape

from .controls import Control, by_group, name_html
from .declaration import Declaration
from .view import Look, View

NO_SCRIPTS = (
    "<noscript><style>.explorer { display: none } .still { display: block !important }</style>"
    "<p>This is a still picture. Turn on JavaScript to move the sliders.</p></noscript>"
)


def slider_html(control: Control) -> str:
    values = control.values
    return (
        f"<div><label><span>{name_html(control)} <output aria-hidden='true'></output></span>"
        f'<input type="range" name="{escape(control.name)}" min="0" '
        f'max="{len(values) - 1}" value="{values.index(control.default)}" '
        f'aria-label="{escape(control.word)}" aria-description="{escape(control.note)}" '
        f'autocomplete="off"></label><small>{escape(control.note)}</small></div>'
    )


def option_html(control: Control) -> str:
    symbol = f" ({control.name})" if control.symbol else ""
    return f'<option value="{escape(control.name)}">{escape(control.word + symbol)}</option>'


def controls_html(explorer: Declaration) -> str:
    """Every slider, or a menu of parameters with the first one's slider and the rest in reserve."""
    controls = explorer.site_controls
    if not explorer.one_at_a_time:
        return "".join(map(slider_html, controls))
    options = "".join(
        f'<optgroup label="{escape(title)}">{"".join(map(option_html, some))}</optgroup>'
        for title, some in by_group(controls).items()
    )
    whose = "the paper’s" if explorer.reference else "their starting"
    return (
        '<div><label><span>Parameter to move</span><select aria-label="Parameter to move" '
        f'autocomplete="off">{options}</select></label>'
        f"<small>The others stay at {whose} values.</small></div>"
        f"{slider_html(controls[0])}<template>{''.join(map(slider_html, controls))}</template>"
    )


def legend_html(label: str, pen: Look) -> str:
    dash = " ".join(str(2 * length) for length in pen.dash)
    mark = (
        f'<circle cx="14" cy="5" r="4" fill="{pen.colour}"/>'
        if pen.dots
        else f'<path d="M0 5H28" stroke="{pen.colour}" stroke-width="{pen.width + 0.5}" '
        f'stroke-dasharray="{dash}" opacity="{pen.opacity}"/>'
    )
    return f'<li><svg width="28" height="10" aria-hidden="true">{mark}</svg> {escape(label)}</li>'


def explorer_html(explorer: Declaration, usual: View, look: dict[str, Look], payload: str) -> str:
    """The whole element. Its id, which addresses use, is the name that its module gives it."""
    module = getattr(explorer.function, "__globals__", {})
    name = next((name for name, value in module.items() if value is explorer), "explorer")
    panels = "".join(
        f'<div><p>{escape(panel.title)}</p><div class="plot"></div></div>' for panel in usual.panels
    )
    kind = "panels swept" if explorer.swept else "panels"
    return (
        f'<div class="explorer mathjax_ignore tex2jax_ignore" id="explore-{name}">'
        f'<form class="controls">{controls_html(explorer)}</form>'
        '<p class="notice" role="status"></p>'
        '<div class="headline" aria-live="polite"></div>'
        f'<div class="{kind}" role="img" aria-label="{escape(explorer.description)}">{panels}</div>'
        f'<script type="application/json">{payload}</script>'
        f'<div class="footer"><ul>{"".join(legend_html(*item) for item in look.items())}</ul>'
        '<button type="button">Reset</button></div>'
        f'<div class="python"><code>{escape(usual.code)}</code>'
        '<button type="button" aria-live="polite">Copy Python</button></div></div>'
    )


def still_html(explorer: Declaration, png: str, numbers: list[str]) -> str:
    """The picture that takes the explorer's place on paper, and where scripts do not run."""
    caption = escape(" · ".join(["The explorer at its first setting", *numbers]))
    image = f'<img alt="{escape(explorer.description)}" src="data:image/png;base64,{png}">'
    return f'<div class="still mathjax_ignore tex2jax_ignore">{image}<p>{caption}</p></div>{NO_SCRIPTS}'
