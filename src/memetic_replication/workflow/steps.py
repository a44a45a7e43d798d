"""The steps from runs to pages. Each reads what earlier steps left in a build, and writes files of its own there."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple

from memetic_replication.analysis.tidy_tables import BASELINE_LEDGERS, tidy_files, tidy_path, tidy_tables_of
from memetic_replication.files import write_atomically
from memetic_replication.plan.outputs import Part
from memetic_replication.report.findings import Findings
from memetic_replication.report.html.pages import all_pages
from memetic_replication.report.outputs import SHARED_PATHS, ledger_files, part_files, shared_files
from memetic_replication.report.results import Results
from memetic_replication.runs.builds import Build
from memetic_replication.workflow.digests import digest, pages_digest, part_digest


class Step(NamedTuple):
    """It leaves a stamp, which says that these very files were made from these inputs."""

    build: Build
    name: str
    inputs: str  # a digest
    paths: list[str]  # that it reads in the build, and that it writes
    files: Callable[[], Mapping[str, str | bytes]]

    def _stamp(self) -> str:
        return digest([self.inputs, *(self.build.folder / path for path in self.paths)])

    def run(self) -> None:
        for path, content in self.files().items():
            write_atomically(self.build.folder / path, content)
        write_atomically(self.build.folder / ".stamps" / self.name, self._stamp())

    def run_if_stale(self) -> None:
        stamp = self.build.folder / ".stamps" / self.name
        if not stamp.is_file() or stamp.read_text("utf-8", "replace") != self._stamp():
            self.run()


def tidy_paths(part: Part) -> list[str]:
    return [tidy_path(part.name, table.name) for table in tidy_tables_of(part)]


def statistics_step(findings: Findings) -> Step:
    build, part = findings.build, findings.part
    files = partial(tidy_files, build, part)
    return Step(build, f"{part.name}.statistics", part_digest(build, part), tidy_paths(part), files)


def outputs_step(findings: Findings) -> Step:
    build, part = findings.build, findings.part
    paths = [*tidy_paths(part), *part.paths]
    return Step(build, f"{part.name}.outputs", part_digest(build, part), paths, partial(part_files, findings))


def pages_step(results: Results) -> Step:
    """The ledgers, the charts of all papers and the HTML report."""
    build, parts = results.build, results.parts

    def files() -> Mapping[str, str | bytes]:
        of_baselines = BASELINE_LEDGERS if build.project.baselines else {}
        ledgers = ledger_files(of_baselines, results.baselines, build.caveat)
        return {**shared_files(results.papers, build.caveat), **ledgers, **all_pages(results)}

    paths = [*SHARED_PATHS, *BASELINE_LEDGERS, "index.html"]
    paths += [path for part in parts for path in [*tidy_paths(part), part.page]]
    return Step(build, "pages", pages_digest(build, [part_digest(build, part) for part in parts]), paths, files)


def build_parts(build: Build, parts: Iterable[Part]) -> Results:
    """Every step but the pages, in this process."""
    results = Results(build, parts)
    for findings in results.findings:
        statistics_step(findings).run_if_stale()
        outputs_step(findings).run_if_stale()
    return results
