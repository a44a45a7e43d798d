"""What the later Snakefile of release 0.1.0 imports, with every member that it uses."""

from memetic_replication.workflow.old_snakefiles import use_the_packaged_rules


class Plan:
    def __init__(self, config: object) -> None:
        self._call = use_the_packaged_rules()
        self.project = self._call.project

    def shell_prefix(self, conda: bool) -> str:
        return self._call.shell_prefix(conda)

    def target(self, name: str) -> str:
        return self._call.checked(name)

    def watch(self) -> None:
        self._call.start()

    def narrate(self, rules: object) -> None:
        """Snakemake speaks for itself now."""

    def serve_jobs(self, conda: bool) -> None:
        """Each job is a process of its own now."""
