"""What `config/config.yaml` and `--config` may say."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from memetic_replication.experiments.cells import READINGS
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.schema import Section
from memetic_replication.experiments.validation import require_known, validate

_PLACE = "config/config.yaml or --config: "
Names = Annotated[
    list[str], BeforeValidator(lambda names: names.split(",") if isinstance(names, str) else names), Field(min_length=1)
]


class Choices(Section):
    papers: Names = Field(["all"])
    readings: Names = Field(list(READINGS))
    tier: Literal["full", "smoke"] = "full"


def read_choices(project: Project, config: Mapping[str, Any]) -> Choices:
    """With the papers and readings spelt out, in their usual order."""
    choices = validate(Choices, dict(config), _PLACE)
    require_known(choices.papers, ["all", *project.papers], f"{_PLACE}papers")
    require_known(choices.readings, READINGS, f"{_PLACE}readings")
    papers = [name for name in project.papers if {name, "all"} & set(choices.papers)]
    return Choices(papers=papers, readings=[r for r in READINGS if r in choices.readings], tier=choices.tier)
