"""The function that makes each kind of output. A module of tables, figures or pages marks its own with `@makes`."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, TypeVar

from memetic_replication.config.identities import AS_WRITTEN, Reading
from memetic_replication.plan.outputs import Kind, Output
from memetic_replication.report.findings import Findings

Maker = TypeVar("Maker", bound=Callable[[Findings, Output], Any])
_MAKERS: dict[Kind, Callable[[Findings, Output], Any]] = {}


def makes(kind: Kind) -> Callable[[Maker], Maker]:
    def marked(maker: Maker) -> Maker:
        _MAKERS[kind] = maker
        return maker

    return marked


@cache
def _import_the_makers() -> None:
    for folder in "tables", "figures", "markdown":
        package = importlib.import_module(f"{__package__}.{folder}")
        for module in pkgutil.iter_modules(package.__path__):
            importlib.import_module(f"{package.__name__}.{module.name}")


def make(findings: Findings, output: Output) -> Any:
    """A `TextTable`, a `Plot`, which is not drawn until it is rendered, or the text of a page."""
    _import_the_makers()
    made = _MAKERS[output.kind](findings, output)
    return made if isinstance(made, str) else replace(made, caveat=findings.build.caveat)


class Shown(NamedTuple):
    """An output, as a page shows it."""

    output: Output
    content: Any
    only_in: Reading | None  # the one reading that it is for, if each has its own


def shown(findings: Findings, *kinds: Kind, key: str | None = None) -> list[Shown]:
    outputs = findings.part.outputs_of(*kinds, key=key)
    in_two_readings = {(output.kind, output.key) for output in outputs if output.reading != AS_WRITTEN}
    return [
        Shown(output, make(findings, output), output.reading if (output.kind, output.key) in in_two_readings else None)
        for output in outputs
    ]
