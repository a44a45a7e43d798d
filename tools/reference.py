"""Writes docs/reference.md from the command line's grammar and the library's docstrings."""

import argparse
import inspect
import re
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

import memetic_replication
from memetic_replication.cli.arguments import parser

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
HEAD = """\
<!-- `python tools/reference.py` generates this page from the code. -->

# Reference

This page lists the commands of `memrep`, and then [the Python API](#the-python-api). The [glossary](glossary.md)
explains their words, and [the workflow](workflow.md#targets) has Snakemake's targets.

In a clone, put `./run` before a command. After `pip install .` the package carries the stored runs with it, so the
commands and the library work from any folder. A command exits with 0 for success, with 1 for drift, a failed audit or a
failed run, and with 2, after one line of explanation, for a mistake in its input.
"""


def _spelling(action: argparse.Action) -> str:
    value = "|".join(map(str, action.choices)) if action.choices else str(action.metavar or action.dest.upper())
    if action.nargs in ("*", "+"):
        value += " ..."
    if not action.option_strings:
        return f"[{value}]" if action.nargs == "*" else value
    flags = ", ".join(action.option_strings)
    return flags if action.nargs == 0 else f"{flags} {value}"


def _table(rows: dict[str, str]) -> Iterator[str]:
    yield "| Argument | Meaning |"
    yield "| --- | --- |"
    for name, meaning in rows.items():
        cells = f"`{name}`", meaning[0].upper() + meaning[1:]
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _command(name: str, command: argparse.ArgumentParser) -> Iterator[str]:
    yield f"\n## memrep {name}\n\n{command.description}"
    if actions := [action for action in command._actions if action.dest != "help"]:
        yield ""
        yield from _table({_spelling(action): str(action.help) for action in actions})


def _function(function: Callable[..., object]) -> Iterator[str]:
    """Its docstring has a description, then `Args:`, and `Returns:` unless it is a class."""
    description, arguments, *returned = re.split(r"\n\n(?:Args|Returns):\n", inspect.getdoc(function) or "")
    parameters = inspect.signature(function).parameters.values()
    signature = inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])
    meanings = re.findall(r"^    (\w+): (.*(?:\n        .*)*)", arguments, re.MULTILINE)
    if [name for name, _ in meanings] != list(signature.parameters):
        raise ValueError(f"the docstring of {function.__name__} does not describe exactly its arguments")
    yield f"\n### {function.__name__}\n\n```text\n{function.__name__}{signature}\n```\n\n{description}\n"
    yield from _table({name: " ".join(meaning.split()) for name, meaning in meanings})
    for text in returned:
        yield f"\n**Returns.** {textwrap.dedent(text)}"


def reference() -> str:
    (commands,) = [action for action in parser()._actions if isinstance(action, argparse._SubParsersAction)]
    lines = [HEAD.rstrip()]
    for name, command in commands.choices.items():
        if name != "job":  # only the workflow's rules call it
            lines += _command(name, command)
    lines.append("\n## The Python API\n\nImport these from `memetic_replication`. [Methods](methods.md) has examples.")
    for name in memetic_replication.__all__:
        lines += _function(getattr(memetic_replication, name))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
