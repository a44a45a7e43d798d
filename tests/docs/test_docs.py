"""Every example in the README and docs/ runs, from an installed wheel's point of view where that matters."""

import os
import re
import runpy
import shlex
import shutil
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml
from support import MEMREP, ROOT, call, edit, fenced_files, lines_not_printed, sessions, snakemake

from memetic_replication.algorithms.registry import method_names
from memetic_replication.gate.svg_compare import same_drawing
from memetic_replication.release import VERSION

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
GENERATED_PAGES = [*sorted(ROOT.glob("results/papers/*.md")), ROOT / "results/hold-up.md"]
WITH_A_TEST_OF_THEIR_OWN = "tutorial.md", "adding-a-paper.md"
WITH_COMMANDS = [page for page in PAGES if sessions(page) and page.name not in WITH_A_TEST_OF_THEIR_OWN]
PICTURES = {"bench.svg": "mine-optimise-imde/convergence-d30.svg", "compare.svg": "against-ihdels/comparison.svg"}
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


@pytest.mark.parametrize("page", WITH_COMMANDS, ids=lambda page: page.name)
@pytest.mark.slow
def test_shell_examples(page, tmp_path, monkeypatch, memrep):
    """Workflows that take hours are only planned. A comment says so where a command is meant to exit 1."""
    assert memrep("init", tmp_path)[0] == 0
    monkeypatch.chdir(tmp_path)
    for name, text in fenced_files(page).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    targets, printed = [], ""
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith(NOT_RUN) or (page.name == "README.md" and " bench " in line):  # the wheel's test runs that
            continue
        program, *arguments = shlex.split(line.removeprefix("./run "), comments=True)
        if program == "snakemake" and any(a.startswith("--") and a != "--cores" for a in arguments):
            continue  # tests/workflow/test_workflow.py tries these on a small project
        if program == "snakemake":
            targets.append(re.sub(r"--cores \S+", "", " ".join(arguments)).strip() or "all")
        else:
            status, output = call(*MEMREP, *arguments) if "bench" in arguments else memrep(*arguments)  # it forks
            printed += output
            assert (program, status) == ("memrep", int("exits 1" in line)), f"{line}\n{output}"
    assert [line for _, shown in sessions(page) for line in lines_not_printed(shown, printed)] == [], printed
    for name in re.findall(r"\]\(images/(.*?)\)", page.read_text()):
        assert same_drawing((ROOT / "docs/images" / name).read_bytes(), Path(PICTURES[name]).read_bytes())
    if targets:
        status, output = snakemake("--dry-run", *targets)
        assert status == 0, output


@pytest.mark.slow
def test_the_example_algorithm_and_suite_need_only_what_their_page_shows(tmp_path):
    shutil.copytree(ROOT / "src", tmp_path / "src")
    page = ROOT / "docs/extending.md"
    for name, code in fenced_files(page).items():
        (tmp_path / name).write_text(code)
    entry = blocks(page, "text")[0]
    edit(
        tmp_path / "src/memetic_replication/problems/suites.py",
        '    Suite("classic"',
        f'    {entry}    Suite("classic"',
    )
    script = """
import numpy as np
from memetic_replication import benchmark, minimize
f = benchmark("powers", 1, dim=3)
optimum = (np.arange(1, 4) * (1 + 5**0.5) / 2 % 1 * 1.6 - 0.8) * 5
print(round(f(optimum + 2), 6), minimize(f, method="multistart", budget=95, options={"stretch": 10}).nfev)
"""
    assert call(sys.executable, "-c", script, env=os.environ | {"PYTHONPATH": str(tmp_path / "src")}) == (
        0,
        "48.0 95\n",
    )


@pytest.fixture(scope="module")
def from_a_wheel(tmp_path_factory):
    """The environment of a command that takes the package from a wheel."""
    folder = tmp_path_factory.mktemp("wheel")
    assert call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)[0] == 0
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
    (folder / "site/memetic_replication/bundled/config/from-the-wheel").touch()
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return os.environ | {"PYTHONPATH": str(folder / "site"), "PATH": path}


@pytest.mark.slow
def test_a_paper_of_ones_own_gets_its_verdicts_and_an_edited_problem_is_drift(tmp_path, from_a_wheel):
    page = ROOT / "docs/adding-a-paper.md"
    start, first_run = blocks(page, "sh")

    def shell(commands):
        return call("bash", "-e", "-c", commands, cwd=tmp_path, env=from_a_wheel)

    assert shell(start)[0] == 0
    for name, text in fenced_files(page).items():
        (tmp_path / name).write_text(text)
    status, output = shell(first_run)
    assert status == 0, output
    assert "No drift" in output
    assert "reproduced" in (tmp_path / "README.md").read_text()
    written = [*tmp_path.glob("results/report/*.html"), *tmp_path.rglob("*.md")]
    assert [path for path in written if re.search("MDE-DC|IHDELS|five papers|snakemake power", path.read_text())] == []

    edit(tmp_path / "problems.py", "7850", "7900")
    status, output = shell("snakemake verify")
    assert status == 1
    assert "example/de/f01-d3" in output
    status, output = shell(first_run)
    assert status == 0, output


@pytest.mark.slow
def test_a_wheel_holds_the_workflow_and_the_record(tmp_path, from_a_wheel):
    outside = {"cwd": tmp_path, "env": from_a_wheel}
    assert call(*MEMREP, "init", "new", **outside)[0] == 0
    assert (tmp_path / "new/config/from-the-wheel").exists()
    status, output = call(*MEMREP, "check", "--paper", "imde", **outside | {"cwd": tmp_path / "new"})
    assert status == 0, output
    status, output = snakemake("--dry-run", "--config", "papers=imde", **outside | {"cwd": tmp_path / "new"})
    assert (status, "imde: 228 cells to run" in output) == (0, True), output
    (tmp_path / "mine.py").write_text(fenced_files(ROOT / "README.md")["mine.py"])
    (command,) = [line for line in "".join(blocks(ROOT / "README.md", "sh")).splitlines() if " bench " in line]
    a_part = "--functions", "5", "--runs", "2"
    status, output = call(*MEMREP, *shlex.split(command, comments=True)[2:], *a_part, **outside)
    assert (status, "average rank" in output) == (0, True), output
    assert "<svg" in next(tmp_path.glob("mine-*/convergence-d*.svg")).read_text()


@pytest.mark.slow
def test_the_example_kind_of_table_needs_only_what_its_page_shows(toy, tmp_path):
    source = shutil.copytree(ROOT / "src", tmp_path / "src")
    page = ROOT / "docs/extending.md"
    for name, code in fenced_files(page).items():
        (tmp_path / name).write_text(code)
    kind, output = blocks(page, "text")[1].splitlines()
    edit(source / "memetic_replication/plan/outputs.py", "PAPER_PAGE =", f"{kind}\nPAPER_PAGE =")
    edit(source / "memetic_replication/plan/outputs.py", "Output(name, PAPER_PAGE", f"{output} Output(name, PAPER_PAGE")
    for name in "Snakefile", "rules", "envs":
        (tmp_path / name).symlink_to(ROOT / name)
    environment = os.environ | {"PYTHONPATH": str(source)}
    assert call(*MEMREP, "record", env=environment)[0] == 0
    assert snakemake("report", env=environment)[0] == 0
    assert "sixth/de/f01-d10,25" in Path("paper_tables/regenerated/sixth/runs.csv").read_text()
    assert "sixth/runs.md" in Path("results/papers/sixth.md").read_text()
    assert "sixth/runs.csv" in Path("results/report/paper-sixth.html").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, *GENERATED_PAGES], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_leads_to_every_page_and_is_short():
    text = (ROOT / "README.md").read_text()
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in text] == []
    assert len(text.split()) < 1000


def test_no_result_is_typed_into_the_readme():
    generated_or_code = re.compile(r"<!-- (papers|hold-up) -->.*<!-- /\1 -->|```.*?```", re.S)
    prose = generated_or_code.sub("", (ROOT / "README.md").read_text())
    assert re.findall(r"\d[\d.-]*\d|\d", prose) == ["3.11", "3.13", "86-64"]


@pytest.mark.parametrize("page", [ROOT / "README.md", *GENERATED_PAGES], ids=lambda page: page.name)
def test_a_reader_needs_no_key_to_marks(page):
    assert not set(page.read_text()) & set("†‡§")


def test_the_reference_is_what_the_code_gives():
    generate = runpy.run_path(str(ROOT / "tools/reference.py"))["reference"]
    assert (ROOT / "docs/reference.md").read_text() == generate(), "run tools/reference.py"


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
