import csv

from support import TOY_CONFIG, edit

from memetic_replication.experiments.jobs import run_cell
from memetic_replication.experiments.project import Project
from memetic_replication.reporting.steps import write_calibration

STUDY = """calibration:
  cells: {function: [1]}
  seeds: 3
  seeds_of: {de: 5}
  readings:
    de: [{scale: [0.01, 0.5]}]
    mts-ls1: [{first_step: [0.2, 0.5]}]

tables:"""


def test_calibration_runs_only_its_cells_and_on_seeds_of_its_own(toy):
    edit(TOY_CONFIG, "tables:", STUDY)
    project = Project(toy)
    cells = project.study_cells("sixth", "calibration")
    found = sorted((cell.algorithm, cell.settings.function, cell.seeds) for cell in cells)
    assert found == [("de", 1, 5)] * 2 + [("mts-ls1", 1, 3)] * 2

    def first_seeds(cells):
        return {tuple(cell.settings.seed(1).generate_state(2)) for cell in cells}

    assert not first_seeds(cells) & first_seeds(project.cells_of("sixth"))


def test_calibration_puts_a_crippled_reading_last(toy):
    edit(TOY_CONFIG, "tables:", STUDY)
    project = Project(toy)
    for cell in project.study_cells("sixth", "calibration"):
        run_cell(project, cell)
    write_calibration(project, "sixth")
    with (toy / "paper_tables" / "calibration" / "sixth-de.csv").open() as file:
        rows = [(row["Reading"], row["scale"]) for row in csv.DictReader(file)]
    assert rows == [("chosen", "0.5"), ("", "0.01")]
