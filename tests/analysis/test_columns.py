"""The status of a printed column, its telling numbers and its confirmation, on invented tables."""

import shutil
from pathlib import Path

import pytest
import yaml
from scipy import stats
from support import ROOT, TOY_CONFIG, TOY_TABLE, edit, print_table, rows, run_everything, statuses

from memetic_replication.analysis.controls import misses_too_often, status
from memetic_replication.analysis.verdicts import Tally
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.plan.papers import plan_paper


def change_config(change):
    config = yaml.safe_load(TOY_CONFIG.read_text())
    change(config)
    TOY_CONFIG.write_text(yaml.safe_dump(config, sort_keys=False))


def column(algorithm, paper="sixth"):
    return next(row for row in rows("results/columns.csv") if (row["paper"], row["algorithm"]) == (paper, algorithm))


def telling(algorithm):
    return {row["id"]: row["telling"] for row in rows("results/verdicts.csv") if row["algorithm"] == algorithm}


@pytest.mark.parametrize(
    ("tally", "beats_every_control", "wanted"),
    [
        (Tally(numbers=10, agrees=3, close=5, telling=5, telling_matches=4), True, "replicates"),
        (Tally(numbers=10, agrees=8, close=0, telling=5, telling_matches=4), False, "not told apart"),
        (Tally(numbers=10, agrees=10, close=0, telling=4, telling_matches=4), True, "not told apart"),
        (Tally(numbers=10, agrees=7, close=0, telling=5, telling_matches=5), True, "in part"),
        (Tally(numbers=10, agrees=8, close=0, telling=5, telling_matches=3), True, "in part"),
        (Tally(numbers=10, agrees=0, close=5, telling=6, telling_matches=3), False, "in part"),
        (Tally(numbers=20, agrees=17, close=0, telling=5, telling_matches=2), True, "does not replicate"),
        (Tally(numbers=10, agrees=4, close=0, telling=4, telling_matches=4), True, "does not replicate"),
    ],
)
def test_the_thresholds_of_a_status(tally, beats_every_control, wanted):
    assert status(tally, beats_every_control) == wanted


@pytest.mark.parametrize("numbers", [10, 44, 90])
def test_a_column_is_measurably_different_where_a_binomial_test_says_so(numbers):
    for misses in range(numbers + 1):
        p = stats.binomtest(misses, numbers, 0.05, alternative="greater").pvalue
        assert misses_too_often(Tally(numbers, numbers - misses, misses, 0, 0)) == (p < 0.001)


def test_a_column_that_is_only_close_is_said_to_be_measurably_different(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    assert memrep("record")[0] == 0
    assert "measurably different" not in Path("results/papers/sixth.md").read_text()

    for row in rows(TOY_TABLE)[:6]:
        edit(TOY_TABLE, row["DE"], f"{float(row['DE']) * 1.6:.2e}")
    assert memrep("record")[0] == 0
    assert column("de")["status"] == "replicates"
    assert "roughly reproduced" in Path("results/papers/sixth.md").read_text()
    assert "measurably different" in Path("results/papers/sixth.md").read_text()


def test_a_design_of_our_own_has_no_status_on_the_page(toy, memrep):
    change_config(lambda config: config["algorithms"]["de"].update(own_design=True, reconstruction="It is lost."))
    assert memrep("record")[0] == 0
    assert "cannot be checked" in Path("results/papers/sixth.md").read_text()


def test_a_column_replicates_on_a_table_of_its_own_other_seeds_and_not_on_anothers(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    assert memrep("record")[0] == 0
    assert statuses()["de", "as-written"] == "replicates"

    print_table(toy, "mts-ls1", "de")
    assert memrep("record")[0] == 0
    assert not set(statuses().values()) & {"replicates", "not told apart"}
    assert (column("de")["best_control"], column("de")["control_agrees"]) == ("mts-ls1", "8")


def test_a_column_is_not_told_apart_from_its_twin(toy, memrep):
    def add_twin(config):
        config["algorithms"]["twin"] = config["algorithms"]["de"] | {"label": "Twin", "method": "de"}

    change_config(add_twin)
    print_table(toy, "de", "mts-ls1")
    assert memrep("record")[0] == 0
    assert statuses()["de", "as-written"] == "not told apart"


FLAT = """
import numpy as np

def solved_or_stuck(fun, bounds, budget, seed, offset):
    # At D = 10 it finds the optimum, and at D = 5 it stays on a plateau.
    fun(np.zeros(len(bounds)) if len(bounds) == 10 else np.full(len(bounds), offset))
"""


def test_a_column_of_zeros_and_plateaus_cannot_replicate(toy, memrep):
    """It agrees on every number, and strictly more often than its control, which is only close on the plateaus."""

    def use_flat_optimisers(config):
        config |= {"functions": [1, 2, 4], "dimensions": [5, 10], "runs": 3, "seeds": 3, "claims": {}, "figures": {}}
        config["tables"][1]["rows"] = ["function", "dimension"]
        for key, offset in {"de": 3.0, "mts-ls1": 3.01}.items():
            parameters = {"offset": {"value": offset, "basis": "stated"}}
            config["algorithms"][key] |= {"method": "flat:solved_or_stuck", "parameters": parameters}

    Path("flat.py").write_text(FLAT)
    Path("config/deviations.yaml").write_text("")
    shutil.rmtree("results/recorded")
    change_config(use_flat_optimisers)
    TOY_TABLE.write_text("Function,D,DE\n" + "".join(f"F{f},{d},0\n" for f in (1, 2, 4) for d in (5, 10)))
    run_everything(toy)
    assert memrep("record")[0] == 0
    own = [f"F{row['function']},{row['dimension']},{float(row['ours']):.4e}\n" for row in rows("results/verdicts.csv")]
    TOY_TABLE.write_text("Function,D,DE\n" + "".join(own))
    assert memrep("record")[0] == 0
    found = column("de")
    assert int(found["agrees"]) == int(found["cells"]) == 6 > int(found["control_agrees"])
    assert (found["telling"], found["status"]) == ("0", "not told apart")


def test_the_telling_numbers_do_not_depend_on_the_columns_own_runs(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    medians = rows(TOY_TABLE)
    edit(TOY_TABLE, medians[4]["DE"], medians[4]["LS1"])  # the control matches this one
    assert memrep("record")[0] == 0
    before, matches = telling("de"), int(column("de")["telling_matches"])
    assert set(before.values()) == {"yes", "no"}

    edit(TOY_CONFIG, "value: 0.5\n        basis: assumed", "value: 0.01\n        basis: assumed")
    run_everything(toy)
    assert memrep("record")[0] == 0
    assert telling("de") == before
    assert int(column("de")["telling_matches"]) < matches


def test_a_users_paper_changes_a_status_only_where_it_is_asked_to_supply_controls(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    change_config(lambda config: config.update(controls_from=[]))
    assert memrep("record")[0] == 0
    before = column("de")

    twins = yaml.safe_load(TOY_CONFIG.read_text()) | {"title": "A twin", "tables": {}}
    Path("config/papers/seventh.yaml").write_text(yaml.safe_dump(twins, sort_keys=False))
    run_everything(toy)
    assert memrep("record")[0] == 0
    assert column("de") == before

    change_config(lambda config: config.update(controls_from=["seventh"]))
    assert memrep("record")[0] == 0
    assert (before["status"], column("de")["status"]) == ("replicates", "not told apart")


def test_each_of_our_papers_names_the_papers_that_supply_its_controls():
    assert all(paper.controls_from is not None for paper in Project(ROOT).papers.values())


def add_a_later_publication():
    """It repeats Table 1, and we looked at its F1."""

    def add(config):
        looked_at = {"cells": {"function": [1]}, "evidence": "We looked."}
        later = {"source": "Later", "cells": {"table": ["later"], "algorithm": ["de"]}, "leave_out": [looked_at]}
        config["confirmation"] = {"tables": {"later": config["tables"][1] | {"source": "Later"}}, "sets": [later]}

    shutil.copy(TOY_TABLE, TOY_TABLE.with_name("table-later.csv"))
    change_config(add)


def test_confirming_numbers_are_counted_apart_and_the_gate_holds_them(toy, memrep):
    print_table(toy, "de", "mts-ls1")
    assert memrep("record")[0] == 0
    columns = rows("results/columns.csv")
    assert Path("README.md").read_text().count("none is known") == 2

    add_a_later_publication()
    assert memrep("record")[0] == memrep("check", "--no-replay")[0] == 0
    assert rows("results/columns.csv") == columns
    same = [row for row in rows("results/verdicts.csv") if row["algorithm"] == "de" and row["function"] != "1"]
    matches = sum(row["verdict"] in ("agrees", "close") for row in same)
    assert f"| {matches} of 6 |" in Path("README.md").read_text()

    edit("results/confirmation.csv", "as-written,6,", "as-written,7,")
    found, output = memrep("check", "--no-replay")
    assert (found, "confirmation.csv" in output) == (1, True)


def test_a_number_that_served_the_calibration_cannot_confirm(toy):
    print_table(toy, "de", "mts-ls1")
    own = {"sets": [{"source": "The paper", "cells": {"function": [2, 3]}}]}
    change_config(lambda config: config.update(confirmation=own, calibration={"cells": {"function": [2]}}))
    with pytest.raises(UserError, match="served the calibration, so it confirms nothing"):
        plan_paper(Project(toy), "sixth")
