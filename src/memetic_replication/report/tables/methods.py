"""Each method's options and their defaults, from the code."""

from collections.abc import Mapping

from memetic_replication.algorithms.registry import load_method, method_names
from memetic_replication.report.formats import TextTable


def _listed(options: Mapping[str, object]) -> str:
    return ", ".join(f"{key}={value}" for key, value in options.items())


def options_table() -> TextTable:
    rows = []
    for name in method_names():
        method = load_method(name)
        defaults = {
            key: method.defaults.get(key, "?" if field.is_required() else field.default)
            for key, field in method.parameters.model_fields.items()
        }
        rows.append([name, _listed(defaults), _listed(method.as_run)])
    return TextTable("Methods", ["Method", "Options, with their defaults", "As run"], rows, 3)
