"""DE/current-to-pbest/1/bin with an archive: the steps of a generation that all forms of SHADE share."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, fma, load, store, where, zeros
from memetic_replication.numerics.ordering import sort_ascending
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.archive import Archive, admit
from memetic_replication.operators.mutants import Mutant, add_difference, binomial_trial
from memetic_replication.operators.population import Population, copy_member, evaluate_trials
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
    scratch: Indices  # for sorting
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
            scratch=np.arange(size),
            mutant=Mutant.create(),
            trials=Population.empty(size, evaluator),
            trial_scales=np.zeros(size),
            trial_rates=np.zeros(size),
        )


@compiled
def rank_members(de: PbestDe) -> None:
    sort_ascending(de.ranking[: de.size], de.members.values, de.scratch)


@inlined
def draw_except(limit: int, first: int, second: int, stream: Stream) -> int:
    """A whole number below `limit` that is neither `first` nor `second`."""
    drawn = below(stream, limit)
    while drawn in (first, second):
        drawn = below(stream, limit)
    return drawn


@inlined
def draw_donors(de: PbestDe, member: int, stream: Stream) -> tuple[int, int]:
    """The rows of another member, and of a third member or an entry of the archive."""
    donor = draw_except(de.size, member, member, stream)
    far_donor = draw_except(de.size + de.archive.count, member, donor, stream)
    if far_donor >= de.size:
        far_donor = de.archive.rows[far_donor - de.size]
    return donor, far_donor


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
def cross(de: PbestDe, member: int, rate: float, forced: int, box: Box, stream: Stream) -> None:
    """Cross the member with the mutant, which gives its trial. `forced` is as in `binomial_trial`."""
    trial = de.trials.x[member]
    binomial_trial(de.mutant, de.archive.x, member, rate, forced, box, Repair.CLIP, stream, trial)
    _halfway_back(trial, de.members.x[member], box)
    de.trial_rates[member] = rate


@compiled
def select(de: PbestDe, evaluator: Evaluator, stream: Stream) -> None:
    """Evaluate the trials. One that is no worse replaces its parent, but only a strict gain is a success."""
    members, trials = de.members, de.trials
    evaluate_trials(trials, members.values[: de.size], evaluator)
    archived = trials if de.archives_trials else members
    for member in range(de.size):
        parent, trial = members.values[member], trials.values[member]
        if trial < parent:
            admit(de.archive, archived.x[member], stream)
            note_success(de.history, de.trial_scales[member], de.trial_rates[member], parent - trial)
        if trial <= parent:
            copy_member(trials, member, members, member)
