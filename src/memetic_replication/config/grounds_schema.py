"""What `config/common-ground.yaml` may say. `docs/baselines.md` explains each key."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from memetic_replication.config.identities import Reading
from memetic_replication.config.schema import Count, Name, OnASuite, RunCount, Section

GROUNDS_FILE = "config/common-ground.yaml"
Functions = Annotated[list[Count], Field(min_length=1)]


class Venue(OnASuite):
    """Some algorithms on a suite in one dimension, all with the same evaluations and runs."""

    dimension: Count
    evaluations: Count
    runs: RunCount
    entrants: Annotated[dict[str, Reading], Field(min_length=1)]  # by `paper/algorithm` or `paper/algorithm+variant`


class GroundSpec(Venue):
    title: str
    about: str = ""
    classes: Annotated[dict[str, Functions], Field(min_length=1)]  # of functions; together they are the ground's
    switches: dict[str, Functions] = Field(default_factory=dict)  # the functions on which each is on
    reference: str  # the entrant that each paper's algorithm is tested against
    highest_target: Annotated[float, Field(gt=0)] = 100  # the targets go from here down to the suite's floor

    @property
    def functions(self) -> list[int]:
        return sorted(function for members in self.classes.values() for function in members)

    @model_validator(mode="after")
    def _has_each_function_once(self) -> Self:
        if len(set(self.functions)) < len(self.functions):
            raise ValueError("classes: a function is in two of them; leave it in one")
        return self


class BiasTest(Venue):
    """Its suite must have all optima at the centre, and a switch `shifted` that moves them."""

    about: str = ""
    also_as_run: list[str] = Field(default_factory=list)  # entrants that are tested in that reading too


class GroundsFile(Section):
    grounds: Annotated[dict[Name, GroundSpec], Field(min_length=1)]
    centre_bias: BiasTest
