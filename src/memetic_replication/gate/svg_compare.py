"""Whether two SVG files show the same figure, even if different versions of Matplotlib drew them.

Every element counts, in order, with its text, its style and its place. Only what depends on a font's metrics may move
a little: text, and the legend, which is laid out around its text.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

_MARK_SLACK, _TEXT_SLACK, _LEGEND_SLACK = 0.02, 3.0, 10.0  # points
_SCALE_SLACK = 1e-4  # of the factors and angles in a transform
_NUMBER = re.compile(r"-?\d+\.?\d*(?:e[+-]?\d+)?")
_PLACES = {"d", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "r", "width", "height", "points", "viewBox"}
_REFERENCE = re.compile(r"#([\w-]+)")


class _Element(NamedTuple):
    words: list[object]  # all that must be equal
    numbers: list[tuple[float, float]]  # each with how far it may differ


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _style(text: str) -> dict[str, str]:
    """Versions spell a font differently, so only its size and weight are kept."""
    pairs = (declaration.partition(":") for declaration in text.split(";") if declaration.strip())
    style = {name.strip(): value.strip() for name, _, value in pairs}
    font = " ".join(style.pop(name) for name in sorted(style) if name.startswith("font"))
    style["font"] = " ".join(sorted(re.findall(r"[\d.]+px|\b[1-9]00\b|bold|italic", font)))
    if style.get("text-anchor") == "start":  # the default
        del style["text-anchor"]
    return style


def _transform(text: str, slack: float) -> Iterator[tuple[str, list[tuple[float, float]]]]:
    for name, arguments in re.findall(r"(\w+)\(([^)]*)\)", text):
        numbers = [float(number) for number in _NUMBER.findall(arguments)]
        exact = {"translate": 0, "rotate": 1, "matrix": 4}.get(name, len(numbers))  # those that are no place
        yield name, [(number, _SCALE_SLACK if k < exact else slack) for k, number in enumerate(numbers)]


def _elements(node: ElementTree.Element, slack: float, ids: dict[str, int], depth: int = 0) -> Iterator[_Element]:
    """Identifiers are hashes that differ between versions, so they are numbered as they are met."""
    tag = _local(node.tag)
    if tag == "metadata":
        yield _Element([title.text for title in node.iter() if _local(title.tag) == "title"], [])
        return
    if node.get("id", "").startswith("legend"):
        slack = _LEGEND_SLACK
    elif tag == "text":
        slack = max(slack, _TEXT_SLACK)
    element = _Element([depth, tag, " ".join((node.text or "").split()), (node.tail or "").strip()], [])
    for name, value in sorted((_local(name), value) for name, value in node.attrib.items()):
        if name in _PLACES:
            element.words.append((name, _NUMBER.sub("0", value).split()))
            element.numbers.extend((float(number), slack) for number in _NUMBER.findall(value))
        elif name == "transform":
            for kind, numbers in _transform(value, slack):
                element.words.append((kind, len(numbers)))
                element.numbers.extend(numbers)
        elif name == "style":
            element.words.append(_style(value))
        elif name == "id":
            element.words.append(ids.setdefault(value, len(ids)))
        elif name in ("href", "clip-path") and (reference := _REFERENCE.search(value)):
            element.words.append((name, ids.setdefault(reference[1], len(ids))))
        else:
            element.words.append((name, value))
    yield element
    for child in node:
        yield from _elements(child, slack, ids, depth + 1)


def _are_alike(first: _Element, second: _Element) -> bool:
    if first.words != second.words:
        return False
    return all(abs(a - b) <= slack for (a, slack), (b, _) in zip(first.numbers, second.numbers, strict=True))


def same_drawing(first: bytes, second: bytes) -> bool:
    if first == second:
        return True
    try:
        ours, theirs = (list(_elements(ElementTree.fromstring(svg), _MARK_SLACK, {})) for svg in (first, second))
    except ElementTree.ParseError:
        return False
    return len(ours) == len(theirs) and all(map(_are_alike, ours, theirs))
