"""The gate's outcome for people and for CI systems: lines of text, JUnit XML and a Markdown summary."""

import re
from dataclasses import replace
from xml.etree import ElementTree

from memetic_replication.gate.checks import CHECKS, GateReport
from memetic_replication.report.answers import Answer
from memetic_replication.report.claim_words import ClaimWords
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, to_markdown
from memetic_replication.report.legend import MATCH_NOTE, READINGS_NOTE
from memetic_replication.report.origin import origin_table
from memetic_replication.report.results import Results
from memetic_replication.report.tables.headline import headline_table

_MOST_FILES_NAMED = 30
_METHOD = (
    "Drift is any change in our own results since their runs were stored, in the record. It says nothing of whether a "
    "paper replicates. A cell is one algorithm on one problem, and a witness is a short run through every phase of "
    "an algorithm. A run that was executed again is compared with its stored self: exactly, if every bit is the same "
    "to its end; only in part, if it was stopped early and is the same so far; or loosely, by a sign test of the final "
    "errors, if this machine's linear algebra rounds otherwise. The verdicts below come from the stored runs."
)


def _account(report: GateReport) -> list[str]:
    sentences = [f"Runs compared: {report.compared}."]
    if report.unchecked:
        sentences.append(f"Not checked: {'; '.join(report.unchecked)}.")
    return sentences


def text_lines(report: GateReport) -> list[str]:
    """The last one says whether anything has drifted."""
    files = [failure for failure in report.failures if failure.check == "tables"]
    others = [failure for failure in report.failures if failure.check != "tables"]
    lines = [f"{failure.subject}: {failure.message}" for failure in [*others, *files[:_MOST_FILES_NAMED]]]
    if len(files) > _MOST_FILES_NAMED:
        lines.append(f"...and {len(files) - _MOST_FILES_NAMED} more files.")
    if report.notice:
        lines.append(report.notice)
    outcome = f"FAILED: {len(report.failures)} to resolve" if report.failures else report.passed
    return [*lines, " ".join([f"{outcome} ({report.scope}).", *_account(report)])]


def junit(report: GateReport) -> str:
    """A test case for each failure, and one for each check that has none."""

    def legal(text: str) -> str:
        return re.sub(r"[\x00-\x1f]", " ", text)

    counts = {"failures": str(len(report.failures)), "errors": "0", "skipped": str(len(report.skipped))}
    suite = ElementTree.Element("testsuite", {"name": "memrep check"} | counts)
    for check, meaning in CHECKS.items():
        own = [failure for failure in report.failures if failure.check == check]
        for failure in own:
            case = ElementTree.SubElement(suite, "testcase", classname=check, name=legal(failure.subject))
            ElementTree.SubElement(case, "failure", message=legal(failure.message))
        if not own:
            case = ElementTree.SubElement(suite, "testcase", classname=check, name=meaning)
            if check in report.skipped:
                ElementTree.SubElement(case, "skipped")
    suite.set("tests", str(len(suite)))
    ElementTree.indent(suite)
    return ElementTree.tostring(suite, encoding="unicode") + "\n"


def _outcome_of(check: str, report: GateReport) -> str:
    if count := sum(failure.check == check for failure in report.failures):
        return f"{count} failed"
    return "skipped" if check in report.skipped else "passed"


def _verdicts(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        answer, claims = Answer(findings), ClaimWords(findings)
        main = [f"{claim.claim} It is {claims.outcome(claim)}. {claims.doubts(claim)}" for claim in claims.main]
        paper = f"{findings.paper.title}. {findings.paper.citation}"
        rows.append([paper, answer.verdict, f"{answer.reason} {answer.counts}", " ".join(main)])
    header = ["Paper", "Verdict", "Why", "Its main claim, in our words and on our runs"]
    return TextTable("Does each paper replicate?", header, rows, len(header), [f"{READINGS_NOTE} {MATCH_NOTE}"])


def markdown_summary(report: GateReport, results: Results) -> str:
    """It can be attached to a review: it needs no other page."""
    rows = [[check, meaning, _outcome_of(check, report)] for check, meaning in CHECKS.items()]
    notes = list(filter(None, [f"Checked: {report.scope}.", *_account(report), report.notice, _METHOD]))
    tables = [TextTable("Drift found" if report.failures else "No drift", ["Check", "That", "Outcome"], rows, 3, notes)]
    if report.failures:
        tables.append(TextTable("Failures", ["Check", "Where", "What"], [list(f) for f in report.failures], 3))
    tables.append(origin_table(results.build.project.root))
    if results.papers:
        tables += [_verdicts(results.papers), headline_table(results.papers)]
    return "\n".join(to_markdown(replace(table, caveat=results.build.caveat)) for table in tables)
