"""What the earlier Snakefile of release 0.1.0 imports, with every member that it uses."""

from memetic_replication.workflow.old_snakefiles import use_the_packaged_rules


class Replication:
    def __init__(self) -> None:
        self._call = use_the_packaged_rules()
        self.builds = self._call.folder  # its rule `all` asks for all/checked in here
        self.memrep = "memrep"
        self.papers = list(self._call.project.papers)

    def watch(self) -> None:
        self._call.start()

    def clean_up(self) -> None:
        """The next call does that now."""
