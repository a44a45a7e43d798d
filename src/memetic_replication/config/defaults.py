"""What stands in for the keys that a config leaves out. The names keep the projects of release 0.2.0 as they were."""

import zlib

EQUAL_TERMS = "fair"
# A project laid out with these may drop some, though its other files still name them.
PACKAGED_EXPERIMENTS = {"mde-dc", "ma-lsch", "imde", "ihdels", "wang-cma"}
PACKAGED_EXPERIMENTS |= {
    "baselines-cec2005",
    "baselines-lsgo",
    "baselines-isda2009",
    "baselines-classic",
    "baselines-cec2014",
    "baselines-cec2017",
    "baselines-cec2022",
}

# The colour-blind safe palette of Okabe and Ito, with dashes to tell algorithms apart in grey too
_COLOURS = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#777777"
_DASHES = "-", "--", "-.", ":"
_WITH_EACH_COLOUR = (
    ("mde-dc", "imde", "ihdels", "wang-cma"),
    ("de", "decc-g", "ipop-cma-es"),
    ("mts-ls1", "ade", "mos", "ma-lsch-cma"),
    ("ma-lsch-mts2", "sacc-style", "uacor-style"),
    ("pro-sade",),
    ("pro-degl",),
    ("wang-ga-adaptive", "yours"),
    ("wang-ga",),
)
_OF_BASELINES: dict[str, dict[str, object]] = {
    "l-shade": {"colour": "#332288", "dashes": [6, 1.5]},
    "jso": {"colour": "#117733", "dashes": [4, 1]},
    "l-srtde": {"colour": "#AA4499", "dashes": [3, 1, 1, 1]},
    "shade": {"colour": "#882255", "dashes": [2, 1]},
    "shade-ils": {"colour": "#444444", "dashes": [5, 1, 1, 1, 1, 1]},
    "random-search": {"colour": "#999999", "dashes": [1, 2]},
}


def numbered_line(number: int) -> dict[str, object]:
    return {"colour": _COLOURS[number % len(_COLOURS)], "dashes": _DASHES[number % len(_DASHES)]}


def line_of(algorithm: str) -> dict[str, object]:
    if algorithm in _OF_BASELINES:
        return _OF_BASELINES[algorithm]
    for number, names in enumerate(_WITH_EACH_COLOUR):
        if algorithm in names:
            return numbered_line(number)
    return numbered_line(4 + zlib.crc32(algorithm.encode()) % 4)
