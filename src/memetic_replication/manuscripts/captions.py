"""What the text around a table says of it."""

import re
from dataclasses import dataclass

from memetic_replication.importers.headings import said_in
from memetic_replication.importers.hints import Notebook
from memetic_replication.problems.suites import SUITES, Suite

_BETTER, _WORSE = r"better|outperform|superior|\bwins?\b", r"worse|inferior|underperform|\blos[es]"
_RIVAL = r"rival|competitor|compared|corresponding|other|column"


@dataclass(frozen=True)
class Caption:
    text: str

    def _has(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text, re.IGNORECASE))

    @property
    def runs(self) -> int | None:
        return said_in(self.text).get("runs")

    @property
    def dimension(self) -> int | None:
        return said_in(self.text).get("dimension")

    def evaluations(self, dimension: int) -> int | None:
        if for_each := re.search(r"(?i)(\d[\d,]*000)\s*[×*·x]?\s*D\b", self.text):
            return int(for_each[1].replace(",", "")) * dimension
        return said_in(self.text).get("evaluations")

    @property
    def functions(self) -> int | None:
        """Their number, if it gives just one."""
        pattern = r"(?i)(?<![\w.])(?<!cec )(\d{1,3}) (?:test |benchmark |cec ?\d+ )*(?:functions|problems)"
        counts = set(re.findall(pattern, self.text))
        return int(counts.pop()) if len(counts) == 1 else None

    @property
    def suite(self) -> Suite | None:
        """One of ours, if it names that and no other."""
        notebook = Notebook()
        notebook.look_for_suites("", [self.text])
        named = [suite for suite in SUITES.values() if [suite.title] == list(notebook.suites)]
        return named[0] if named else None

    @property
    def speaks_of_errors(self) -> bool:
        return self._has(r"(?<!standard )(?<!std\. )\berrors?\b") and not self._has(r"\bvalues\b.*optimum")

    @property
    def higher_is_better(self) -> bool:
        return self._has(r"(higher|larger|greater)\b[^.]{0,20}\bbetter")

    @property
    def has_standard_errors(self) -> bool:
        return self._has(r"(standard|std\.?) errors?|\bs\.?e\.?m\b|[(±] ?s\.?e\b|confidence|interquartile|\biqr\b")

    @property
    def has_deviations(self) -> bool:
        return self._has(r"deviation|\bst\.?d(ev)?\b|\bs\.?d\b")

    @property
    def is_of_a_part(self) -> bool:
        """Whether the table continues elsewhere."""
        return self._has(r"continu(ed|es|ation)|\bcont(\.|d\b|'d\b)|\bpart (\d|[ivx]+)\b")

    def plus_favours_the_subject(self, subject: str) -> bool | None:
        """By its legend; None unless that is plain. The subject is the algorithm that has no marks."""
        plus, minus = (re.search(rf"(?<![\w)])[{sign}](?![\w(])", self.text) for sign in ("+", "−–-"))
        better, worse = (re.search(words, self.text, re.IGNORECASE) for words in (_BETTER, _WORSE))
        if not (plus and minus and better and worse):
            return None
        before = re.split(r"[.:] ", self.text[: min(better.start(), worse.start())])[-1]
        names_the_subject = bool(re.search(rf"(?<![\w-]){re.escape(subject)}(?![\w-])", before))
        if names_the_subject == bool(re.search(_RIVAL, before, re.IGNORECASE)):
            return None
        plus_is_better = (plus.start() < minus.start()) == (better.start() < worse.start())
        return plus_is_better == names_the_subject
