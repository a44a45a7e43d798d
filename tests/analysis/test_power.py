import numpy as np
import pytest
from support import TOY_CONFIG, edit, run_cells

from memetic_replication.analysis.power import Trial, random_splits, trial
from memetic_replication.config.project import Project
from memetic_replication.report.tables.studies import power_tables

FAULTS = """faults:
  none: {algorithms: [de], note: Nothing}
  crippled: {algorithms: [de], parameters: {scale: 0.01}, note: F is tiny}
  harmless: {algorithms: [de], parameters: {ties_win: true}, note: Ties win}
tables:"""


@pytest.mark.parametrize(("rate", "least"), [(0.0, 2), (0.01, 2), (0.05, 4), (0.2, 7)])
def test_the_alarm_takes_more_misses_at_a_higher_rate(rate, least):
    """The binomial tails of 11 cells first fall under 1% at these counts."""
    assert [misses for misses in range(12) if Trial(11, misses, 0).alarm(rate)] == list(range(least, 12))


def test_a_split_gives_the_table_and_the_judged_runs_no_seed_in_common():
    ((judged, table),) = next(random_splits({"cell": np.arange(100.0)}, 25, 9, 1, 0)).values()
    assert (len(judged), len(table), len({*judged, *table})) == (9, 25, 34)


def test_a_trial_counts_close_as_a_miss_but_not_as_a_disagreement():
    errors = np.linspace(10, 11, 25)
    assert trial({factor: (errors * factor, errors) for factor in (1, 1.5, 3)}, 1e-8) == Trial(3, 2, 1)


def test_the_study_catches_a_crippled_algorithm_and_lets_a_harmless_change_pass(toy):
    edit(TOY_CONFIG, "tables:", FAULTS)
    project = Project(toy)
    run_cells(project, project.power_cells("sixth"))
    tables = power_tables(project, trials=40)
    assert {row[1]: row[-2:] for row in tables["faults"].rows} == {
        "crippled": ["caught"] * 2,
        "harmless": ["missed"] * 2,
    }
    ((column, cells, misses, _, alarms, _),) = tables["false-alarms"].rows
    assert (column, cells, float(misses[:-1]) < 10, int(alarms.partition("/")[0]) <= 2) == ("sixth/de", "4", True, True)
