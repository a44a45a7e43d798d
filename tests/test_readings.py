"""Departures, ablations, controls and claims, on an invented paper whose true history we know."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import yaml
from support import ROOT, TOY_CONFIG, TOY_TABLE, edit, recorded_runs, rows, run_everything

from memetic_replication.analysis.claims import evaluate_claim
from memetic_replication.analysis.controls import status
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Claim
from memetic_replication.runs.runner import execute

DEPARTURES = """departures:
  low-rate:
    text: DE ran with CR = 0.1.
    algorithms: [de]
    basis: fitted
    source: Its means.
    parameters: {crossover_rate: 0.1}
    undo: [{}]
  ties:
    text: Ties won.
    algorithms: [de]
    basis: program
    source: Its code.
    parameters: {ties_win: true}
    undo: [{seeds: 25}]
tables:"""


def print_table(toy, de, ls1):
    """Table 1 as these entrants would have printed it, with seeds that the record does not use.

    It has medians: one stuck run can set a mean, and a column of four numbers has no room for a miss by chance.
    """
    TOY_CONFIG.write_text(TOY_CONFIG.read_text().replace("statistic: mean", "statistic: median"))
    project, lines = Project(toy), ["Function,DE,LS1"]
    for function in range(1, 5):
        own = [
            replace(project.cell(f"sixth/{e}/f0{function}-d10").settings, seed_label="the authors") for e in (de, ls1)
        ]
        medians = [np.median([execute(s, run).errors[-1] for run in range(1, 26)]) for s in own]
        lines.append(f"F{function},{medians[0]:.2e},{medians[1]:.2e}")
    TOY_TABLE.write_text("\n".join(lines))
    Path("config/deviations.yaml").write_text("")


def statuses():
    return {(row["algorithm"], row["reading"]): row["status"] for row in rows("results/columns.csv")}


def test_a_column_replicates_on_a_table_of_its_own_other_seeds_and_not_on_anothers(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    assert memrep("record")[0] == 0
    assert set(statuses().values()) == {"replicates"}

    print_table(toy, "mts-ls1", "de")
    assert memrep("record")[0] == 0
    assert not set(statuses().values()) & {"replicates", "not told apart"}
    column = rows("results/columns.csv")[0]
    assert (column["best_control"], column["control_agrees"]) == ("mts-ls1", "4")


def test_a_column_is_not_told_apart_from_its_twin(toy, memrep):
    config = yaml.safe_load(TOY_CONFIG.read_text())
    config["algorithms"]["twin"] = config["algorithms"]["de"] | {"label": "Twin", "method": "de"}
    TOY_CONFIG.write_text(yaml.safe_dump(config, sort_keys=False))
    print_table(toy, "de", "mts-ls1")
    run_everything(toy)
    assert memrep("record")[0] == 0
    assert statuses()["de", "as-written"] == "not told apart"


@pytest.mark.parametrize(
    ("counts", "told_apart", "wanted"),
    [((10, 3, 5), True, "replicates"), ((10, 8, 0), False, "not told apart"), ((10, 7, 0), True, "in part"),
     ((10, 0, 5), False, "in part"), ((10, 4, 0), True, "does not replicate")],
)  # fmt: skip
def test_the_thresholds_of_a_status(counts, told_apart, wanted):
    assert status(*counts, told_apart) == wanted


def test_only_the_departure_that_matters_is_credited_and_the_gate_holds_the_explanation(toy, memrep):
    edit(TOY_CONFIG, "tables:", DEPARTURES)
    print_table(toy, "de+as-run", "mts-ls1")
    run_everything(toy)
    assert memrep("record")[0] == memrep("check")[0] == 0
    verdicts = rows("results/verdicts.csv")
    disputed = [v for v in verdicts if v["verdict"] in ("better", "worse")]
    assert len(disputed) >= 2
    assert {(v["algorithm"], v["explained_by"], v["fitted"]) for v in disputed} == {("de", "low-rate", "low-rate")}
    assert not any(v["explained_by"] for v in verdicts if v not in disputed)
    assert all(v["as_run"] == v["ours"] for v in verdicts if v["algorithm"] == "mts-ls1")
    assert statuses()["de", "as-run"] == "replicates" != statuses()["de", "as-written"]
    assert "low-rate (fitted)" in Path("paper_tables/regenerated/sixth/table-1-as-run.md").read_text()
    assert "low-rate (fitted)" in Path("figures/sixth/departure-low-rate.svg").read_text()

    listed = {"paper": "sixth", "cause": "Unknown.", "tried": "Nothing.", disputed[0]["verdict"]: [disputed[0]["id"]]}
    Path("config/deviations.yaml").write_text(yaml.safe_dump({"deviations": [listed]}))
    edit("results/verdicts.csv", ",low-rate,", ",ties,")
    found, output = memrep("check", "--no-replay")
    assert (found, "but it is explained" in output, "has explained_by 'ties'" in output) == (1, True, True)


def test_as_run_cells_have_seeds_of_their_own_and_the_papers_run_count():
    project = Project(ROOT)
    for cell in (cell for cell in project.cells_of(*project.papers) if cell.departures):
        written = project.protocol(cell.id.paper).cells[cell.id.base]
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
        assert "6,300,100 true" in (folder / f"ihdels/table-{name}.md").read_text()
    assert "6,300,100" not in (folder / "ihdels/fair-as-run.md").read_text()
    for name in "six-as-run", "six-as-run-ranks", "six-as-run-tests":
        assert "IPOP-CMA-ES ran without bounds on F1, F2" in (folder / f"wang-cma/{name}.md").read_text()


def outcome(check, subject, rival, **rest):
    """Of a claim about entrants whose errors on 11 functions are these multiples of one size, with noise."""
    paper, random = Project(ROOT).paper("mde-dc"), np.random.default_rng(0)
    claim = Claim(text="", check=check, subject="a", rivals=["b"], dimensions=[50], **rest)
    sizes = {"a": subject, "b": rival}
    return evaluate_claim(claim, ["a", "b"], paper, lambda entrant, *_: sizes[entrant] * random.lognormal(0, 0.1, 201))


def test_a_claim_is_inconclusive_when_replications_differ_or_no_difference_was_found():
    assert (outcome("wins", 1, 2).status, outcome("wins", 2, 1).status) == ("supported", "not supported")
    even = outcome("wins", 1, 1, count=6)
    assert (even.status, even.share) == ("inconclusive", pytest.approx(0.5, abs=0.1))
    assert outcome("similar", 1, 1).status == outcome("not-significant", 2, 1).status == "inconclusive"
    assert outcome("similar", 1, 1.2, margin=2).status == "supported"
    assert outcome("similar", 1, 5, margin=2).status == outcome("similar", 1, 5).status == "not supported"


def test_no_claim_is_held_against_a_paper_on_the_word_of_a_reconstruction_or_a_failed_rival():
    claims = {(row["paper"], row["id"]): row for row in rows(ROOT / "results/claims.csv")}
    assert claims["ihdels", "loses-to-decc-g-when-separable"]["ours"] == "inconclusive"
    assert "could not replicate" in claims["ihdels", "fair-loses-to-decc-g-when-separable"]["our_evidence"]
    wang = {row[reading] for (paper, _), row in claims.items() if paper == "wang-cma" for reading in ("ours", "as_run")}
    assert wang == {"inconclusive", "untestable"}
