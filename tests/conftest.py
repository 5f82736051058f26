from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

# Hypothesis mixes the literals of all imported source files into its draws, and has no setting against that. The
# examples would then change with every edit and with the order of the tests, and now and then one stalls Buchberger.
providers._get_local_constants = lambda: providers._local_constants

_seeded = {"derandomize": True, "database": None, "deadline": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=20, **_seeded)
settings.register_profile("thorough", max_examples=300, **_seeded)
settings.load_profile("quick")
