"""Whether two SVG files show the same figure, even if different versions of Matplotlib drew them."""

import re
from xml.etree import ElementTree

import numpy as np

_POINTS = 0.02  # how far a mark may have moved
_NUMBER = re.compile(r"-?\d+\.?\d*(?:e[+-]?\d+)?")


def _content(svg: bytes) -> tuple[list[str], list[str], list[float]]:
    """All the words; and the styles and coordinates of what is drawn inside the axes, which no font can move."""
    root, styles, places = ElementTree.fromstring(svg), list[str](), list[float]()
    words = [
        text for element in root.iter() if element.tag.endswith(("}text", "}title")) for text in element.itertext()
    ]
    for element in root.iter():
        if "clip-path" in element.attrib:
            for mark in element.iter():
                styles += sorted(re.findall(r"#[0-9a-f]{6}|opacity: [\d.]+|display|visibility", mark.get("style", "")))
                places += map(float, _NUMBER.findall(" ".join(mark.get(key, "") for key in ("d", "x", "y"))))
    styles.append(f"{sum(element.tag.endswith(('}path', '}use', '}image')) for element in root.iter())} marks")
    return sorted(" ".join(words).split()), styles, places


def same_drawing(first: bytes, second: bytes) -> bool:
    if first == second:
        return True
    try:
        (words, styles, places), (other_words, other_styles, other_places) = _content(first), _content(second)
    except ElementTree.ParseError:
        return False
    alike = (words, styles, len(places)) == (other_words, other_styles, len(other_places))
    return alike and bool(np.allclose(places, other_places, rtol=0, atol=_POINTS))
