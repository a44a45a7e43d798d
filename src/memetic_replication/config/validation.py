"""Reads YAML into a model, and turns every failure into one line with the file, the key and a remedy."""

import difflib
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from memetic_replication.errors import UserError

Model = TypeVar("Model", bound=BaseModel)


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """YAML lets the last of two equal keys win in silence."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def remedy(given: object, known: Iterable[object], listing: str = "") -> str:
    names = [str(name) for name in known]
    close = difflib.get_close_matches(str(given), names, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {listing or ', '.join(names)}"


def require_known(given: Iterable[Any] | None, known: Iterable[Any], place: str) -> None:
    allowed = list(known)
    for name in given or ():
        if name not in allowed:
            raise UserError(f"{place}: unknown value {name}; {remedy(name, allowed)}")


def _keys_at(model: type[BaseModel], location: tuple[int | str, ...]) -> list[str]:
    """The keys that the model allows in the mapping at `location`."""
    root = model.model_json_schema()

    def resolve(schema: dict[str, Any]) -> dict[str, Any]:
        schema = schema.get("anyOf", [schema])[0]
        return root["$defs"][schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema

    schema = root
    for step in location:
        children = [*schema.get("patternProperties", {}).values(), schema.get("additionalProperties")]
        schema = resolve(schema.get("properties", {}).get(step) or schema.get("items") or children[0] or {})
    return list(schema.get("properties", {}))


def validate(model: type[Model], content: Any, place: str) -> Model:
    """`place` starts the message and ends with its separator, as in `config/papers/imde.yaml: `."""
    try:
        return model.model_validate(content)
    except ValidationError as failure:
        # A misspelt key is also reported as a missing one; the misspelling says more.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        location = error["loc"]
        if error["type"] == "extra_forbidden":
            problem = f"unknown key; {remedy(location[-1], _keys_at(model, location[:-1]))}"
        elif error["type"] == "missing":
            problem = "this key is missing; add it"
        else:
            problem = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
            if not isinstance(error["input"], Mapping) and not problem.startswith("unknown value"):
                problem = f"{error['input']!r} is not allowed; {problem}"
        key = f"{place}{'.'.join(map(str, location))}".rstrip(".: ")
        raise UserError(f"{key}: {problem}") from None


def read_yaml(path: Path, model: type[Model], shown_as: str) -> Model:
    try:
        content = yaml.load(path.read_bytes(), _Loader)
    except FileNotFoundError:
        raise UserError(f"{shown_as} is missing: restore it") from None
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "save it as UTF-8")
        raise UserError(f"{shown_as}{f', line {mark.line + 1}' if mark else ''}: bad YAML: {problem}") from None
    return validate(model, content or {}, f"{shown_as}: ")
