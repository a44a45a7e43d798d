"""`memrep init`."""

from argparse import Namespace

from memetic_replication.workflow.layout import installed_from, lay_out


def main(arguments: Namespace) -> None:
    lay_out(arguments.directory, arguments.empty)
    if not arguments.empty:
        print(f"The project is in {arguments.directory}. There, run `snakemake --cores all verify`.")
        return
    print(f"The project is in {arguments.directory}, with an example. There, run `snakemake missing`.")
    if installed_from() is None:
        print("Its CI must be told where to get this package: see SOURCE in .github/workflows/drift.yaml.")
