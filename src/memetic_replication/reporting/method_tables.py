"""Each method's options and their defaults, from the code."""

from memetic_replication.algorithms.registry import load_method, method_names
from memetic_replication.experiments.cells import AS_RUN
from memetic_replication.experiments.defaults import default_options
from memetic_replication.reporting.formats import TextTable


def options_table() -> TextTable:
    rows = []
    for method in method_names():
        fields, written = load_method(method).Parameters.model_fields, default_options(method)
        defaults = {
            key: written.get(key, "?" if field.is_required() else field.default) for key, field in fields.items()
        }
        departed = {key: value for key, value in default_options(method, AS_RUN).items() if value != defaults[key]}
        rows.append(
            [method, *(", ".join(f"{key}={value}" for key, value in own.items()) for own in (defaults, departed))]
        )
    return TextTable("Methods", ["Method", "Options, with their defaults", "As run"], rows, 3)
