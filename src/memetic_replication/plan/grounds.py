"""The plan of the common ground: which runs stand for each contender, and which files are made from them."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from memetic_replication.config.cells import Cell
from memetic_replication.config.grounds import CENTRE_BIAS, SHIFTED, CommonGround, Contender, Ground
from memetic_replication.config.grounds_schema import GROUNDS_FILE
from memetic_replication.config.identities import CellId, VariantId
from memetic_replication.config.project import COMMON_GROUND, Project
from memetic_replication.errors import UserError
from memetic_replication.plan.outputs import figure_folder, table_folder

GROUND_TIDY_TABLES = ["medians", "ranks", "duels", "targets", "centre-bias", "cells"]
MARKDOWN_PAGE = "results/hold-up.md"


def table_stem(name: str) -> str:
    return f"{table_folder(COMMON_GROUND)}/{name}"


def figure_path(name: str) -> str:
    return f"{figure_folder(COMMON_GROUND)}/{name}.svg"


class CentredAndShifted(NamedTuple):
    centred: Cell
    shifted: Cell


@dataclass(frozen=True, eq=False, repr=False)
class GroundPlan:
    project: Project
    common: CommonGround
    name = COMMON_GROUND
    tidy_tables = GROUND_TIDY_TABLES

    def cell(self, ground: Ground, contender: Contender, function: int) -> Cell:
        """Its first `ground.spec.runs` runs count, up to `ground.spec.evaluations`."""
        if reused := ground.reused.get((contender.key, function)):
            return reused
        guest = CellId(ground.experiment, contender.key, function, ground.spec.dimension)
        return self.project.protocol(ground.experiment).cells[guest]

    def cells_on(self, ground: Ground) -> list[Cell]:
        return [self.cell(ground, contender, f) for contender in ground.contenders for f in ground.spec.functions]

    def bias_cells(self, contender: Contender) -> list[CentredAndShifted]:
        """For each function."""
        cells, dimension = self.project.protocol(CENTRE_BIAS).cells, self.common.centre_bias.dimension
        return [
            CentredAndShifted(
                centred=cells[CellId(CENTRE_BIAS, contender.key, function, dimension)],
                shifted=cells[CellId(CENTRE_BIAS, contender.key, function, dimension, VariantId(SHIFTED))],
            )
            for function in self.project.paper(CENTRE_BIAS).functions
        ]

    @cached_property
    def cells_read(self) -> list[Cell]:
        """With every cell beside the papers', since it accounts for their cost."""
        cells = [cell for ground in self.common.grounds for cell in self.cells_on(ground)]
        cells += self.project.cells_of(*self.project.beside_the_papers)
        return list({cell.id: cell for cell in cells}.values())

    @property
    def files_read(self) -> list[Path]:
        homes = [*self.project.papers.values(), *self.project.baselines.values()]
        return [Path(file) for file in dict.fromkeys([GROUNDS_FILE, *(home.file for home in homes)])]

    @property
    def table_names(self) -> list[str]:
        of_each = [f"{ground.name}-{kind}" for ground in self.common.grounds for kind in ("ranks", "duels", "errors")]
        return [*of_each, "centre-bias"]

    @property
    def figure_names(self) -> list[str]:
        return ["ranks", *(f"{ground.name}-targets" for ground in self.common.grounds)]

    @property
    def paths(self) -> list[str]:
        tables = [f"{table_stem(name)}.{suffix}" for name in self.table_names for suffix in ("csv", "md", "tex")]
        return [*tables, *map(figure_path, self.figure_names), MARKDOWN_PAGE]


def plan_common_ground(project: Project) -> GroundPlan:
    if project.common_ground is None:
        raise UserError(f"this project has no {GROUNDS_FILE}; run the command outside it, to use the package's own")
    return GroundPlan(project, project.common_ground)
