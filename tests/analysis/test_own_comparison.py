"""`memrep compare` without a paper, and the rank-sum test, against SciPy."""

import itertools
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import rows

from memetic_replication.analysis.rank_sum import rank_sum_test

INPUTS = Path(__file__).parents[1] / "inputs"
NAMES = ["Heron", "Stork", "Crane", "Ibis"]


@pytest.fixture
def compare(memrep, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(content, *options, status=0):
        Path("mine.csv").write_text(content)
        found, output = memrep("compare", "mine.csv", "--output", "out", *options)
        assert found == status, output
        return output

    return call


@pytest.fixture
def runs():
    """By algorithm, problem and run."""
    generator = np.random.default_rng(26)
    return generator.lognormal(np.linspace(0, 0.9, 4)[:, None, None], 1, (4, 12, 7)) * generator.uniform(1, 9, (12, 1))


def long_table(runs):
    lines = [f"{NAMES[a]},task {chr(97 + p)},{r},{float(value)!r}" for (a, p, r), value in np.ndenumerate(runs)]
    return "\n".join(["optimizer,problem,seed,loss", *lines])


def test_ranks_and_tests_agree_with_scipy(compare, runs):
    compare(long_table(runs))
    means = runs.mean(axis=2)
    ranks = rows("out/comparison-ranks.csv")[0]
    assert [float(ranks[name]) for name in NAMES] == pytest.approx(
        stats.rankdata(means, axis=0).mean(axis=1), abs=0.005
    )
    friedman, wanted = rows("out/comparison-friedman.csv")[0], stats.friedmanchisquare(*means)
    assert (float(friedman["Statistic"]), float(friedman["p"])) == pytest.approx(tuple(wanted), rel=0.005)

    tests, pairs = rows("out/comparison-tests.csv"), list(itertools.combinations(range(4), 2))
    assert [(row["First"], row["Second"]) for row in tests] == [(NAMES[a], NAMES[b]) for a, b in pairs]
    p_values = [stats.wilcoxon(means[a], means[b], method="exact").pvalue for a, b in pairs]
    for row, (a, b), p in zip(tests, pairs, p_values, strict=True):
        holm = max(min(1, (6 - k) * q) for k, q in enumerate(sorted(p_values)) if q <= p)
        assert (float(row["p"]), float(row["p (Holm)"])) == pytest.approx((p, holm), rel=0.005)
        assert int(row["First wins"]) == (means[a] < means[b]).sum() == 12 - int(row["First loses"])
        ranks_of_wins = stats.wilcoxon(means[b], means[a], alternative="greater").statistic
        assert float(row["Effect size"]) == pytest.approx(2 * ranks_of_wins / 78 - 1, abs=0.005)

    for problem, row in enumerate(rows("out/comparison-functions.csv")[:-1]):
        p = stats.mannwhitneyu(runs[0, problem], runs[3, problem], method="exact").pvalue
        assert float(row["Heron vs Ibis"].split()[0]) == pytest.approx(p, rel=0.05)
    assert "critical difference 1.35" in Path("out/comparison.svg").read_text()  # 2.569 √(20 / 72), Demšar 2006


def test_a_subject_is_tested_against_each_other_alone(compare, runs):
    compare(long_table(runs), "--subject", "Crane")
    assert [row["First"] for row in rows("out/comparison-tests.csv")] == ["Crane"] * 3
    assert "Crane vs Heron" in rows("out/comparison-functions.csv")[0]
    assert "Crane" in compare(long_table(runs), "--subject", "Crone", status=2)


@pytest.mark.parametrize("statistic", ["mean", "best"])
def test_higher_is_better_gives_the_verdicts_of_the_negatives(compare, runs, statistic):
    def results(values, *options):
        compare(long_table(values), "--statistic", statistic, *options)
        shown = pd.read_csv("out/comparison.csv")[NAMES].to_numpy()
        return shown, [rows(f"out/comparison-{ending}.csv") for ending in ("ranks", "friedman", "tests", "functions")]

    errors, verdicts = results(runs)
    scores, mirrored = results(-runs, "--higher-is-better")
    assert mirrored == verdicts
    assert scores.tolist() == (-errors).tolist()


def test_problems_of_any_name_get_the_best_in_bold_and_a_warning_of_their_number(compare):
    output = compare((INPUTS / "own-problems.csv").read_text())
    lines = Path("out/comparison.tex").read_text().splitlines()
    assert r"cigar & \textbf{5.22e+00} & 5.84e+00 \\" in lines
    assert r"levy & \textbf{3.14e+00} & 5.76e+00 \\" in lines
    assert r"zakharov & 3.87e+00 & \textbf{2.49e+00} \\" in lines
    assert "With 3 problems, no test can reach 5%" in output
    assert "With so few runs, no test can reach 5%: the least p is 0.1" in output


@pytest.mark.parametrize(("problems", "can_reach"), [(5, False), (6, True)])
def test_the_warning_is_given_just_when_winning_everything_is_not_enough(compare, problems, can_reach):
    output = compare("function,A,B\n" + "".join(f"F{k + 1},1,{k + 2}\n" for k in range(problems)))
    assert (float(rows("out/comparison-tests.csv")[0]["p"]) < 0.05) == can_reach
    assert ("no test can reach 5%" not in output) == can_reach


def test_infinity_ranks_last_nan_is_no_result_and_our_own_table_reads_back(compare):
    output = compare("function,A,B\nF1,inf,1e300\nF2,nan,1\nF3,Inf,inf\n")
    assert "not every algorithm has a result there: F2" in output
    for _ in range(2):
        test = rows("out/comparison-tests.csv")[0]
        assert (test["First wins"], test["Ties"], test["First loses"]) == ("0", "1", "1")
        compare(Path("out/comparison.csv").read_text())


def test_close_values_get_the_digits_that_part_them_unless_a_floor_ties_them(compare):
    table = "function,A,B\nF1,100.002,100.001\nF2,1e-12,1e-14\n"
    compare(table)
    assert "| 1.00002e+02 | **1.00001e+02** |" in Path("out/comparison.md").read_text()
    compare(table, "--floor", "1e-8")
    assert "| **1.00e-12** | **1.00e-14** |" in Path("out/comparison.md").read_text()


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("algorithm,iris,wine\nA,1,2\nB,3,4\n", ""),
        ("Instance,A,B\niris,1,3\nwine,2,4\n", "--column 1=function"),
        (",iris,wine\nA,1,2\nB,3,4\n", "--column 1=algorithm"),
        ("function,A,B\nTime series,1,3\nSum of cubes,2,4\nMean rank,1,2\n", ""),
        ("function,A,B\nF1,1,3\nF2,2,4\nGeomean,1.4,3.5\n", "--where 'function!=Geomean'"),
        ("function,A,B\nF1,1,3\nSpring design,2,4\n", "--column function=function"),
        ("suite,function,A,B\ncec2014,F1,1,3\ncec2017,F1,2,4\n", ""),
        ("Class,Function,A,B\nEasy,F1,1,3\nHard,F2,2,4\n", ""),
    ],
)
def test_each_layout_gives_the_same_two_problems_at_once_or_by_the_advice(compare, content, advice):
    if advice:
        assert advice in compare(content, status=2)
    compare(content, *advice.replace("'", "").split())
    assert [(float(row["A"]), float(row["B"])) for row in rows("out/comparison.csv")] == [(1, 3), (2, 4)]


def test_files_of_different_suites_are_refused_and_different_budgets_noted(memrep, tmp_path):
    files = [tmp_path / "Heron_cec2014.csv", tmp_path / "Stork_cec2017.csv"]
    for path, budget in zip(files, (1000, 5000), strict=True):
        path.write_text(f"function,evaluations,mean\nF1,{budget},1\n")
    status, output = memrep("compare", *files, "--output", tmp_path)
    assert (status, "one label may stand for two functions" in output) == (2, True)
    status, output = memrep("compare", *files, "--output", tmp_path, "--assume-suite")
    assert (status, "different numbers of evaluations: Heron_cec2014 1,000" in output) == (0, True)


def test_a_second_comparison_leaves_no_table_of_the_first(compare, runs):
    compare(long_table(runs))
    compare("function,A,B\nF1,1,2\n")
    assert sorted(path.stem for path in Path("out").glob("comparison*.csv")) == [
        "comparison",
        "comparison-journal",
        "comparison-ranks",
        "comparison-tests",
    ]


few_with_ties = st.lists(st.integers(0, 4).map(float), min_size=2, max_size=5).map(np.array)


@given(few_with_ties, few_with_ties)
def test_the_rank_sum_test_is_exact_with_ties(first, second):
    wanted = stats.permutation_test(
        (stats.rankdata([*first, *second])[: len(first)], stats.rankdata([*first, *second])[len(first) :]),
        lambda own, other, axis: own.sum(axis=axis),
        n_resamples=np.inf,
    )
    assert rank_sum_test(first, second, -1).p == pytest.approx(wanted.pvalue)


def test_two_runs_against_25_equal_ones():
    assert rank_sum_test(np.array([1.0, 2.0]), np.zeros(25), 1e-8) == ("−", pytest.approx(2 / 351))


@pytest.mark.parametrize("count", [51, 200])
def test_many_runs_agree_with_scipy(count):
    first, second = np.random.default_rng(count).normal([[0], [0.8]], 1, (2, count))
    method = "exact" if count < 100 else "asymptotic"
    assert rank_sum_test(first, second, -9) == ("+", pytest.approx(stats.mannwhitneyu(first, second, method=method)[1]))
