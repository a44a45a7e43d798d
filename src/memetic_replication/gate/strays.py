"""Files that lie where only generated files and recorded cells belong, though the config makes none of that name."""

from collections.abc import Collection

from memetic_replication.analysis.tidy_tables import BASELINE_LEDGERS
from memetic_replication.plan.outputs import figure_folder, table_folder
from memetic_replication.report.outputs import SHARED_PATHS
from memetic_replication.report.results import Results

SET_ASIDE = "set-aside"  # the folder to which `memrep record` moves them
_OF_THE_WHOLE_PROJECT = (
    "paper_tables/regenerated/**/*",
    "figures/**/*.svg",
    "results/*.md",
    "results/papers/**/*",
    "results/baselines/**/*",
    "results/recorded/**/*",
)


def stray_files(results: Results, experiments: Collection[str]) -> list[str]:
    """Where only some of the project is at hand, only its own folders are searched. Hidden files never count."""
    project = results.build.project
    if results.is_whole and set(experiments) >= project.experiments.keys():
        patterns = list(_OF_THE_WHOLE_PROJECT)
    else:
        patterns = [f"results/recorded/{name}/**/*" for name in experiments]
        for part in results.parts:
            patterns += [f"{table_folder(part.name)}/**/*", f"{figure_folder(part.name)}/**/*.svg"]

    expected = {*SHARED_PATHS, *(path for part in results.parts for path in part.paths)}
    if results.baselines:
        expected |= BASELINE_LEDGERS.keys()
    for cell in project.cells_of(*experiments):
        expected.add(project.record_path(cell.id).relative_to(project.root).as_posix())

    paths = [path for pattern in patterns for path in project.root.glob(pattern) if path.is_file()]
    found = [path.relative_to(project.root) for path in paths]
    visible = {path.as_posix() for path in found if not any(name.startswith(".") for name in path.parts)}
    return sorted(visible - expected)
