"""`memrep init`."""

from argparse import Namespace

from memetic_replication.workflow.layout import lay_out


def main(arguments: Namespace) -> None:
    lay_out(arguments.directory)
    print(f"The project is in {arguments.directory}. There, run `snakemake --cores all verify`.")
