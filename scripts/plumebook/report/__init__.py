"""plumebook report: one HTML file with no scripts, which works offline and prints."""

from datetime import date
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from plumebook import __version__, guard
from plumebook.files import written_whole
from plumebook.report import names
from plumebook.report.sections import Sections
from plumebook.report.wording import Incomplete, figure
from plumebook.warehouse import EVERYTHING, Warehouse


def write_report(
    warehouse: Warehouse,
    out: Path,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
    previous: Warehouse | None = None,
) -> None:
    guard.may_write(out, warehouse, *filter(None, [previous]))
    if inventory is None:
        preferred = warehouse.column(
            f"select inventory from dim_inventory semi join {EVERYTHING} using (inventory)"
            " order by inventory <> 'default', baseline is not null, inventory"
        )
        inventory = preferred[0] if preferred else "default"
    chosen = warehouse.narrow(EVERYTHING, inventory=inventory, region=region, year=year)
    sections = Sections(warehouse, chosen["inventory"], chosen.get("region"), chosen.get("year"))
    environment = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True, trim_blocks=True)
    environment.filters["figure"] = figure
    environment.tests["incomplete"] = lambda cell: isinstance(cell, Incomplete)
    page = environment.get_template("report.html").render(
        title=sections.title(),
        year=sections.year,
        choices=sections.choices,
        edition=names.edition(sections.choices["edition"]),
        others=warehouse.column(
            "select inventory from dim_inventory where inventory <> ? order by 1", [chosen["inventory"]]
        ),
        sections=sections.all(previous),
        version=__version__,
        today=date.today(),
    )
    with written_whole(out) as draft:
        draft.write_text(page, encoding="utf-8")
