"""This release's version. `pyproject.toml`, `CITATION.cff` and `CHANGELOG.md` repeat it."""

VERSION = "0.3.0"
