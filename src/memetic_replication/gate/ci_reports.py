"""The gate's outcome for CI systems: JUnit XML and a Markdown summary."""

import re
from xml.etree import ElementTree

from memetic_replication.gate.checks import CHECKS, Failure
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable, to_markdown
from memetic_replication.reporting.headline import headline_table


def junit(failures: list[Failure], skipped: list[str]) -> str:
    """A test case for each failure, and one for each check that has none."""

    def legal(text: str) -> str:
        return re.sub(r"[\x00-\x1f]", " ", text)

    counts = {"failures": str(len(failures)), "errors": "0", "skipped": str(len(skipped))}
    suite = ElementTree.Element("testsuite", {"name": "memrep check"} | counts)
    for check, meaning in CHECKS.items():
        own = [failure for failure in failures if failure.check == check]
        for failure in own:
            case = ElementTree.SubElement(suite, "testcase", classname=check, name=legal(failure.subject))
            ElementTree.SubElement(case, "failure", message=legal(failure.message))
        if not own:
            case = ElementTree.SubElement(suite, "testcase", classname=check, name=meaning)
            if check in skipped:
                ElementTree.SubElement(case, "skipped")
    suite.set("tests", str(len(suite)))
    ElementTree.indent(suite)
    return ElementTree.tostring(suite, encoding="unicode") + "\n"


def markdown_summary(failures: list[Failure], skipped: list[str], everything: list[Findings]) -> str:
    rows = []
    for check, meaning in CHECKS.items():
        count = sum(failure.check == check for failure in failures)
        rows.append([check, meaning, f"{count} failed" if count else "skipped" if check in skipped else "passed"])
    tables = [TextTable("Drift found" if failures else "No drift", ["Check", "That", "Outcome"], rows, 3)]
    if failures:
        tables.append(TextTable("Failures", ["Check", "Where", "What"], [list(f) for f in failures], 3))
    return "\n".join(map(to_markdown, [*tables, headline_table(everything)]))
