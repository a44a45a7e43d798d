"""The gate's outcome for people and for CI systems: lines of text, JUnit XML and a Markdown summary."""

import re
from xml.etree import ElementTree

from memetic_replication.gate.checks import CHECKS, GateReport
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, to_markdown
from memetic_replication.report.tables.headline import headline_table

_MOST_FILES_NAMED = 30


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
    outcome = f"FAILED: {len(report.failures)} to resolve" if report.failures else "No drift"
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


def markdown_summary(report: GateReport, everything: list[Findings]) -> str:
    rows = [[check, meaning, _outcome_of(check, report)] for check, meaning in CHECKS.items()]
    notes = list(filter(None, [f"Checked: {report.scope}.", *_account(report), report.notice]))
    tables = [TextTable("Drift found" if report.failures else "No drift", ["Check", "That", "Outcome"], rows, 3, notes)]
    if report.failures:
        tables.append(TextTable("Failures", ["Check", "Where", "What"], [list(f) for f in report.failures], 3))
    return "\n".join(map(to_markdown, [*tables, headline_table(everything)]))
