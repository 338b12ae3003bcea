"""plumebook export."""

from pathlib import Path

from plumebook import guard
from plumebook.errors import UserError
from plumebook.warehouse import EVERYTHING, Warehouse


def export(
    warehouse: Warehouse,
    kind: str,
    out: Path,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
    previous: Warehouse | None = None,
    template: Path | None = None,
    category: str | None = None,
) -> str:
    """Writes one export, and says what it wrote."""
    from plumebook.exports import crt, etf, marts, nfr, primap2, workbook

    if (kind == "etf") != (template is not None):
        raise UserError(
            "export etf needs --template, the JSON file from the reporting tool, and no other format takes one."
        )
    if previous and kind != "crt":
        raise UserError("--previous gives Table 8 of export crt, and no other format takes it.")
    if category is not None and kind != "workbook":
        raise UserError("--category chooses the sheets of export workbook, and no other format takes it.")
    if template and out.exists() and out.samefile(template):
        raise UserError(f"{out} is the template, and will not be replaced. Name another file.")
    guard.may_write(out, warehouse, *filter(None, [previous]))
    chosen = warehouse.narrow(EVERYTHING, inventory=inventory, region=region, year=year)
    if kind in ("csv", "parquet"):
        return marts.write(warehouse, kind, out, chosen)
    if kind == "primap2":
        return primap2.write(warehouse, out, chosen)
    for column in ("inventory", "region"):
        chosen[column] = warehouse.choose(column, chosen.get(column), EVERYTHING, **chosen)
    if kind == "workbook":
        return workbook.write(warehouse, out, chosen, category)
    if template:
        return etf.write(warehouse, out, chosen, template)
    return nfr.write(warehouse, out, chosen) if kind == "nfr" else crt.write(warehouse, out, chosen, previous)
