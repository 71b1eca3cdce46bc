"""One self-contained page from the rows. Each plot is also saved beside it."""

from base64 import b64encode
from collections.abc import Callable
from html import escape
from pathlib import Path

from . import case_section, growth_sections, member_section, parallel_sections, peer_section
from .drawing import Section
from .rows import Row, disagreements

SECTIONS: list[tuple[set[str], Callable[[list[Row]], Section]]] = [
    ({"items"}, growth_sections.items),
    ({"own"}, growth_sections.own),
    ({"size"}, growth_sections.size),
    ({"cases"}, case_section.cases),
    ({"cases"}, case_section.histories),
    ({"strong", "weak"}, parallel_sections.scaling),
    ({"grain"}, parallel_sections.grain),
    ({"parts", "pruning"}, growth_sections.parts),
    ({"simulation"}, parallel_sections.simulation),
    ({"members"}, member_section.members),
    ({"peers"}, peer_section.peers),
]
STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; max-width: 1180px; margin: 2em auto; padding: 0 1em; color: #1a1a1a }
img { max-width: 100% } h2 { margin-top: 2em } table { border-collapse: collapse; margin: 1em 0; font-size: 14px }
th, td { text-align: left; padding: 2px 16px 2px 0; border-bottom: 1px solid #ddd }
"""


def heading(rows: list[Row]) -> Section:
    section = Section("setting", "Setting")
    settings = sorted({(row.machine, row.cores, row.compiler, row.vector_target, row.commit) for row in rows})
    section.table(["machine", "cores", "compiler", "vector target", "commit"], settings)
    faults = disagreements(rows)
    section.say(
        f"{len(rows)} runs, all in rows.csv and rows.json. "
        + ("THE OPTIMA DISAGREE:" if faults else "All finished runs of an instance agree on its optimum.")
    )
    for fault in faults:
        section.say(fault)
    return section


def write_report(rows: list[Row], folder: Path) -> Path:
    sections = [heading(rows)]
    for experiments, draw in SECTIONS:
        if chosen := [row for row in rows if row.experiment in experiments]:
            sections.append(draw(chosen))
    body = []
    for section in sections:
        body.append(f'<h2 id="{section.name}">{escape(section.title)}</h2>')
        if picture := section.png():
            (folder / f"{section.name}.png").write_bytes(picture)
            body.append(
                f'<img alt="{escape(section.title)}" src="data:image/png;base64,{b64encode(picture).decode()}">'
            )
        body += section.html
    head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>orthopack benchmarks</title>'
    path = folder / "report.html"
    path.write_text(
        "\n".join([head, f"<style>{STYLE}</style>", "<h1>orthopack benchmarks</h1>", *body, "</html>\n"]),
        encoding="utf-8",
    )
    return path
