"""DE/current-to-pbest/1/bin with an archive: the steps of a generation that all forms of SHADE share."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, fma, load, store, where, zeros
from memetic_replication.numerics.ordering import sort_descending
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.archive import Archive, admit
from memetic_replication.operators.mutants import Mutant, add_difference, binomial_trial
from memetic_replication.operators.population import Population, copy_member, evaluate_trial
from memetic_replication.operators.success_history import SuccessHistory, note_success
from memetic_replication.problems.box import Box, Repair
from memetic_replication.problems.evaluator import Evaluator


class PbestDe(Struct):
    members: Population
    size: int  # the first so many members are alive
    archive: Archive
    archives_trials: bool  # a success archives the trial, as some programs do by mistake; else the beaten parent
    history: SuccessHistory
    ranking: Indices  # of the members, the best first
    merits: Vector  # the members' values, negated for sorting
    mutant: Mutant
    trials: Population
    trial_scales: Vector  # the F of each member's trial
    trial_rates: Vector  # and its CR

    @classmethod
    def create(
        cls,
        first: Population,
        evaluator: Evaluator,
        *,
        slots: int,
        archive_capacity: int,
        archive_overwrites: bool,
        archives_trials: bool,
    ) -> "PbestDe":
        """Takes over the population `first`: from now on, use `members`."""
        size = len(first)
        archive_rows = archive_capacity
        if not archive_overwrites:
            archive_rows += size  # for the newcomers of one generation
        x = zeros(size + archive_rows, evaluator.box.dim)
        x[:size] = first.x
        return cls(
            members=Population(x=x[:size], values=first.values, caches=first.caches, births=first.births),
            size=size,
            archive=Archive(
                x=x, rows=np.arange(size, len(x)), capacity=archive_capacity, overwrites=archive_overwrites
            ),
            archives_trials=archives_trials,
            history=SuccessHistory.create(slots, size),
            ranking=np.arange(size),
            merits=np.zeros(size),
            mutant=Mutant.create(),
            trials=Population.empty(size, evaluator),
            trial_scales=np.zeros(size),
            trial_rates=np.zeros(size),
        )


@compiled
def rank_members(de: PbestDe) -> None:
    for member in range(de.size):
        de.merits[member] = -de.members.values[member]
    sort_descending(de.ranking[: de.size], de.merits)


@inlined
def draw_except(limit: int, first: int, second: int, stream: Stream) -> int:
    """A whole number below `limit` that is neither `first` nor `second`."""
    drawn = below(stream, limit)
    while drawn in (first, second):
        drawn = below(stream, limit)
    return drawn


@inlined
def aim(de: PbestDe, member: int, scale: float, elite: int, donor: int, far_donor: int, stream: Stream) -> None:
    """Set the mutant x + F(x_pbest − x) + F(x_donor − x_far_donor), with pbest drawn from the best `elite` members."""
    mutant = de.mutant
    mutant.base = member
    mutant.differences = 0
    add_difference(mutant, scale, de.ranking[below(stream, elite)], member)
    add_difference(mutant, scale, donor, far_donor)
    de.trial_scales[member] = scale


@inlined
def _halfway_back(trial: Vector, parent: Vector, box: Box) -> None:
    """Move each variable that was clipped to a bound to midway between that bound and the parent."""
    for at in range(0, len(trial), WIDTH):
        x, origin = load(trial, at), load(parent, at)
        is_inside = (x > load(box.lower, at)) & (x < load(box.upper, at))
        store(trial, at, where(is_inside, x, fma(x - origin, 0.5, origin)))


@compiled
def try_mutant(de: PbestDe, member: int, rate: float, forced: int, evaluator: Evaluator, stream: Stream) -> None:
    """Cross the member with the mutant, and evaluate that trial. `forced` is as in `binomial_trial`."""
    trial, box = de.trials.x[member], evaluator.box
    binomial_trial(de.mutant, de.archive.x, member, rate, forced, box, Repair.CLIP, stream, trial)
    _halfway_back(trial, de.members.x[member], box)
    evaluate_trial(de.trials, member, de.members.values[member], evaluator)
    de.trial_rates[member] = rate


@compiled
def select(de: PbestDe, stream: Stream) -> None:
    """A trial that is no worse replaces its parent. Only a strict gain is a success."""
    members, trials = de.members, de.trials
    archived = trials if de.archives_trials else members
    for member in range(de.size):
        parent, trial = members.values[member], trials.values[member]
        if trial < parent:
            admit(de.archive, archived.x[member], stream)
            note_success(de.history, de.trial_scales[member], de.trial_rates[member], parent - trial)
        if trial <= parent:
            copy_member(trials, member, members, member)
