"""Makes the rewritten copy of the package, runs the trial in it, and writes the tables to a given folder."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zlib
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import memetic_replication
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Section
from memetic_replication.config.validation import read_yaml
from memetic_replication.errors import UserError
from memetic_replication.gate.witnesses import witnesses
from memetic_replication.release import VERSION
from memetic_replication.report.formats import TextTable, share
from memetic_replication.workflow.study_jobs import write_tables
from mutation.rewriting import BRANCH, Site, rewritten

PACKAGE = Path(memetic_replication.__file__).parent
HARMLESS_FILE = Path(__file__).with_name("harmless.yaml")
_NOT_ALGORITHMS = "__init__.py", "method.py", "registry.py", "external.py", "parameters.py"


class Harmless(Section):
    """Why no recorded run can be affected, and the sites of which that is true."""

    reasons: dict[str, list[str]]


def instrument(folder: Path) -> list[Site]:
    """Put a rewritten copy of the package in the folder. A site's number is its place in the list, from 1."""
    copy = shutil.copytree(PACKAGE, folder / PACKAGE.name, ignore=shutil.ignore_patterns("__pycache__", "bundled"))
    sites: list[Site] = []
    for path in sorted([*copy.glob("algorithms/*.py"), *copy.glob("operators/*.py")]):
        if path.name not in _NOT_ALGORITHMS:
            path.write_text(rewritten(path.read_text("utf-8"), path.relative_to(copy).as_posix(), sites), "utf-8")
    return sites


class Seen(NamedTuple):
    branches: dict[Site, bool]  # whether a witness takes each
    mutants: dict[Site, bool]  # whether one catches each
    unseen_mutants: dict[Site, bool]  # the same without the aimed witnesses, for mutants that shaped no other


def _shaped_the_common_witnesses(site: Site) -> bool:
    """They were designed with this quarter of the mutants in view."""
    return zlib.crc32(str(site).encode()) % 4 == 0


def seen_by_the_witnesses(project: Project) -> Seen:
    with tempfile.TemporaryDirectory() as folder:
        sites = dict(enumerate(instrument(Path(folder)), start=1))
        mutants = [number for number, site in sites.items() if site.kind != BRANCH]
        command = [sys.executable, "-m", f"{__package__}.trial", f"{folder}/outcome.json"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([folder, str(Path(__file__).parents[1])])}
        subprocess.run(command, input=json.dumps(mutants), text=True, env=environment, cwd=project.root, check=True)
        outcome = json.loads(Path(folder, "outcome.json").read_text())
    if outcome["changed"]:
        raise UserError(f"with no mutant switched on, {outcome['changed'][0]} has changed: run `memrep check`")
    reached, by_the_common = set(outcome["reached"]), set(outcome["by_the_common"])
    caught = by_the_common | set(outcome["by_the_aimed"])
    return Seen(
        branches={site: number in reached for number, site in sites.items() if site.kind == BRANCH},
        mutants={sites[number]: number in caught for number in mutants},
        unseen_mutants={sites[n]: n in by_the_common for n in mutants if not _shaped_the_common_witnesses(sites[n])},
    )


def _summary_table(found: Seen, reasons: dict[str, str]) -> TextTable:
    rows = []
    for label, sites in zip(["Branches taken", "Mutants caught", "Unseen mutants caught"], found, strict=True):
        relevant = [site for site, seen in sites.items() if seen or str(site) not in reasons]
        count = sum(sites.values())
        rows.append([label, share(count, len(sites)), share(count, len(relevant))])
    header = [f"By the witnesses of version {VERSION}", "Of all", "Of those that can affect a recorded run"]
    return TextTable("What the witnesses see in algorithms/ and operators/", header, rows)


def _tally(sites: dict[Site, bool], file: str) -> str:
    own = [seen for site, seen in sites.items() if site.file == file]
    return f"{sum(own)}/{len(own)}"


def mutation_tables(project: Project) -> dict[str, TextTable]:
    """By the file's name."""
    found = seen_by_the_witnesses(project)
    branches, mutants = found.branches, found.mutants
    sites = dict(sorted((branches | mutants).items(), key=lambda item: item[0].file))
    harmless = read_yaml(HARMLESS_FILE, Harmless, "tools/mutation/harmless.yaml")
    reasons = {site: reason for reason, own in harmless.reasons.items() for site in own}

    files = [[file, _tally(branches, file), _tally(mutants, file)] for file in dict.fromkeys(s.file for s in sites)]
    counts = Counter(
        f"{w.paper}/{w.algorithm}" for w in witnesses(project.cells_of(*project.papers, *project.baselines))
    )
    survivors = [[*site, reasons.get(str(site), "It may affect one")] for site, seen in sites.items() if not seen]
    return {
        "summary": _summary_table(found, reasons),
        "files": TextTable("By file", ["File", "Branches taken", "Mutants caught"], files),
        "witnesses": TextTable(
            "The witnesses that were asked", ["Algorithm", "Witnesses"], [[a, str(n)] for a, n in counts.items()]
        ),
        "survivors": TextTable(
            "Mutants that survive, and branches that no witness takes",
            ["File", "Function", "Kind", "Code", "Why no recorded run can be affected"],
            survivors,
            labels=5,
            notes=["The reasons are model-labelled."],
        ),
    }


if __name__ == "__main__":
    write_tables(mutation_tables(Project.here()), Path(sys.argv[1]))
