"""Makes the rewritten copy of the package, runs the trial in it, and tabulates the outcome."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from memetic_replication.errors import UserError
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.schema import Section
from memetic_replication.experiments.validation import read_yaml
from memetic_replication.gate import testimony
from memetic_replication.gate.mutation.rewriting import BRANCH, Site, rewritten
from memetic_replication.reporting.formats import TextTable

_PACKAGE = Path(__file__).parents[2]
_NOT_ALGORITHMS = "__init__.py", "registry.py", "external.py", "parameters.py"
_ONE_IN = 4  # mutants is tried, chosen by a hash of its text


class Harmless(Section):
    """Why no recorded run can be affected, and the sites of which that is true."""

    reasons: dict[str, list[str]]


def instrument(folder: Path) -> list[Site]:
    copy = shutil.copytree(_PACKAGE, folder / _PACKAGE.name, ignore=shutil.ignore_patterns("__pycache__", "workflow"))
    sites: list[Site] = []
    for path in sorted([*copy.glob("algorithms/*.py"), *copy.glob("operators/*.py")]):
        if path.name not in _NOT_ALGORITHMS:
            path.write_text(rewritten(path.read_text("utf-8"), path.relative_to(copy).as_posix(), sites), "utf-8")
    return sites


def _trial(project: Project, folder: Path, mutants: list[int]) -> Any:
    command = [sys.executable, "-m", f"{__package__}.trial", str(folder / "outcome.json")]
    environment = os.environ | {"PYTHONPATH": str(folder)}
    subprocess.run(command, input=json.dumps(mutants), text=True, env=environment, cwd=project.root, check=True)
    outcome = json.loads((folder / "outcome.json").read_text())
    for row in testimony.committed(project).itertuples():
        own = tuple(outcome["traces"].get(row.definition, ()))
        if own and not testimony.same_trace((row.points_digest, row.errors), own, float(row.tolerance)):
            raise UserError(f"with no mutant switched on, {row.paper}/{row.witness} has changed: run `memrep check`")
    return outcome


def _share(count: int, total: int) -> str:
    return f"{count} of {total} ({count / max(total, 1):.1%})"


def mutation_tables(project: Project) -> Iterator[tuple[str, TextTable]]:
    with tempfile.TemporaryDirectory() as scratch:
        sites = dict(enumerate(instrument(Path(scratch)), start=1))
        mutants = [
            n for n, site in sites.items() if site.kind != BRANCH and zlib.crc32(str(site).encode()) % _ONE_IN == 0
        ]
        outcome = _trial(project, Path(scratch), mutants)
    reasons = read_yaml(Path(__file__).with_name("harmless.yaml"), Harmless, "gate/mutation/harmless.yaml").reasons
    reason_for = {name: reason for reason, names in reasons.items() for name in names}
    branches, passed = [n for n, site in sites.items() if site.kind == BRANCH], {*outcome["caught"]}
    passed |= {*branches} & {*outcome["reached"]}

    summary = []
    for what, numbers in ("Branches taken", branches), ("Mutants caught", mutants):
        relevant = [n for n in numbers if n in passed or str(sites[n]) not in reason_for]
        count = sum(n in passed for n in numbers)
        summary.append([what, _share(count, len(numbers)), _share(count, len(relevant))])
    header = ["By the witnesses", "Of all", "Of those that can affect a recorded run"]
    yield "summary", TextTable("What the witnesses see in algorithms/ and operators/", header, summary)

    def tally(numbers: list[int], file: str) -> str:
        own = [n for n in numbers if sites[n].file == file]
        return f"{sum(n in passed for n in own)}/{len(own)}"

    rows = [
        [file, tally(branches, file), tally(mutants, file)] for file in dict.fromkeys(s.file for s in sites.values())
    ]
    yield "files", TextTable("By file", ["File", "Branches taken", "Mutants caught"], rows)
    missed = [sites[n] for n in sorted({*branches, *mutants} - passed)]
    rows = [[*site, reason_for.get(str(site), "It may affect one")] for site in missed]
    header = ["File", "Function", "Kind", "Code", "Why no recorded run can be affected"]
    yield (
        "survivors",
        TextTable(
            "Mutants that survive, and branches that no witness takes",
            header,
            rows,
            5,
            ["The reasons are model-labelled."],
        ),
    )
