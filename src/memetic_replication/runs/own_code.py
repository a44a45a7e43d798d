"""The part that a user's own code plays in some runs: as their optimiser, as their suite, or as both."""

from memetic_replication.config.settings import Settings
from memetic_replication.problems.user_suites import suite_digest
from memetic_replication.runs.store import Runs
from memetic_replication.user_code import is_external, source_digest


def own_code_in(settings: Settings) -> list[str]:
    """Its names."""
    return [name for name in (settings.method, settings.suite) if is_external(name)]


def own_code_digest(settings: Settings) -> str | None:
    """None if there is no such code."""
    digests = []
    if is_external(settings.method):
        digests.append(source_digest(settings.method))
    if is_external(settings.suite):
        digests.append(suite_digest(settings.suite))
    return "+".join(digests) or None


def has_other_code(runs: Runs) -> bool:
    """Whether they rest on a user's code, and are not known to have been made with its present source."""
    return runs.code != own_code_digest(runs.settings)
