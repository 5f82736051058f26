from hypothesis import HealthCheck, settings

_seeded = {"derandomize": True, "database": None, "deadline": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=20, **_seeded)
settings.register_profile("thorough", max_examples=300, **_seeded)
settings.load_profile("quick")
