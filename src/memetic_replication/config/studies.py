"""The cells of the studies. They stay out of the record, and have seeds that it does not use."""

import hashlib
import json
from dataclasses import dataclass, replace

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import VariantId
from memetic_replication.config.protocol import base_cells, grid_points
from memetic_replication.config.schema import Change, Paper

STUDY_TARGETS = {"calibrate": "calibration", "power": "power", "mutate": "mutation"}  # with the folder of its tables


@dataclass(frozen=True)
class FaultCell:
    """A cell of the power study: an algorithm with something wrong on purpose."""

    cell: Cell
    fault_name: str
    fault: Change


@dataclass(frozen=True)
class CandidateCell:
    """A cell of the calibration: an algorithm with one choice for what its paper leaves open."""

    cell: Cell
    is_configured: bool  # this is the choice that the record uses


def fault_cells(name: str, paper: Paper) -> list[FaultCell]:
    bases = list(base_cells(name, paper)) if paper.faults else []
    found = []
    for key, fault in paper.faults.items():
        for base in bases:
            if base.is_in(fault) and base.id.dimension in paper.dimensions:
                cell = base.adjusted(fault, f"{paper.file}: faults.{key}").with_own_seeds("fault")
                found.append(FaultCell(cell.with_id(variant=VariantId(f"fault-{key}")), key, fault))
    return found


def _candidate(cell: Cell, configured: Cell) -> CandidateCell:
    """Named by how it differs from the configured choice. A parameter that it lacks is at its default."""
    own, other = cell.settings.parameters, configured.settings.parameters
    if own == other:
        return CandidateCell(cell.with_id(variant=VariantId("calibration")), is_configured=True)
    changed = {key: own.get(key, "default") for key in own | other if key not in own or own[key] != other.get(key)}
    digest = hashlib.sha256(json.dumps(changed, sort_keys=True).encode()).hexdigest()[:8]
    return CandidateCell(cell.with_id(variant=VariantId(f"calibration-{digest}")), is_configured=False)


def candidate_cells(name: str, paper: Paper) -> list[CandidateCell]:
    """Each candidate on each calibration cell. The configured choice is always among them."""
    calibration = paper.calibration
    if calibration is None:
        return []
    chosen = calibration.cells
    functions = calibration.functions or chosen.function or paper.functions
    dimensions = chosen.dimension or paper.dimensions
    stop_at = max(chosen.evaluations) if chosen.evaluations else None
    found = {}
    for base in base_cells(name, paper):
        algorithm = base.id.algorithm
        if algorithm in calibration.readings and base.id.function in functions and base.id.dimension in dimensions:
            configured = replace(base, seeds=calibration.seeds_for(algorithm))
            configured = configured.with_settings(stop_at=stop_at).with_own_seeds("calibration")
            points = [point for grid in calibration.readings[algorithm] for point in grid_points(grid)]
            for point in [{}, *points]:
                cell = configured.with_parameters(point, f"{paper.file}: calibration.readings.{algorithm}.")
                candidate = _candidate(cell, configured)
                found[candidate.cell.id] = candidate
    return list(found.values())
