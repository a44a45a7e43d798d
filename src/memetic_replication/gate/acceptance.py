"""What `memrep record` demands before it takes changed code: that its cells are run again, or shown unchanged."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId, Entrant
from memetic_replication.gate.agreement import compare_runs, first_difference
from memetic_replication.gate.replay import replay_run, sampled_run
from memetic_replication.gate.witness_traces import Comparison, WitnessKey
from memetic_replication.gate.witnesses import witnesses
from memetic_replication.runs.store import Runs


def doubted_cells(cells: list[Cell], comparisons: Mapping[WitnessKey, Comparison]) -> list[Cell]:
    """Those with a witness that changed, or with none left that vouches for them."""
    seen: dict[CellId, set[Comparison]] = defaultdict(set)
    for witness in witnesses(cells):
        for cell in witness.cells:
            seen[cell.id].add(comparisons[witness.key])
    doubted = {cell for cell, outcomes in seen.items() if "changed" in outcomes or "same" not in outcomes}
    return [cell for cell in cells if cell.id in doubted]


def changed_by_whole_replays(cells: Iterable[Cell], recorded: Mapping[CellId, Runs]) -> list[Cell]:
    """Replays one run of each to its end. Once one differs, so may any run of that algorithm that was not replayed."""
    seen, changed = [], set[Entrant]()
    for cell in cells:
        seen.append(cell)
        algorithm, runs = cell.id.entrant.base, recorded[cell.id]
        if algorithm not in changed and first_difference(replay_run(runs, sampled_run(cell.id, runs)), runs):
            changed.add(algorithm)
    return [cell for cell in seen if cell.id.entrant.base in changed]


def changed_by_new_runs(cells: list[Cell], new: Mapping[CellId, Runs], recorded: Mapping[CellId, Runs]) -> list[Cell]:
    """Those of every algorithm that drifts in any of the new runs, as the gate judges them."""
    changed = {cell.entrant.base for cell in compare_runs(new, recorded).drift}
    return [cell for cell in cells if cell.id.entrant.base in changed]
