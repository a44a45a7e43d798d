import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import ROOT

from memetic_replication.analysis import ranks
from memetic_replication.analysis.audit import RunCount, audit_entries, audit_paper, recomputed
from memetic_replication.analysis.distributions import shifted_distributions
from memetic_replication.analysis.intervals import STATISTICS, prediction_interval, predictive_draws, summarise
from memetic_replication.analysis.verdict_rule import judge, judge_runs
from memetic_replication.config.project import Project
from memetic_replication.importers.numbers import NumberReader
from memetic_replication.printed.entries import Entry
from memetic_replication.printed.tables import read_tables

PROJECT = Project(ROOT)


def printed(text):
    return NumberReader([]).read(text, "")


def test_the_papers_own_means_give_all_30_values_of_tables_viii_and_ix():
    tables = read_tables(PROJECT, "mde-dc")
    wanted = {entry.identifier: entry.printed.text for table in tables[4:] for entry in table}
    assert len(wanted) == 30
    assert (
        recomputed(tables[4], tables, PROJECT.paper("mde-dc")) | recomputed(tables[5], tables, PROJECT.paper("mde-dc"))
        == wanted
    )


@pytest.mark.parametrize(
    ("text", "ours", "interval", "verdict"),
    [
        ("0", 5e-13, (4e-13, 6e-13), "agrees"),
        ("1.00e+01", 50, (9, 90), "agrees"),
        ("1.0e+01", 10.2, (10.1, 10.3), "agrees"),
        ("1.00e+01", 10.2, (10.1, 10.3), "close"),
        ("1.00e+01", 20, (19, 21), "close"),
        ("1.00e+01", 20.1, (19, 21), "worse"),
        ("1.00e+01", 4.9, (4, 6), "better"),
        ("0", 1e-11, (5e-12, 2e-11), "worse"),
    ],
)
def test_the_verdict_rule(text, ours, interval, verdict):
    assert judge(printed(text), ours, interval, 1e-12) == verdict


def test_a_best_under_all_our_runs_does_not_agree():
    errors = np.linspace(10, 20, 25)
    assert [judge_runs(printed(text), errors, "best", 25, 1e-12) for text in ("9.00", "1.00")] == ["close", "worse"]


@pytest.mark.parametrize("statistic", ["mean", "median"])
def test_the_interval_covers_a_fresh_statistic_about_99_times_in_100(statistic):
    random, covered = np.random.default_rng(0), []
    for _ in range(100):
        low, high = prediction_interval(random.normal(size=25), statistic, 25)
        fresh = summarise(random.normal(size=(200, 25)), statistic)
        covered.append(np.mean((low <= fresh) & (fresh <= high)))
    assert 0.975 < np.mean(covered) < 0.999


def test_the_exact_wilcoxon_test_matches_enumeration():
    differences = np.array([1.0, -2, 3, 4, 5, -6, 7, 8, 0])
    sums = np.array([np.dot(signs, range(1, 9)) for signs in itertools.product((0, 1), repeat=8)])
    assert ranks.two_sided_p(differences, np.zeros(9)) == pytest.approx(2 * np.mean(sums <= 8))


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=9))
def test_the_exact_test_stays_exact_when_differences_tie(differences):
    nonzero = np.array([d for d in differences if d])
    halves = stats.rankdata(abs(nonzero))
    sums = np.array([np.dot(signs, halves) for signs in itertools.product((-1, 1), repeat=len(nonzero))])
    wanted = np.mean(abs(sums) >= abs(np.dot(np.sign(nonzero), halves)))
    assert ranks.two_sided_p(np.array(differences, float), np.zeros(len(differences))) == pytest.approx(wanted)


@pytest.mark.parametrize("correction", [False, True])
def test_the_one_sided_test_is_scipys_and_a_pair_of_infinite_errors_only_ties(correction):
    first, second = np.random.default_rng(0).integers(0, 6, (2, 30)) + np.array([[0.0], [2.0]])
    wanted = stats.wilcoxon(first - second, correction=correction, alternative="less", method="asymptotic").pvalue
    assert wanted < 0.01
    assert ranks.one_sided_p(np.r_[first, np.inf], np.r_[second, np.inf], correction) == pytest.approx(wanted)


@pytest.mark.parametrize("seed", range(3))
def test_friedmans_test_on_a_small_table_counts_every_order_of_the_ranks(seed):
    errors = np.random.default_rng(seed).integers(0, 3, (4, 3)) + np.arange(3)
    own = stats.rankdata(errors, axis=1)
    spreads = [(np.sum(dealt, axis=0) ** 2).sum() for dealt in itertools.product(*map(itertools.permutations, own))]
    assert ranks.friedman_p(errors[None]) == pytest.approx([np.mean(spreads >= (own.sum(axis=0) ** 2).sum())])


def test_friedmans_test_on_a_large_table_is_scipys():
    errors = np.random.default_rng(0).integers(0, 4, (3, 12, 4))
    assert ranks.friedman_p(errors) == pytest.approx([stats.friedmanchisquare(*table.T).pvalue for table in errors])


@pytest.mark.parametrize("fresh", [24, 25])
def test_order_statistics_of_a_resample_are_in_order_with_its_mean(fresh):
    errors = np.random.default_rng(0).lognormal(size=30)
    best, median, worst, mean = (predictive_draws(errors, s, fresh) for s in ("best", "median", "worst", "mean"))
    assert ((best <= median) & (median <= worst) & (best <= mean) & (mean <= worst)).all()
    assert np.median(median) == pytest.approx(np.median(errors), rel=0.15)


def test_a_rank_is_never_close():
    assert judge(printed("1.5000"), 2.0, (1.9, 2.1), 0.0, is_error=False) == "worse"


def test_ranks_scores_and_corrections_on_worked_examples():
    errors = np.array([[1.0, 2, 3], [5, 5, 1]])
    assert ranks.average_ranks(errors).tolist() == [1.75, 2.25, 2]
    assert ranks.formula_one_points(errors).tolist() == [25 + 18, 18 + 18, 15 + 25]
    assert ranks.holm([0.03, 0.01, 0.04]) == pytest.approx([0.06, 0.03, 0.06])
    assert ranks.critical_difference(4, 14) == pytest.approx(1.25, abs=0.005)  # Demšar's example


def test_distributions_are_told_apart_with_few_false_alarms():
    random = np.random.default_rng(0)

    def cells(count, shift):
        return {f"cell {k}": (random.normal(shift(k), size=count), random.normal(size=25)) for k in range(20)}

    assert sum(bool(shifted_distributions(cells(25, lambda k: 0))) for _ in range(40)) <= 1
    assert shifted_distributions(cells(25, lambda k: 2 * (k == 7))) == ["cell 7"]
    assert shifted_distributions(cells(1, lambda k: 2))


def test_the_audit_finds_what_is_wrong_in_the_papers():
    found = {
        (name, finding.check, finding.entry.describe().replace(", D = 1000", "").replace(", D = 30", ""))
        for name, paper in PROJECT.papers.items()
        for finding in audit_paper(read_tables(PROJECT, name), paper)
    }
    assert found == {
        ("imde", "order", "de, F1"),
        ("imde", "runs", "imde, F2"),
        ("imde", "runs", "imde, F4"),
        ("ihdels", "runs", "ihdels, F2, 120,000 evaluations"),
        ("ihdels", "runs", "ihdels, F1, 600,000 evaluations"),
        ("ihdels", "monotony", "ihdels, F2, 600,000 evaluations"),
    }


def test_the_audit_finds_a_cell_that_differs_between_tables():
    entries = [
        Entry(table, f"{table}/f1/a", "a", 1, 10, None, "mean", printed(text))
        for table, text in zip("123", ("1.24", "1.2", "1.3"), strict=True)
    ]
    assert [finding.detail for finding in audit_entries(entries, RunCount(25), 1e-8)] == [
        "the mean is 1.24 in Table 1 but 1.3 in Table 3"
    ]


@pytest.mark.parametrize(("is_assumed", "kind"), [(False, "contradiction"), (True, "question")])
def test_a_finding_that_rests_on_assumed_runs_is_only_a_question(is_assumed, kind):
    summary = {"best": "0", "mean": "1.00", "worst": "100"}
    entries = [Entry("1", "", "a", 1, 10, None, statistic, printed(text)) for statistic, text in summary.items()]
    assert [fault.kind for fault in audit_entries(entries, RunCount(25, is_assumed), 1e-8)] == [kind]


ERRORS = st.sampled_from([0.0, 1.0, 20.0, 1e9]) | st.floats(1e-30, 1e15) | st.floats(19.99, 20.01)


@given(
    st.lists(st.tuples(ERRORS, ERRORS), min_size=2, max_size=51), st.sampled_from([".1e", ".2e", ".4e", ".3f", ".17g"])
)
def test_the_audit_raises_no_alarm_on_real_samples(runs, number_format):
    early, late = np.max(runs, axis=1), np.min(runs, axis=1)
    entries = [
        Entry(
            "1",
            "",
            "a",
            1,
            10,
            evaluations,
            s,
            printed(format(float(summarise(errors, s)), number_format) + "e0" * ("f" in number_format)),
        )
        for evaluations, errors in ((100, early), (None, late))
        for s in STATISTICS
    ]
    assert audit_entries(entries, RunCount(len(runs)), 1e-8) == []
