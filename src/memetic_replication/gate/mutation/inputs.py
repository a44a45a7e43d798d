"""What the mutation study's tables were made from: the code that it changed, and the witnesses that it asked."""

import ast
import csv
from pathlib import Path

from memetic_replication.config.project import Project
from memetic_replication.gate.witnesses import witnesses

PACKAGE = Path(__file__).parents[2]
HARMLESS_FILE = Path(__file__).with_name("harmless.yaml")


def _is_inert(node: object) -> bool:
    is_a_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_a_docstring or isinstance(node, ast.Import | ast.ImportFrom)


def _structure(node: object, names: dict[str, int]) -> object:
    """The code without its comments, imports and layout. Names are numbered as they are met, so a rename keeps it."""
    if isinstance(node, ast.Constant):
        return repr(node.value)
    if isinstance(node, ast.AST):
        parts = {field: _structure(value, names) for field, value in ast.iter_fields(node) if value}
        return [type(node).__name__, parts]
    if isinstance(node, list):
        return [_structure(item, names) for item in node if not _is_inert(item)]
    if isinstance(node, str):
        return names.setdefault(node, len(names))
    return node


def _first_column(path: Path) -> list[str]:
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        return [row[0] for row in csv.reader(file) if row][1:]


def mutation_inputs(project: Project) -> list[object]:
    """Of the files and algorithms that its tables name, so that adding a method or a paper leaves them valid.

    Empty if the project lacks any of those algorithms.
    """
    folder = project.root / "paper_tables" / "mutation"
    algorithms = set(_first_column(folder / "witnesses.csv"))
    cells = [
        cell
        for cell in project.cells_of(*project.papers, *project.baselines)
        if f"{cell.id.paper}/{cell.id.algorithm}" in algorithms
    ]
    if not algorithms or {f"{cell.id.paper}/{cell.id.algorithm}" for cell in cells} != algorithms:
        return []
    names: dict[str, int] = {}
    paths = [PACKAGE / file for file in _first_column(folder / "files.csv")]
    code = [_structure(ast.parse(path.read_bytes()), names) for path in paths if path.is_file()]
    reasons = HARMLESS_FILE.read_text("utf-8").splitlines()
    return [code, sorted(witness.key for witness in witnesses(cells)), reasons]
