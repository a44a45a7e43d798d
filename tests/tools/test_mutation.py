from mutation.rewriting import BRANCH, DELETED, rewritten
from mutation.switch import state


def test_a_name_that_is_assigned_again_may_be_deleted_but_not_its_first_assignment():
    sites = []
    rewritten("def f(x):\n count = 0\n if x:\n  y = x\n else:\n  y = None\n  count = x\n return count", "", sites)
    assert [site.code for site in sites if site.kind == DELETED] == ["count = x"]


def test_rewritten_code_is_the_same_until_a_mutant_is_switched_on():
    sites, names = [], {}
    source = "LIMIT = 3\ndef total(xs):\n t = 0\n for x in xs:\n  if x < LIMIT:\n   t += x\n return t if t else -1"
    exec(rewritten(source, "file.py", sites), names)
    found = {}
    for number, site in enumerate(sites, start=1):
        state[:] = 0
        state[0] = 0 if site.kind == BRANCH else number
        value = names["total"]([1, 3, 5])
        found[site.code] = bool(state[number]) if site.kind == BRANCH else value
    state[:] = 0
    assert found == {
        "0 to 1 in t = 0": 2,
        "x < LIMIT": 5,
        "LIMIT to 4 in if x < LIMIT:": 4,
        "t += x": -1,
        "1 to 2 in return t if t else -1": 1,
        "if x < LIMIT: holds": True,
        "if x < LIMIT: fails": True,
        "if t holds": True,
        "if t fails": False,
    }
