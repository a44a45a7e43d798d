from pathlib import Path

import pytest
from support import TOY_CONFIG, edit, rows, snakemake

from memetic_replication.config.project import Project
from memetic_replication.config.studies import candidate_cells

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
    cells = project.calibration_cells("sixth")
    found = sorted((cell.id.algorithm, cell.settings.function, cell.seeds) for cell in cells)
    assert found == [("de", 1, 5)] * 2 + [("mts-ls1", 1, 3)] * 2

    def first_seeds(cells):
        return {tuple(cell.settings.seed(1).generate_state(2)) for cell in cells}

    assert not first_seeds(cells) & first_seeds(project.cells_of("sixth"))


def test_the_configured_candidate_stays_when_another_equals_a_parameters_default(toy):
    edit(TOY_CONFIG, "      scale:", "      ties_win: {value: true, basis: assumed}\n      scale:")
    edit(TOY_CONFIG, "tables:", "calibration: {cells: {function: [1]}, readings: {de: [{ties_win: [false]}]}}\ntables:")
    candidates = candidate_cells("sixth", Project(toy).paper("sixth"))
    found = {(c.cell.settings.parameters.get("ties_win", False), c.is_configured) for c in candidates}
    assert found == {(True, True), (False, False)}


@pytest.mark.slow
def test_calibration_puts_a_crippled_reading_last_and_its_table_is_then_guarded(toy, memrep):
    edit(TOY_CONFIG, "tables:", STUDY)
    assert memrep("record")[0] == 0
    status, output = snakemake("calibrate")
    assert status == 0, output
    table = Path("paper_tables/calibration/sixth-de.csv")
    assert [(row["Reading"], row["scale"]) for row in rows(table)] == [("chosen", "0.5"), ("", "0.01")]
    assert "Calibration of sixth-de" in Path("results/report/paper-sixth.html").read_text()

    for change, words in [
        (lambda: edit(TOY_CONFIG, "[0.01, 0.5]", "[0.02, 0.5]"), "stale"),
        (lambda: edit(table, "chosen", ""), "not the file"),
        (table.unlink, "missing"),
    ]:
        change()
        status, output = memrep("check", "--no-replay")
        assert status == 1
        assert any(str(table) in line and words in line for line in output.splitlines()), output
