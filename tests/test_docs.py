"""Every example in the README and docs/ runs, from an installed wheel's point of view where that matters."""

import os
import re
import shlex
import shutil
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml
from support import MEMREP, ROOT, call, fenced_files, snakemake

from memetic_replication.algorithms.registry import method_names
from memetic_replication.release import VERSION

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
# These set an environment up or need a cluster or the peers. CI itself runs the first three.
NOT_RUN = (
    "./run verify",
    "./run test",
    "bash .ci/run",
    "pip install",
    "snakemake --profile",
    "python benchmarks/",
    "git ",
)


def blocks(page, language):
    return re.findall(rf"(?<!`:\n\n)^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples(page, monkeypatch, capsys):
    """A comment after a `print` is what it prints."""
    monkeypatch.chdir(ROOT)
    for block in blocks(page, "python"):
        exec(block, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*  # (.*)", block, re.M)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
@pytest.mark.slow
def test_shell_examples(page, tmp_path, monkeypatch, memrep):
    """Workflows that take hours are only planned. A comment says so where a command is meant to exit 1."""
    assert memrep("init", tmp_path)[0] == 0
    monkeypatch.chdir(tmp_path)
    if page.name == "adding-a-paper.md":  # redrawing the other papers would take a minute
        shutil.rmtree("config/papers")
        Path("config/baselines.yaml").unlink()
        Path("config/common-ground.yaml").unlink()
    for name, text in fenced_files(page).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    targets = []
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith(NOT_RUN) or (page.name == "README.md" and " bench " in line):  # the wheel's test runs that
            continue
        program, *arguments = shlex.split(line.removeprefix("./run "), comments=True)
        if program == "snakemake" and any(a.startswith("--") and a != "--cores" for a in arguments):
            continue  # tests/test_workflow.py tries these on a small project
        if program == "snakemake" and "sixth" not in arguments:
            targets.append(re.sub(r"--cores \S+", "", " ".join(arguments)).strip() or "all")
        elif program == "snakemake":
            status, output = snakemake(*arguments)
            assert (status, "sixth/de/f01-d10: the cell is missing" in output) == (1, True), output
        else:
            status, output = memrep(*arguments)
            assert (program, status) == ("memrep", int("exits 1" in line)), f"{line}\n{output}"
    if targets:
        status, output = snakemake("--dry-run", *targets)
        assert status == 0, output


@pytest.mark.slow
def test_the_example_algorithm_needs_only_its_own_file(tmp_path):
    shutil.copytree(ROOT / "src", tmp_path / "src")
    shutil.copytree(ROOT / "config", tmp_path / "config")
    ((name, code),) = [pair for pair in fenced_files(ROOT / "docs/adding-a-paper.md").items() if "src/" in pair[0]]
    (tmp_path / name).write_text(code)
    script = """
from memetic_replication import benchmark, minimize
print(minimize(benchmark("classic", 1, 3), method="multistart", budget=95, options={"stretch": 10}).nfev)
"""
    assert call(sys.executable, "-c", script, env=os.environ | {"PYTHONPATH": str(tmp_path / "src")}) == (0, "95\n")


@pytest.mark.slow
def test_a_wheel_holds_the_workflow_and_the_record(tmp_path):
    assert call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)[0] == 0
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    (tmp_path / "site/memetic_replication/bundled/config/from-the-wheel").touch()
    assert call(*MEMREP, "init", "new", **outside)[0] == 0
    assert (tmp_path / "new/config/from-the-wheel").exists()
    status, output = call(*MEMREP, "check", "--paper", "imde", **outside | {"cwd": tmp_path / "new"})
    assert status == 0, output
    status, output = snakemake("--dry-run", "--config", "papers=imde", **outside | {"cwd": tmp_path / "new"})
    assert (status, "imde: 228 cells to run" in output) == (0, True), output
    (tmp_path / "mine.py").write_text(fenced_files(ROOT / "README.md")["mine.py"])
    (command,) = [line for line in "".join(blocks(ROOT / "README.md", "sh")).splitlines() if " bench " in line]
    status, output = call(*MEMREP, *shlex.split(command, comments=True)[2:], **outside)
    assert (status, "average rank" in output) == (0, True), output
    assert "<svg" in next(tmp_path.glob("mine-*/convergence-d*.svg")).read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def test_the_rule_graph_in_the_docs_is_the_workflows(tmp_path, memrep):
    def edges(graph):
        names = dict(re.findall(r"(id\d+)\[(.+?)\]", graph))
        return {(names[a], names[b]) for a, b in re.findall(r"(id\d+) --> (id\d+)", graph)}

    assert memrep("init", tmp_path)[0] == 0
    status, output = snakemake("--rulegraph", "mermaid-js", "--config", "papers=imde", cwd=tmp_path)
    assert status == 0, output
    assert edges(output) == edges((ROOT / "docs/workflow.md").read_text()) != set()


def test_the_page_on_methods_describes_each_one():
    described = re.findall(r"^\| `([a-z0-9-]+)`", (ROOT / "docs/methods.md").read_text(), re.M)
    assert set(method_names()) <= set(described)


def test_every_file_that_gives_the_version_gives_the_same():
    assert tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] == VERSION
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == VERSION
    assert re.search(r"^## (\S+)", (ROOT / "CHANGELOG.md").read_text(), re.M)[1] == VERSION
