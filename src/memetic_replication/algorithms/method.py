"""The contract between a method and everything that runs it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import BaseModel

from memetic_replication.numerics.streams import Stream
from memetic_replication.problems.evaluator import Evaluator

ParametersT = TypeVar("ParametersT", bound=BaseModel)


@dataclass(frozen=True)
class Method(Generic[ParametersT]):
    """An optimiser, as the workflow, the gate and `minimize` see it.

    A module of this package defines one as `METHOD`, and gives it its name: `mde_dc.py` holds `mde-dc`. Nothing else
    needs to list it.

    Attributes:
        parameters: The model that validates its parameters. Giving a field a default is a promise: stored runs leave
            out the parameters that are at their defaults, so a default can never change.
        run: Searches until `evaluator.finished`. It reaches the objective only through the evaluator, and draws random
            numbers only from the stream, so that a seed repeats the run.
        defaults: What `minimize` uses where its caller gives no option. They are the values of the paper that the
            method comes from, whose config has their sources. A config that leaves parameters out gets them too.
        as_run: What `minimize(reading="as-run")` changes in `defaults`.
        short_phases: Changes to the parameters under which a few thousand evaluations reach every phase, such as a
            restart. The gate has witnesses for each set of changes. A method without phases needs none.
        uses_blas: Whether its results depend on BLAS or LAPACK, and so may differ on another CPU.
        needs_even_ranges: Whether `minimize` should map very unequal ranges onto a box with equal sides.
    """

    parameters: type[ParametersT]
    run: Callable[[Evaluator, Stream, ParametersT], None]
    _: KW_ONLY
    defaults: Mapping[str, Any] = field(default_factory=dict)
    as_run: Mapping[str, Any] = field(default_factory=dict)
    short_phases: Sequence[Mapping[str, Any]] = ({},)
    uses_blas: bool = False
    needs_even_ranges: bool = False
