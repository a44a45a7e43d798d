import csv
import html
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
import yaml
from markdown_it import MarkdownIt
from playwright.sync_api import sync_playwright
from support import ROOT, TOY_CONFIG, TOY_TABLE, call, edit, snakemake

from memetic_replication.config.identities import READINGS
from memetic_replication.config.project import Project
from memetic_replication.plan.parts import plan_project
from memetic_replication.report.figures import plots
from memetic_replication.report.formats import TextTable, to_csv, to_latex, to_markdown
from memetic_replication.report.results import Results
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import read_rows, rows_csv
from memetic_replication.workflow import steps
from memetic_replication.workflow.layout import lay_out

AWKWARD = r"=1+1 </script><b id='bold'>&amp; $x^$ | *a* [l](u) \input{absent} 50% #_~ 漢"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture
def browser(program):
    """A page, and everything that went wrong in it."""
    with sync_playwright() as playwright:
        page, problems = playwright.chromium.launch(executable_path=program("chromium"), args=QUIET).new_page(), []
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("requestfailed", lambda request: problems.append(request.url))
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or problems.append(request.url))
        yield page, problems


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Of our own papers."""
    root = tmp_path_factory.mktemp("copy")
    lay_out(root)
    build = Build(Project(root))
    results = Results(build, plan_project(build.project).values())
    for findings in results.findings:
        steps.statistics_step(findings).run()
    steps.pages_step(results).run()
    for folder in "paper_tables", "figures":  # the committed ones, which the gate holds equal to rebuilt ones
        shutil.copytree(root / folder, build.folder / folder, dirs_exist_ok=True)
    return build.folder


def test_every_page_fits_a_phone_and_its_links_and_dialogs_work(browser, report):
    page, problems = browser
    assert len(list(report.glob("*.html"))) == 13
    page.set_viewport_size({"width": 375, "height": 700})
    for path in report.glob("*.html"):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        text = page.evaluate("[...document.querySelectorAll('main > :not(script)')].map(e => e.textContent).join()")
        assert not re.search(r"[†‡§]|\w+/f\d+/", text), path.name
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        for link in map(urlsplit, page.evaluate("[...document.links].map(link => link.href)")):
            assert Path(unquote(link.path)).is_file()
            assert not link.fragment or f'id="{link.fragment}"' in Path(unquote(link.path)).read_text()
        page.evaluate(
            "for (const key in globalThis.show ? views.entries : {}) show(key, 'as-written'), show(key, 'as-run')"
        )
    assert problems == []


def test_all_verdicts_and_main_claims_are_within_two_desktop_screens(browser, report):
    page, _ = browser
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto((report / "index.html").as_uri())
    for name, paper in Project(ROOT).papers.items():
        answer = page.locator(f"#answer-{name}")
        assert paper.title in answer.locator("b").first.inner_text()
        assert next(claim.text for claim in paper.claims.values() if claim.main) in answer.inner_text()
        assert answer.bounding_box()["y"] + answer.bounding_box()["height"] < 2 * 720


def test_the_reading_survives_a_reload(browser, report):
    page, _ = browser
    page.goto((report / "paper-mde-dc.html").as_uri())
    page.click("label[for='as-run']")
    page.goto(page.url)
    assert page.is_checked("#as-run")


def test_a_dialog_shows_what_the_audit_found_keeps_close_in_view_and_closes_outside(browser, report):
    page, _ = browser
    page.set_viewport_size({"width": 375, "height": 500})
    page.goto((report / "paper-imde.html").as_uri())
    page.click("table [data-entry*='f2'][data-entry*='imde'] >> nth=0")
    assert "Schwefel" in page.inner_text("#cell-title")
    assert "impossible" in page.inner_text("#cell-faults")
    page.locator("#cell-cost").scroll_into_view_if_needed()
    assert page.locator("dialog button").bounding_box()["y"] >= 0
    page.mouse.click(2, 2)
    assert not page.is_visible("dialog")


def test_a_reviewer_gets_from_the_summary_to_a_cell(browser, report):
    page, problems = browser
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto((report / "index.html").as_uri())
    page.click("#answer-mde-dc a")
    page.click("summary >> text=Table V.")
    written, as_run = (page.locator(f"table [data-entry='V/f3/de'][data-reading='{r}']") for r in READINGS)
    assert (written.is_visible(), as_run.is_visible()) == (True, False)
    written.click()
    assert "1.2682e+02" in page.inner_text("dialog")
    assert "population = 40" in page.inner_text("#cell-assumptions")
    assert page.locator("#spread circle").count() == 100
    assert page.locator("#spread .published").count() == page.locator("#curve polyline").count() == 1
    assert page.inner_text("#cell-command") == "memrep run mde-dc/de/f03-d100 --runs 25"
    page.keyboard.press("Escape")
    page.click("label[for='as-run']")
    assert (written.is_visible(), as_run.is_visible()) == (False, True)
    assert page.locator("img[src$='convergence-d50-as-run.svg']").is_visible()
    assert not page.locator("img[src$='convergence-d50.svg']").is_visible()
    page.click("table [data-entry='V/f9/mde-dc'][data-reading='as-run']")
    assert "Departure (fitted): MDE-DC has 25 members" in page.inner_text("#cell-assumptions")
    assert page.inner_text("#cell-command") == "memrep run mde-dc/mde-dc+as-run/f09-d100 --runs 25"

    page.set_viewport_size({"width": 900, "height": 700})
    page.goto((report / "paper-ihdels.html").as_uri())
    page.click("summary >> text=Table II.")
    page.wait_for_selector(".scroll.wide > .verdicts")  # it says that it scrolls
    assert problems == []

    plain = page.context.browser.new_page(java_script_enabled=False)
    plain.goto((report / "paper-ihdels.html").as_uri())
    assert "DECC-G had 6,300,100 evaluations" not in plain.inner_text(".printed >> nth=0")
    plain.focus("#as-written")
    plain.keyboard.press("ArrowRight")
    assert "DECC-G had 6,300,100 evaluations" in plain.inner_text(".printed >> nth=0")


@pytest.mark.slow
def test_verify_replays_every_time_and_text_from_config_stays_text(browser, toy, memrep):
    page, problems = browser
    config = yaml.safe_load(TOY_CONFIG.read_text())
    config["title"] = config["tables"][1]["caption"] = config["claims"]["de-wins"]["text"] = AWKWARD
    config["algorithms"]["de"]["label"] = config["algorithms"]["de"]["parameters"]["scale"]["note"] = AWKWARD
    TOY_CONFIG.write_text(yaml.safe_dump(config, sort_keys=False))
    assert memrep("record")[0] == 0
    status, output = snakemake("verify")
    assert status == 0, output
    assert "8 exactly" in output

    for name in "index.html", "paper-sixth.html":
        page.goto((toy / "results/report" / name).as_uri())
        assert AWKWARD in page.inner_text("main")
        assert page.locator("#bold").count() == 0
    page_as_html = MarkdownIt().enable("table").render(Path("results/papers/sixth.md").read_text())
    assert f"<h1>{html.escape(AWKWARD, quote=False)}</h1>" in page_as_html
    assert "<b id" not in page_as_html
    page.click("table [data-entry='1/f1/de']")
    assert AWKWARD in page.inner_text("#cell-assumptions")
    assert re.search(r"Run \d+ was executed again.*identical", page.inner_text("#cell-origin"))
    assert problems == []

    edit(TOY_TABLE, "F3,1.0e+01", "F3,4.0e+05")
    status, output = snakemake("verify")
    assert status == 1
    assert "sixth 1/f3/de" in output
    assert "8 exactly" in output
    assert not (toy / "results/work/runs").exists()


def test_text_stays_text_in_csv_and_markdown():
    cells = [AWKWARD, "@SUM(1)", "-1+A1", " +x", "-1.5e-03"]
    assert next(csv.reader([to_csv(TextTable("", cells, []))])) == [*(f"'{cell}" for cell in cells[:-1]), "-1.5e-03"]

    tokens = MarkdownIt().enable("table").parse(to_markdown(TextTable("Caption", ["a", "b"], [[AWKWARD, "_x_"]])))
    parts = [[(child.type, child.content) for child in token.children] for token in tokens if token.children]
    assert parts[-2:] == [[("text", AWKWARD)], [("text", "_x_")]]


def test_every_latex_table_compiles(program, tmp_path):
    tables = [path.read_text() for path in ROOT.glob("paper_tables/regenerated/*/*.tex")]
    assert len(tables) > 30
    tables.append(to_latex(TextTable(AWKWARD, [AWKWARD, "é ą"], [["[1]", "*"], ["*", "†"]], notes=[AWKWARD])))
    preamble = r"\documentclass{article}\usepackage{booktabs,adjustbox}\begin{document}"
    (tmp_path / "all.tex").write_text("\n".join([preamble, "\\clearpage\n".join(tables), r"\end{document}"]))
    status, output = call(program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "all.tex", cwd=tmp_path)
    assert status == 0, output[-2000:]


def test_a_log_axis_shows_zero_on_its_floor():
    def draw(figure):
        (axes,) = plots.panel_grid(figure, 1, "x", "y")
        axes.plot(plots.decades([100, 0], 1e-8))
        plots.label_decades(axes.yaxis, 1e-8)

    assert "≤1e-8" in plots.Plot("", draw).render().decode()


@dataclass
class Row:
    note: str
    error: float
    function: int | None
    names: list[str]


def test_a_tidy_table_is_read_back_as_it_was_written(tmp_path):
    written = [
        Row(AWKWARD, 1 / 3, None, []),
        Row("'=x", 5e-324, 0, ["a", "b"]),
        Row("", float("inf"), 7, ["c"]),
        Row("NA", 0.0, -1, []),
        Row("007", -2.5, 1, []),
    ]
    (tmp_path / "table.csv").write_text(rows_csv(Row, written), "utf-8")
    assert read_rows(Row, tmp_path / "table.csv") == written


def test_a_comparison_marks_the_lowest_errors_and_ranks():
    folder = ROOT / "paper_tables/regenerated/ihdels"
    for name, rows in ("fair", 15), ("fair-ranks", 1), ("ackley", 3):
        lines = [
            line.strip("| ").split(" | ") for line in (folder / f"{name}.md").read_text().splitlines() if "|" in line
        ]
        ours = [column for column, heading in enumerate(lines[0]) if column > 1 and "published" not in heading]
        for line in lines[2 : 2 + rows]:
            values = {column: max(float(line[column].strip("*")), 1e-8) for column in ours}
            lowest = [column for column in ours if values[column] == min(values.values())]
            assert [column for column, cell in enumerate(line) if cell.startswith("**")] == lowest
