"""The command line's grammar. It imports nothing slow."""

import argparse
from pathlib import Path
from typing import NoReturn

from memetic_replication.config import MOST_RUNS
from memetic_replication.release import VERSION

_READINGS = ["as-written", "as-run"]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see `{self.prog} --help`\n")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def _runs(text: str) -> int:
    if _count(text) > MOST_RUNS:
        raise argparse.ArgumentTypeError(f"{text} is more than the most runs that a cell may have, {MOST_RUNS:,}")
    return int(text)


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0 and under 1e9")


def _add_files(command: argparse.ArgumentParser, how_many: str, purpose: str) -> None:
    command.add_argument("files", nargs=how_many, type=Path, metavar="FILE", help=purpose)
    group = command.add_argument_group("saying how to read the files")
    group.add_argument(
        "--statistic",
        choices=["mean", "median", "best", "worst", "std"],
        help="what unlabelled numbers are, and which to compare (default: the first of these that there is)",
    )
    group.add_argument("--sheet", action="append", default=[], help="only this sheet; may be repeated")
    group.add_argument(
        "--where",
        action="append",
        default=[],
        metavar="HEADING=VALUE",
        help="only the rows with this value in that column, or with != only the others; several values add up",
    )
    group.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=ROLE",
        help="what a column (a heading or number) holds: function, algorithm, dimension, checkpoint, used, run, "
        "statistic, error, mean, median, best, worst, std, optimum, runs, ignore, "
        "or results (of the algorithm so named)",
    )
    group.add_argument("--names", metavar="A,B,C", help="the headings of a file that has none")
    group.add_argument("--numbered-rows", action="store_true", help="no column names the functions: row k is Fk")
    group.add_argument(
        "--last-row", choices=["errors", "evaluations"], help="what the last row of a competition's matrix holds"
    )
    group.add_argument(
        "--numbering",
        choices=["code", "consecutive"],
        help="of CEC 2017: 1 and 3 to 30, or 1 to 29 (default: whichever the file shows)",
    )
    group.add_argument(
        "--subtract-bias",
        action="store_true",
        help="the values still include each function's optimum: the file's, or else the suite's",
    )
    group.add_argument(
        "--assume-suite",
        action="store_true",
        help="the functions are of that suite, whatever the files say; those that it lacks are left out",
    )


def _add_baselines(command: argparse.ArgumentParser) -> None:
    command.add_argument("--baselines", action="store_true", help="add L-SHADE and the other baselines as rivals")


def _level(text: str) -> float:
    if _positive(text) >= 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a level between 0 and 1, such as 0.01")
    return float(text)


def _add_rivals(command: argparse.ArgumentParser, of_a_paper: str) -> None:
    source = command.add_mutually_exclusive_group()
    source.add_argument("--paper", help=of_a_paper)
    source.add_argument(
        "--suite", help="one of ours, such as cec2017, with its recorded baselines as rivals; or MODULE:FUNCTION"
    )
    command.add_argument(
        "--budget", type=_count, metavar="N", help="with --suite: the evaluations of a run (default: its competition's)"
    )
    command.add_argument("--alpha", type=_level, default=0.05, help="the level of the tests (default: 0.05)")


def _add_run(run: argparse.ArgumentParser) -> None:
    run.add_argument(
        "cell",
        help="such as mde-dc/de/f03-d50, which `memrep list --cells` shows; or PAPER/ID of a printed rank or p-value",
    )
    which = run.add_mutually_exclusive_group()
    which.add_argument("--seed", type=_count, help="only the run with this number, counted from 1")
    which.add_argument("--runs", type=_runs, help="only the first so many runs")
    run.add_argument("--evaluations", type=_count, metavar="N", help="stop each run there; its schedules stay")
    run.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a what-if: run with this parameter changed; may be repeated",
    )
    run.add_argument("--reading", choices=_READINGS, help="of a rank or p-value (default: as-written)")
    run.add_argument("--cores", type=_count, help="for a long call; by default all")


def _add_audit(audit: argparse.ArgumentParser) -> None:
    _add_files(audit, "*", "your tables, or folders or zips of them; by default the papers' own")
    source = audit.add_mutually_exclusive_group()
    source.add_argument("--paper", help="only this paper or, with a file, the paper whose functions it uses")
    source.add_argument("--suite", help="the suite of the file's functions, if its captions do not say")
    audit.add_argument(
        "--runs",
        type=_count,
        help="the runs behind the file's numbers (default: as it says, else the paper's; 25 is assumed for questions)",
    )
    audit.add_argument("--output", type=Path, metavar="DIR", help="write every value there, as it was read")
    audit.set_defaults(higher_is_better=False)


def _add_compare(compare: argparse.ArgumentParser) -> None:
    _add_files(compare, "+", "tables of errors, or folders or zips of them; the simplest has the columns function,mean")
    _add_rivals(compare, "whose algorithms are the rivals; without it or --suite, the files' own are compared")
    compare.add_argument("--dimension", type=_count, help="if the file does not say, or to pick one")
    compare.add_argument("--subject", metavar="NAME", help="test only this algorithm of yours against the others")
    compare.add_argument(
        "--against",
        choices=["published", *_READINGS],
        help="the printed numbers, or our runs in one reading (default: as-written, and apart from that published)",
    )
    _add_baselines(compare)
    compare.add_argument("--higher-is-better", action="store_true", help="without --paper: the values are scores")
    compare.add_argument(
        "--floor", type=_positive, metavar="ERROR", help="without --paper: errors at or under this tie, such as 1e-8"
    )
    compare.add_argument(
        "--output",
        type=Path,
        metavar="DIR",
        help="for the tables and the figure (default: FILE's name with -comparison, here)",
    )


def _add_bench(bench: argparse.ArgumentParser) -> None:
    bench.add_argument(
        "methods",
        nargs="+",
        metavar="OPTIMISER",
        help="MODULE:FUNCTION of a function optimise(fun, bounds, budget, seed), or the name of a method of ours",
    )
    _add_rivals(bench, "whose protocol is run, and whose algorithms are the rivals")
    _add_baselines(bench)
    bench.add_argument(
        "--centre-bias",
        action="store_true",
        help="test whether it does better when the optimum is at the centre; this needs no --paper or --suite",
    )
    bench.add_argument("--dimension", type=_count, help="by default each of the paper's or the suite's")
    bench.add_argument("--functions", nargs="+", type=_count, metavar="N", help="by default all")
    bench.add_argument("--runs", type=_runs, help="by default the paper's or the competition's number, or else 25")
    bench.add_argument("--cores", type=_count, help="by default all")
    bench.add_argument(
        "--against", choices=_READINGS, default=_READINGS[0], help="which recorded runs (default: as-written)"
    )
    bench.add_argument("--output", type=Path, metavar="DIR", help="by default MODULE-FUNCTION-PAPER, here")
    bench.add_argument("--time-limit", type=_positive, metavar="SECONDS", help="a run that takes longer fails")
    bench.add_argument("--rerun", action="store_true", help="make the runs again, even if an earlier call left them")


def _add_job_steps(job: argparse.ArgumentParser) -> None:
    steps = job.add_subparsers(dest="step", required=True)
    steps.add_parser("data")

    run = steps.add_parser("run")
    run.add_argument("cells", nargs="+")
    run.add_argument("--runs", type=_count, required=True)
    run.add_argument("--store", choices=["runs", "top-ups", "smoke"], required=True)
    run.add_argument("--to", type=Path, required=True)

    for name in "statistics", "tables-and-figures", "pages":
        step = steps.add_parser(name)
        step.add_argument("parts", nargs="*")
        step.add_argument("--build", required=True)

    for name in "witnesses", "replay", "check", "tables":
        step = steps.add_parser(name)
        step.add_argument("target")
        step.add_argument("--to", type=Path, required=True)
        step.add_argument("--config", nargs="*", default=[], metavar="KEY=VALUE")
        if name == "replay":
            step.add_argument("--share", type=_count, required=True)
            step.add_argument("--of", type=_count, required=True)

    for name in "study", "commit-study":
        step = steps.add_parser(name)
        step.add_argument("study", choices=["calibration", "power", "mutation"])
        step.add_argument("--folder", type=Path, required=True)


def parser() -> argparse.ArgumentParser:
    root = _Parser(
        prog="memrep", description="Replicate papers on memetic algorithms, and compare your results with them."
    )
    root.add_argument("--version", action="version", version=f"memrep {VERSION}")
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")

    selectors = "cells, or prefixes such as mde-dc or mde-dc/de; by default all"
    listing = command("list", "show the papers, algorithms and suites")
    listing.add_argument("selectors", nargs="*", metavar="CELLS", help="list these cells instead: a paper, say")
    listing.add_argument("--cells", action="store_true", help="list every cell instead")

    _add_run(command("run", "run one cell or one seed, and compare it with the record and the paper"))

    check = command(
        "check", "the drift gate: run the witnesses, replay a sample of the record, and check everything committed"
    )
    check.add_argument("--paper", action="append", help="only this paper, or `baselines`; may be repeated")
    check.add_argument("--strict", action="store_true", help="also fail on the known disagreements with the papers")
    check.add_argument("--no-replay", action="store_true", help="execute nothing, and so miss changes to the code")
    check.add_argument("--junit", type=Path, metavar="FILE", help="write the outcome as JUnit XML")
    check.add_argument("--markdown", type=Path, metavar="FILE", help="write a summary in Markdown")

    record = command("record", "move finished runs into the record, and regenerate the committed tables and figures")
    record.add_argument("papers", nargs="*", metavar="PAPER", help="take runs only of these papers, or of `baselines`")
    record.add_argument(
        "--replay", action="store_true", help="where a witness has changed, replay a whole run of each of its cells"
    )

    _add_audit(command("audit", "check printed numbers against each other, running nothing"))
    _add_compare(command("compare", "rank and test your results, among themselves or against ours"))
    _add_bench(command("bench", "run optimisers on a paper's protocol or a suite, and compare them with the record"))

    export = command("export", "write recorded runs as tidy CSV or in IOHprofiler's format")
    export.add_argument("selectors", nargs="*", metavar="CELLS", help=selectors)
    export.add_argument("--format", choices=["csv", "ioh"], default="csv", help="by default csv")
    export.add_argument("--traces", action="store_true", help="in CSV, a row for each checkpoint instead of each run")
    export.add_argument("--output", "-o", type=Path, help="a file for CSV (default: standard output), a folder for ioh")

    init = command("init", "lay out a project of your own, with our papers and their record")
    init.add_argument("directory", type=Path, help="a new or empty folder")
    init.add_argument("--empty", action="store_true", help="a few small files with an example, and none of our papers")

    command(
        "upgrade", "renew the workflow and the tables of an earlier release's project, keeping its config and record"
    )

    _add_job_steps(commands.add_parser("job", description="One step of the workflow, as its rules call it."))
    return root
