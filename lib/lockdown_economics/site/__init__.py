"""Building the website. Nothing here is needed to run a model."""

__all__: list[str] = []

# Set while the site is built. The notebooks' kernels inherit it, and then precompute the sliders.
BUILDING = "LOCKDOWN_ECONOMICS_BUILDING"
# Set while the notebooks are refreshed, so that whatever they draw from the public data is stored.
STORING = "LOCKDOWN_ECONOMICS_STORING"
