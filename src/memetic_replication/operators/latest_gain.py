"""The local search of SHADE-ILS's program: MTS-LS1 or L-BFGS-B, whichever gained more when it was last used.

That is the program under Python 2. Under Python 3 it always takes MTS-LS1 after the first two calls
(`always_ls1`), but its authors' published runs fit the rule above.
"""

from typing import Literal, get_args

from memetic_replication.numerics.streams import Stream, below
from memetic_replication.operators.chains import relative_gain
from memetic_replication.operators.ls1_ranked import RankedLs1
from memetic_replication.operators.population import Population
from memetic_replication.operators.quasi_newton import QuasiNewton
from memetic_replication.problems.box import Box
from memetic_replication.problems.evaluator import Evaluator

SearchName = Literal["mts-ls1", "l-bfgs-b"]
_SEARCHES: tuple[SearchName, ...] = get_args(SearchName)


class LatestGainSearch:
    def __init__(self, box: Box, first_step: float, evaluations: int, always_ls1: bool) -> None:
        self._always_ls1 = always_ls1
        self.ls1 = RankedLs1.create(box.dim, first_step * box.span, is_blind=True)
        self._gains: dict[SearchName, float] = {}
        # The program finishes MTS-LS1's first pass, and tests L-BFGS-B's limit only after a whole gradient.
        self._ls1_evaluations = max(evaluations, 2 * box.dim)
        with_gradient = box.dim + 1
        self._newton_evaluations = (evaluations // with_gradient + 1) * with_gradient + 1

    def reset_steps(self) -> None:
        self.ls1.steps[:] = self.ls1.first_step

    def reset(self) -> None:
        self.reset_steps()
        self._gains.clear()

    def _choose(self, stream: Stream) -> SearchName:
        untried = [name for name in _SEARCHES if name not in self._gains]
        if untried:
            return untried[below(stream, len(untried))]
        if self._always_ls1:
            return "mts-ls1"
        if not any(self._gains.values()):  # Assumed: the program stops in a debugger here, and would then draw.
            return _SEARCHES[below(stream, len(_SEARCHES))]
        if self._gains["mts-ls1"] > self._gains["l-bfgs-b"]:
            return "mts-ls1"
        return "l-bfgs-b"

    def improve(self, point: Population, evaluator: Evaluator, stream: Stream) -> SearchName:
        """Returns which search it used."""
        name = self._choose(stream)
        before = float(point.values[0])
        if name == "mts-ls1":
            self.ls1.advance(point, 0, self._ls1_evaluations, evaluator, stream)
        else:
            QuasiNewton().advance(point, 0, self._newton_evaluations, evaluator, stream)
        self._gains[name] = relative_gain(before, float(point.values[0]))
        return name
