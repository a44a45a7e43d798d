"""A page of the docs that a finding cites, as a page of the report."""

from pathlib import Path

from markdown_it import MarkdownIt
from markupsafe import Markup

from memetic_replication.report.html.rendering import render
from memetic_replication.report.results import Results


def doc_as_page(path: Path, results: Results) -> str:
    """Its links and pictures become plain text, since the report does not have what they lead to."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    for rule in "link_open", "link_close", "image":
        markdown.add_render_rule(rule, lambda *_: "")
    body = markdown.render(path.read_text("utf-8", "replace"))
    body = body.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
    return render("doc.html", results, title=path.name, body=Markup(body))
