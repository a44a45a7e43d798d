"""A binding says which runs stand behind a number. Whatever cannot be bound is an error in the config."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_WRITTEN
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import Slot
from memetic_replication.config.schema import Departure
from memetic_replication.errors import UserError


@dataclass(frozen=True)
class Binding:
    cell: Cell
    read_at: int  # true evaluations, or generations
    decimals: int | None = None  # each run's error is first rounded to this many

    def rounded(self, errors: np.ndarray) -> np.ndarray:
        return errors if self.decimals is None else errors.round(self.decimals)


def read_at(cell: Cell, checkpoint: int, departures: Iterable[Departure] = ()) -> Binding | None:
    """The cell at a checkpoint, if its runs report it. Some departures change no run, but only how it was read."""
    decimals = None
    for departure in departures:
        checkpoint = departure.checkpoints.get(checkpoint, checkpoint)
        decimals = departure.decimals or decimals
    if checkpoint not in cell.settings.reported_checkpoints():
        return None
    return Binding(cell, checkpoint, decimals)


def bind(project: Project, slot: Slot, place: str, checkpoint: int | None = None) -> Binding:
    """The slot's runs at a printed checkpoint; by default at their end. `place` starts any error."""
    entrant = slot.entrant
    cell = project.protocol(entrant.paper).serving.get(slot)
    if cell is None:
        raise UserError(f"{place}: {entrant.name} has no {slot.reading} runs on {slot.problem}")
    end = cell.settings.end
    if entrant.variant:  # it may be served by the first part of longer runs
        end = min(end, cell.paper.all_variants[entrant.variant.key].stop_at or end)
    wanted = checkpoint or end
    if wanted > end:
        raise UserError(f"{place}: {entrant.name} ends at {end:,} on {slot.problem}, and so never reaches {wanted:,}")
    binding = read_at(cell, wanted, cell.departures.values())
    if binding is None:
        raise UserError(f"{place}: the runs of {cell.name} do not report {wanted:,}; add it to checkpoints")
    return binding


def _only_extends_the_budget(departure: Departure, written: Cell) -> bool:
    """If so, the as-run runs, read differently or earlier, already are the experiment without this departure."""
    if departure.parameters or departure.switches or departure.sees_bias is not None:
        return False
    return departure.budget is None or departure.budget.limit(written.id.dimension) > written.settings.budget


def bind_ablation(project: Project, as_run: Cell, undone: str, checkpoint: int | None) -> Binding | None:
    """The as-run reading without one departure, if the record holds that experiment."""
    protocol, departure = project.protocol(as_run.id.paper), as_run.departures[undone]
    others = [other for name, other in as_run.departures.items() if name != undone]
    if ablation := protocol.cells.get(replace(as_run.id, undone=undone)):
        return read_at(ablation, checkpoint or ablation.settings.budget, others)
    written = protocol.serving[Slot(as_run.id.entrant, as_run.id.problem, AS_WRITTEN)]
    if _only_extends_the_budget(departure, written):
        end = written.settings.end if departure.budget else as_run.settings.end
        return read_at(as_run, checkpoint or end, others)
    if not any(other.changes_runs for other in others):
        return read_at(written, checkpoint or written.settings.end, others)
    return None
