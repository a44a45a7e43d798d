"""Departures and ablations, on an invented paper whose true history we know, and on the five real ones."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import yaml
from support import DEPARTURES, ROOT, TOY_CONFIG, edit, print_table, recorded_runs, rows, statuses

from memetic_replication import benchmark
from memetic_replication.config.project import Project
from memetic_replication.problems.data import OPFUNU, read_array


def test_only_the_departure_that_matters_is_credited_and_the_gate_holds_the_explanation(toy, memrep):
    edit(TOY_CONFIG, "tables:", DEPARTURES)
    print_table(toy, "de+as-run", "mts-ls1")
    assert memrep("record")[0] == memrep("check")[0] == 0
    verdicts = rows("results/verdicts.csv")
    disputed = [v for v in verdicts if v["verdict"] in ("better", "worse")]
    assert len(disputed) >= 2
    assert {(v["algorithm"], v["explained_by"], v["fitted"]) for v in disputed} == {("de", "low-rate", "low-rate")}
    assert not any(v["explained_by"] for v in verdicts if v not in disputed)
    assert all(v["as_run"] == v["ours"] for v in verdicts if v["algorithm"] == "mts-ls1")
    assert statuses()["de", "as-run"] == "replicates" != statuses()["de", "as-written"]
    assert "settings of DE are fitted" in Path("paper_tables/regenerated/sixth/table-1-as-run.md").read_text()
    assert "settings of DE are fitted" in Path("figures/sixth/departure-low-rate.svg").read_text()
    assert "reproduced, but only by departing" in Path("results/papers/sixth.md").read_text()
    assert "with fitted settings" in Path("results/papers/sixth.md").read_text()

    listed = {"paper": "sixth", "cause": "Unknown.", "tried": "Nothing.", disputed[0]["verdict"]: [disputed[0]["id"]]}
    Path("config/deviations.yaml").write_text(yaml.safe_dump({"deviations": [listed]}))
    edit("results/verdicts.csv", ",low-rate,25,", ",ties,25,")
    found, output = memrep("check", "--no-replay")
    assert (found, "but it is explained" in output, "has explained_by 'ties'" in output) == (1, True, True)


def test_as_run_cells_have_seeds_of_their_own_and_the_papers_run_count():
    project = Project(ROOT)
    for cell in (cell for cell in project.cells_of(*project.papers) if cell.departures):
        written = project.protocol(cell.id.paper).cells[replace(cell.id, reading="as-written", undone=None)]
        assert cell.settings.seed(1).entropy != written.settings.seed(1).entropy
        assert cell.seeds >= 9 or not cell.id.undone


def test_a_departure_may_change_only_how_the_runs_were_read():
    verdicts = {(row["paper"], row["id"]): row for row in rows(ROOT / "results/verdicts.csv")}
    assert (
        float(verdicts["mde-dc", "IV/f2/mts-ls1"]["as_run"]) == 0 < float(verdicts["mde-dc", "IV/f2/mts-ls1"]["ours"])
    )
    late = recorded_runs(Project(ROOT), "ihdels/ihdels+as-run/f04-d1000").at(150_000)
    assert float(verdicts["ihdels", "II/120000/best/f4"]["as_run"]) == pytest.approx(late.min(), rel=1e-5)


def test_every_table_that_shows_as_run_decc_g_or_unbounded_runs_says_so():
    folder = ROOT / "paper_tables/regenerated"
    for name in "III-as-run", "III-diff", "IV-as-run", "V-diff":
        assert "DECC-G had 6,300,100 evaluations" in (folder / f"ihdels/table-{name}.md").read_text()
    assert "6,300,100" not in (folder / "ihdels/fair-as-run.md").read_text()
    for name in "six-as-run", "six-as-run-ranks", "six-as-run-tests":
        assert "F10 and F12, IPOP-CMA-ES ran without bounds" in (folder / f"wang-cma/{name}.md").read_text()


def stuck_errors(function, dimension):
    """The error at the optimum with one variable moved to its nearer bound, for each variable, least first."""
    f = benchmark("isda2009", function, dim=dimension)
    shift = read_array(OPFUNU, f"data_2008/{'sphere' if function == 1 else 'griewank'}_shift_func_data")[:dimension]
    points = np.tile(shift, (dimension, 1))
    np.fill_diagonal(points, np.sign(shift) * f.bounds[0][1])
    return np.array([f(point) - f.bias for point in points[np.argsort(-abs(shift))]])


@pytest.mark.parametrize(
    ("table", "function", "dimension", "variables"),
    [("IV", 1, 50, [0, 0]), ("V", 1, 100, [0, 1, 2]), ("V", 5, 100, [1])],
)
def test_des_small_printed_means_are_runs_stuck_on_a_bound(table, function, dimension, variables):
    printed = rows(ROOT / f"paper_tables/published/mde-dc/table-{table}.csv")[function - 1]["DE"]
    stuck = stuck_errors(function, dimension)[variables]
    assert f"{stuck.sum() / 25:.4e}" == printed
    ours = recorded_runs(Project(ROOT), f"mde-dc/de+as-run/f{function:02}-d{dimension}").errors[:, -1]
    assert all(np.isclose(ours, error, rtol=1e-6).any() for error in stuck)
