"""A build: the folder in which one invocation of the workflow keeps what it makes for one target."""

from collections.abc import Iterable
from pathlib import Path

from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import Runs, load_runs, save_runs


class Build:
    def __init__(self, project: Project, directory: Path) -> None:
        self.project, self._replays = project, directory / "replays"
        self.fresh = [paper for paper in project.papers if directory.name in ("all", paper)]  # run, not read

    def save_replays(self, replays: Iterable[tuple[str, Runs]]) -> None:
        for name, runs in replays:
            save_runs(self._replays / f"{name}.npz", runs)

    def replays(self) -> dict[str, Runs]:
        paths = sorted(self._replays.rglob("*.npz"))
        return {path.relative_to(self._replays).as_posix().removesuffix(".npz"): load_runs(path) for path in paths}
