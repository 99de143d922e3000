"""How code in a notebook's kernel learns that the site is being built."""

# The builder sets this variable. Outputs then hold what only the site shows, such as its sliders.
BUILDING = "LOCKDOWN_ECONOMICS_BUILDING"
