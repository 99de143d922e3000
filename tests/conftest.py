from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "book",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    phases=[Phase.generate],  # shrinking a failure of a solver would take minutes
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("book")
