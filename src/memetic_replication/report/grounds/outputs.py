"""The files of the common ground. A table or a figure may be met without the page, so each carries its own notes."""

from dataclasses import replace

from memetic_replication.plan.grounds import MARKDOWN_PAGE
from memetic_replication.report.grounds import words
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.report.grounds.story import HoldUpStory, ShownFigure, ShownTable
from memetic_replication.report.markdown.rendering import render_markdown


def ground_files(findings: GroundFindings) -> dict[str, str | bytes]:
    """By path."""
    story, caveat = HoldUpStory(findings), findings.build.caveat
    files: dict[str, str | bytes] = {MARKDOWN_PAGE: render_markdown("hold_up.md", MARKDOWN_PAGE, caveat, story=story)}

    def add_table(shown: ShownTable, notes: list[str]) -> None:
        table = replace(shown.table, background=notes, caveat=caveat)
        files.update({f"{shown.stem}.{suffix}": table.render(suffix) for suffix in ("csv", "md", "tex")})

    def add_figure(shown: ShownFigure, notes: list[str]) -> None:
        files[shown.path] = replace(shown.plot, background=notes, caveat=caveat).render()

    for ground in findings.grounds:
        section = story.section(ground)
        notes = [" ".join([words.OUR_OWN, section.about, *words.caveats(ground.contenders)])]
        add_table(section.ranks, [words.RANKS_METHOD, *notes])
        add_table(section.duels, [words.DUELS_METHOD, *notes])
        add_table(section.errors, notes)
        add_figure(section.targets, notes)
    add_figure(story.ranks, [words.RANKS_METHOD, words.OUR_OWN, *story.caveats])
    add_table(story.bias, [story.bias_method, " ".join(words.caveats(findings.plan.common.tested_for_bias))])
    return files
