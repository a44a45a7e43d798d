"""What the common ground's tables, figures and page all say of its contenders and its method."""

from collections.abc import Iterable

from memetic_replication.analysis.grounds import LEVEL, REPLICATIONS, TIE
from memetic_replication.config.grounds import Contender, Ground
from memetic_replication.wording import listed

OUR_OWN = (
    "This is our own experiment. No setting was tuned for it, and it never counts for or against a paper's replication."
)
RANKS_METHOD = (
    "On each function the algorithms are ranked by their median final error, from 1 for the lowest. Medians within "
    f"{TIE:.0%} of each other tie. The {1 - LEVEL:.0%} interval of an average rank comes from drawing the functions "
    f"and the runs again, {REPLICATIONS:,} times. For a class of only a few functions it is too narrow."
)
DUELS_METHOD = (
    f"An algorithm is better or worse on a function if the rank-sum test tells the runs apart at {LEVEL:.0%} and the "
    f"medians do not tie. It is ahead or behind if the sign test of those two counts has p < {LEVEL}, with no "
    "correction for the number of algorithms. Not being told apart does not show that two are equal."
)


def label_of(contender: Contender) -> str:
    algorithm = contender.algorithm
    return f"{algorithm.label} (reconstructed)" if algorithm.reconstruction else algorithm.label


def labels_on(ground: Ground) -> dict[str, str]:
    return {contender.key: label_of(contender) for contender in ground.contenders}


def conditions(ground: Ground) -> str:
    return f"Each algorithm has {ground.spec.runs} runs of {ground.spec.evaluations:,} evaluations on each function."


def caveats(contenders: Iterable[Contender]) -> list[str]:
    """What a reader must know of them, wherever their results stand."""
    distinct = list({(contender.key, contender.reading): contender for contender in contenders}.values())
    sentences = []
    if any(contender.departures for contender in distinct):
        sentences.append(
            "As run means with the settings that best explain the paper's printed numbers, where those differ from its "
            "description. Some settings that the papers leave open are assumed."
        )
    else:
        sentences.append("Some settings that the papers leave open are assumed.")
    if fitted := [contender.home.algorithms[contender.key].label for contender in distinct if contender.is_fitted]:
        sentences.append(f"Published results on their own suites chose some settings of {listed(fitted)}.")
    if rebuilt := [contender.algorithm.label for contender in distinct if contender.algorithm.reconstruction]:
        sentences.append(
            f"We had to reconstruct {listed(rebuilt)}. A reconstruction's results say nothing of the original."
        )
    return sentences
