"""Where a report's runs came from: which were executed for it, which were read, on what, and at what cost."""

from collections import Counter
from collections.abc import Mapping

from memetic_replication.experiments.costs import duration
from memetic_replication.experiments.jobs import environment
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs
from memetic_replication.gate.agreement import first_departure, may_diverge
from memetic_replication.reporting.formats import TextTable


def origins(results: Results, replays: Mapping[str, Runs]) -> dict[str, str]:
    """A sentence for each cell that was executed, wholly or in part."""
    found = {c.name: "Every run was executed by this workflow." for c in results.project.cells_of(*results.fresh)}
    for name, replay in replays.items():
        if recorded := results.runs.get(name):
            outcome = first_departure(replay, recorded) or "identical to the record"
            if outcome.startswith("run") and may_diverge(replay, recorded):
                outcome = "it differs, as BLAS may make it on another machine, so distributions are compared"
            extent = f"up to {replay.checkpoints[-1]:,} of {recorded.checkpoints[-1]:,}"
            found[name] = f"Read from the record. Run {replay.numbers[0]} was executed again, {extent}: {outcome}."
    return found


def execution_table(results: Results, replays: Mapping[str, Runs]) -> TextTable:
    rows = []
    for paper in results.complete:
        stored = {cell.name: results.runs[cell.name] for cell in results.project.cells_of(paper)}
        pairs = [(replays[name], runs) for name, runs in stored.items() if name in replays]
        total, fresh = sum(map(len, stored.values())), paper in results.fresh
        whole = sum(len(new.checkpoints) == len(old.checkpoints) for new, old in pairs)
        counts = [len(stored), total * fresh, total * (not fresh), whole, len(pairs) - whole]
        differing = sum(bool(first_departure(*pair)) for pair in pairs)
        cost = duration(sum(runs.cpu_seconds.sum() for runs in stored.values()))
        rows.append([results.project.paper(paper).title, *(f"{count:,}" for count in (*counts, differing)), cost])
    header = [
        "Paper",
        "Cells",
        "Runs executed",
        "Runs read",
        "Replayed whole",
        "Replayed in part",
        "Replays that differ",
        "CPU time",
    ]
    return TextTable("execution", "Which runs were executed, and which were read from the record", header, rows)


def machine_table(results: Results) -> TextTable:
    keys = [key for key in environment() if key != "blas"]
    machines = Counter(tuple(runs.environment.get(key, "") for key in keys) for runs in results.runs.values())
    rows = [[f"{count} cells", *machine] for machine, count in machines.most_common()]
    rows.append(["this report", *(environment()[key] for key in keys)])
    return TextTable("machines", "Machines and versions", ["Made", *keys], rows, len(keys) + 1)
