"""plumebook export."""

from pathlib import Path

from plumebook import guard
from plumebook.warehouse import EVERYTHING, Warehouse


def export(
    warehouse: Warehouse,
    kind: str,
    out: Path,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
) -> str:
    """Writes one export, and says what it wrote."""
    from plumebook.exports import crt, marts, nfr, primap2

    guard.may_write(out, warehouse)
    chosen = warehouse.narrow(EVERYTHING, inventory=inventory, region=region, year=year)
    if kind in ("csv", "parquet"):
        return marts.write(warehouse, kind, out, chosen)
    if kind == "primap2":
        return primap2.write(warehouse, out, chosen)
    for column in ("inventory", "region"):
        chosen[column] = warehouse.choose(column, chosen.get(column), EVERYTHING, **chosen)
    return (nfr if kind == "nfr" else crt).write(warehouse, out, chosen)
