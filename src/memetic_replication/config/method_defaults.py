"""A method of ours runs with its defaults wherever a config gives it no value."""

from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.schema import Choice, Paper
from memetic_replication.user_code import is_external

_NOTE = "The method's default"


def with_defaults(paper: Paper) -> Paper:
    """They are shown as assumed. An algorithm that has all the parameters it needs stays as it is."""
    algorithms = dict(paper.algorithms)
    for key, algorithm in paper.algorithms.items():
        if is_external(paper.method_of(key)):
            continue
        method, given = load_method(paper.method_of(key)), algorithm.parameters
        needed = {name for name, field in method.parameters.model_fields.items() if field.is_required()}
        if needed - given.keys():
            assumed = {
                name: Choice(value=value, basis="assumed", note=_NOTE) for name, value in method.defaults.items()
            }
            algorithms[key] = algorithm.model_copy(update={"parameters": assumed | given})
    return paper.model_copy(update={"algorithms": algorithms})
