"""How the readings fare on numbers that played no part in choosing them."""

from collections import defaultdict

from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN
from memetic_replication.plan import outputs
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.outputs import Output
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.makers import makes

_TALLY_HEADER = ["Numbers", "Agree, as written", "Match, as written", "Agree, as run", "Match, as run"]
_MATCH_NOTE = "A number agrees if it is within chance of ours, and matches if it agrees or is within a factor of 2."


def _counts(verdicts: list[VerdictRow]) -> list[str]:
    written, as_run = Tally.of(verdicts, AS_WRITTEN), Tally.of(verdicts, AS_RUN)
    return [str(count) for count in (written.numbers, written.agrees, written.matches, as_run.agrees, as_run.matches)]


def _remark(verdicts: list[VerdictRow]) -> str:
    written, as_run = Tally.of(verdicts, AS_WRITTEN), Tally.of(verdicts, AS_RUN)
    if as_run.matches < written.matches:
        return "worse: fewer match"
    return "worse: fewer agree" if as_run.agrees < written.agrees else ""


def _parts(findings: Findings, numbers: list[BoundNumber]) -> dict[str, list[VerdictRow]]:
    """By checkpoint if there are several, and else by dimension."""
    by_checkpoint = len({number.entry.evaluations for number in numbers}) > 1
    parts = defaultdict(list)
    for number in numbers:
        evaluations = number.entry.evaluations
        if by_checkpoint:
            part = f"{evaluations:,} evaluations" if evaluations else "the end"
        else:
            part = f"D = {number.entry.dimension}"
        parts[part].append(findings.verdict(number))
    return parts


@makes(outputs.CONFIRMATION)
def parts_table(findings: Findings, output: Output) -> TextTable:
    """Of one paper, in enough detail to show where the as-run reading does worse."""
    rows, notes = [], [_MATCH_NOTE]
    for confirming in findings.plan.confirming_sets:
        source = confirming.spec.source
        for algorithm, numbers in confirming.by_algorithm().items():
            label = findings.paper.algorithms[algorithm].marked_label
            for part, verdicts in _parts(findings, numbers).items():
                floor_on = findings.paper.floor_on
                higher = sum(row.as_run > max(float(row.published), floor_on(row.function)) for row in verdicts)
                rows.append([source, label, part, _remark(verdicts), *_counts(verdicts), str(higher)])
                source = ""
        if sentences := confirming.spec.sentences:
            notes.append(f"{confirming.spec.source}: {' '.join(sentences)}")
    header = ["Source", "Algorithm", "Part", "As run is", *_TALLY_HEADER, "Ours is higher, as run"]
    return TextTable("Means and medians that played no part in choosing a reading", header, rows, 4, notes)


def sources_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        for confirming in findings.plan.confirming_sets:
            source = confirming.spec.source if confirming.spec.clean else f"{confirming.spec.source} (not counted)"
            for algorithm, numbers in confirming.by_algorithm().items():
                verdicts = [findings.verdict(number) for number in numbers]
                written, as_run = Tally.of(verdicts, AS_WRITTEN), Tally.of(verdicts, AS_RUN)
                telling = map(str, (written.telling, written.telling_matches, as_run.telling_matches))
                rows.append([findings.paper.algorithms[algorithm].marked_label, source, *_counts(verdicts), *telling])
    header = ["Algorithm", "Source", *_TALLY_HEADER, "Telling", "Of those, match as written", "Of those, match as run"]
    return TextTable("Means and medians that played no part in choosing a reading", header, rows, 2, [_MATCH_NOTE])
