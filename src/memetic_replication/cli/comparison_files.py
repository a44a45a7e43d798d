"""Shows a comparison, and writes its files, for `memrep compare` and `memrep bench`."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from memetic_replication.analysis.challenge import Challenge
from memetic_replication.analysis.terms import Terms
from memetic_replication.cli.terminal import show
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import TextTable
from memetic_replication.report.journal import journal_outputs
from memetic_replication.report.standings import Standings

Outputs = Mapping[str, TextTable | Plot]  # by the end of their files' names
_OF_A_COMPARISON = re.compile(
    r"comparison(-published)?(-(ranks|friedman|tests|functions)|-(journal|boxes)(-d\d+)?)?\.(csv|md|tex|svg)"
)


def outputs_of(ours: Challenge, caption: str, terms: Terms) -> Outputs:
    return Standings(ours, caption, terms).outputs() | journal_outputs(ours, terms)


def require_no_input_among(paths: Collection[Path], inputs: Collection[Path]) -> None:
    for path in filter(Path.exists, paths):
        if any(path.samefile(given) for given in inputs if given.exists()):
            raise UserError(f"{path} is one of your input files, and would be replaced; choose another --output")


def write_comparison(
    outputs: Outputs, folder: Path, further: Mapping[str, str] = {}, inputs: Collection[Path] = ()
) -> None:
    """Also removes those of an earlier comparison's files that this one lacks, which would pass for its own."""
    files: dict[Path, str | bytes] = {folder / name: content for name, content in further.items()}
    for ending, output in outputs.items():
        if isinstance(output, TextTable):
            files |= {folder / f"comparison{ending}.{form}": output.render(form) for form in ("csv", "md", "tex")}
        else:
            files[folder / f"comparison{ending}"] = output.render()
    earlier = {path for path in folder.glob("comparison*") if _OF_A_COMPARISON.fullmatch(path.name)}
    require_no_input_among({*files, *earlier}, inputs)
    for ending, output in outputs.items():
        if isinstance(output, TextTable) and "-journal" not in ending:
            show(output)
    for path, content in files.items():
        write_atomically(path, content)
    for path in earlier - files.keys():
        path.unlink()
