"""Claims: on invented errors, on an invented paper, and on the five real ones."""

import re
from pathlib import Path

import numpy as np
import pytest
import yaml
from support import ROOT, TOY_CONFIG, rows, run_everything

from memetic_replication.analysis.claim_outcomes import evaluate_claim
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Claim
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.claim_words import percent, with_its_leaning

PROJECT = Project(ROOT)


def outcome(check, subject, rival, noise=0.1, dimensions=(50,), **rest):
    """Of a claim about entrants whose errors on 11 functions are these multiples of one size, with noise."""
    random = np.random.default_rng(0)
    claim = Claim(text="", check=check, subject="a", rivals=["b"], dimensions=list(dimensions), **rest)
    sizes = {"a": subject, "b": rival}

    def values(entrant, problem, statistic):
        return sizes[entrant] * random.lognormal(0, noise, 201)

    return evaluate_claim(claim, ["a", "b"], PROJECT.paper("mde-dc"), values)


def test_a_claim_is_inconclusive_when_replications_differ_or_no_difference_was_found():
    assert (outcome("wins", 1, 2).status, outcome("wins", 2, 1).status) == ("supported", "not supported")
    even = outcome("wins", 1, 1, count=6)
    assert (even.status, even.share) == ("inconclusive", pytest.approx(0.5, abs=0.1))
    assert outcome("similar", 1, 1).status == outcome("not-significant", 2, 1).status == "inconclusive"
    assert outcome("similar", 1, 1.2, margin=2).status == "supported"
    assert outcome("similar", 1, 5, margin=2).status == outcome("similar", 1, 5).status == "not supported"


def test_an_inconclusive_claim_says_which_way_it_leans():
    assert "leaning for" in with_its_leaning(outcome("wins", 1, 1, count=4))
    assert "leaning against" in with_its_leaning(outcome("wins", 1, 1, count=8))
    assert with_its_leaning(outcome("wins", 1, 2)) == "supported"


@pytest.mark.parametrize(("share", "shown"), [(0, "0%"), (0.001, "0.1%"), (0.93, "93%"), (0.999, "99.9%"), (1, "100%")])
def test_only_all_or_none_of_the_repeats_round_to_all_or_none(share, shown):
    assert percent(share) == shown


def test_four_functions_cannot_be_significant_however_large_the_gaps():
    found = outcome("significant", 1, 100, functions=[1, 2, 3, 4])
    assert found.status == "not supported"
    assert "one-sided p = 0.062" in found.evidence


def test_an_outcome_that_rests_on_near_ties_is_inconclusive_unless_the_paper_counts_them_so():
    assert outcome("wins", 1, 1.02, noise=1e-4).status == "inconclusive"
    stated = outcome("wins", 1, 1.02, noise=1e-4, papers_method=True)
    assert (stated.status, "as ties it is not supported" in stated.caveat) == ("supported", True)


def test_an_outcome_that_rests_on_a_one_sided_test_is_inconclusive_unless_the_paper_uses_one():
    """Five wins of five have a one-sided p of 1/32."""
    five = {"functions": [1, 2, 3, 4, 5]}
    assert outcome("significant", 1, 100, **five).status == "inconclusive"
    stated = outcome("significant", 1, 100, papers_method=True, **five)
    assert (stated.status, "two-sided p = 0.062" in stated.caveat) == ("supported", True)


def test_most_dimensions_are_more_than_half_of_them():
    def status(**rest):
        claim = Claim(text="", check="under", subject="a", threshold=100, **rest)
        return evaluate_claim(claim, ["a"], PROJECT.paper("mde-dc"), lambda _, problem, __: problem.dimension).status

    assert (status(), status(most_dimensions=True)) == ("supported", "not supported")


def test_the_other_algorithms_that_pass_a_claim_are_named(toy, memrep):
    config = yaml.safe_load(TOY_CONFIG.read_text())
    stuck = config["algorithms"]["de"]["parameters"] | {"scale": {"value": 0.01, "basis": "stated"}}
    config["algorithms"]["stuck"] = {"label": "Stuck", "method": "de", "parameters": stuck}
    under = {"check": "under", "subject": "mts-ls1", "functions": [1]}
    config["claims"] = {
        "vacuous": {"text": "It ends.", "threshold": 1e30, **under},
        "easy": {"text": "It beats a random point.", "threshold": 3, **under},  # whose mean error is 4
        "telling": {"text": "It solves F4.", **under, "threshold": 1e-3, "functions": [4]},
    }
    TOY_CONFIG.write_text(yaml.safe_dump(config, sort_keys=False))
    run_everything(toy)
    assert memrep("record")[0] == 0
    claims = {row["id"]: row for row in rows("results/claims.csv")}
    assert {row["ours"] for row in claims.values()} == {"supported"}
    assert "2 of the 2 other algorithms on these problems: DE and Stuck" in claims["easy"]["our_caveat"]
    assert "Our check is weak" not in claims["easy"]["our_caveat"]
    assert "Our check is weak" in claims["vacuous"]["our_caveat"]
    assert claims["telling"]["our_caveat"] == ""


@pytest.mark.parametrize(
    ("paper", "claim", "status", "evidence"),
    [
        ("mde-dc", "first-in-every-dimension", "supported", "D = 100: rank 1.64 against 1.91"),
        ("mde-dc", "beats-both-overall", "supported", "0.029"),
        ("mde-dc", "beats-ls1-in-some-dimension", "not supported", "0.16"),
        ("ihdels", "beats-sacc-on-8", "not supported", "7 of 15"),
        ("ihdels", "best-of-all-on-three", "supported", "best: lowest on 3 of 3"),
        ("ma-lsch", "separable-solved", "supported", "3 of 3"),
        ("wang-cma", "beats-ipop", "untestable", "not available"),
        ("mde-dc", "ls1-does-not-beat-de", "inconclusive", "finds no difference"),
    ],
)
def test_claims_on_the_printed_numbers(paper, claim, status, evidence):
    plan = plan_paper(PROJECT, paper)
    entrants = plan.claims[claim].entrants
    found = evaluate_claim(plan.paper.claims[claim], entrants, plan.paper, plan.printed_values, are_printed=True)
    assert found.status == status
    assert evidence in found.evidence


def test_no_claim_is_held_against_a_paper_on_the_word_of_a_reconstruction_or_a_failed_rival():
    claims = {(row["paper"], row["id"]): row for row in rows(ROOT / "results/claims.csv")}
    assert claims["ihdels", "loses-to-decc-g-when-separable"]["ours"] == "inconclusive"
    assert "could not replicate" in claims["ihdels", "fair-loses-to-decc-g-when-separable"]["our_evidence"]
    wang = {row[reading] for (paper, _), row in claims.items() if paper == "wang-cma" for reading in ("ours", "as_run")}
    assert wang == {"inconclusive", "untestable"}


def test_a_claim_that_fails_against_the_printed_rivals_too_is_not_supported():
    main = next(key for key, claim in PROJECT.paper("imde").claims.items() if claim.main)
    (row,) = [row for row in rows(ROOT / "results/claims.csv") if (row["paper"], row["id"]) == ("imde", main)]
    assert (row["ours"], "fails with the printed numbers" in row["our_evidence"]) == ("not supported", True)


def test_no_table_or_claim_shows_a_p_value_as_zero():
    tables = ROOT / "paper_tables/regenerated"
    paths = [*tables.glob("*/*-tests.*"), *tables.glob("mde-dc/table-IX*"), ROOT / "results/claims.csv"]
    texts = {path: Path(path).read_text() for path in paths}
    assert any("<0.0001" in text for text in texts.values())
    assert [path for path, text in texts.items() if re.search(r"(?<![\d.])0\.0000(?!\d)|p = 0(?![.\d])", text)] == []
