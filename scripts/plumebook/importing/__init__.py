"""plumebook import: past submissions in, an ordinary input folder out."""

from collections import Counter
from pathlib import Path

from plumebook.build import BuildRefused, build
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import must_be_empty, new_folder, scratch_beside
from plumebook.guard import outside_submissions
from plumebook.importing import checking, writing
from plumebook.importing.cells import LeftOut, Year
from plumebook.importing.sources import READ, WORKBOOKS, read_parties
from plumebook.importing.summary import summary
from plumebook.importing.tables import Tables, Taken
from plumebook.importing.weights import settle_gwps
from plumebook.warehouse import open_warehouse

__all__ = ["ABOUT", "READ", "WORKBOOKS", "import_submissions"]

ABOUT = """# Imported inventory

{summary}

## The tables

- Activity, such as `fuel_use` and `waste`, gives the submitted emissions through `factors`. Change a figure, and the
  national total changes. The latest factors and notation keys hold until you give others.
- `reported_emissions` has the other categories, at their lowest level only, so no row holds another.
- `coverage` says which categories are calculated. `compared_emissions` has what was submitted for those, and does not count.
- `explanations` says why each `NE` and `IE` is there.
- `reported_cells` has the other cells of the background tables, and `reported_methods` has Summary 3. They change no emission.

Each row cites its source. `plumebook request` writes the form for a new year.
"""

LOST = {
    Taken.STATISTICS: "The tables reported_cells and reported_methods are left out",
    Taken.WHAT_COUNTS: "The landfills' deposits, the fuel supply, bunkers, additional information, reported_cells and"
    " reported_methods are left out, and the emissions are carried",
    Taken.NOTHING: "All activity is left out, and the emissions are carried",
}


def import_submissions(
    paths: list[Path],
    out: Path,
    xlsx: bool = False,
    gwp: str | None = None,
    region: str | None = None,
    db: Path | None = None,
    progress: Progress = lambda *_: None,
) -> str:
    """Writes the folder, and says what is in it. It is built once to check it; `db` keeps that warehouse."""
    outside_submissions(out)
    must_be_empty(out)
    progress("Reading the submissions", 0, 1)
    left_out: LeftOut = Counter()
    parties = read_parties(paths, region, left_out)
    settle_gwps(parties, gwp)
    with new_folder(out) as draft, scratch_beside(draft) as scratch:
        db = db or scratch / "checked.duckdb"
        tables = _write_what_builds(parties, left_out, draft, xlsx, db, progress)
        warehouse = open_warehouse(db)
        with warehouse.connection:
            checks = checking.checks(warehouse, parties)
        about = ABOUT.format(summary=summary(parties, tables, checks, is_short=False))
        (draft / "README.md").write_text(about, encoding="utf-8")
    return summary(parties, tables, checks)


def _write_what_builds(
    parties: dict[str, list[Year]], left_out: LeftOut, folder: Path, xlsx: bool, db: Path, progress: Progress
) -> Tables:
    """Activity that a build refuses, such as a negative load, is left out, and its emissions are carried."""
    refusal = ""
    for taken in sorted(Taken, reverse=True):
        tables = _tables(parties, left_out, taken)
        if refusal:
            tables.notes.append(f"{LOST[taken]}, since a build refuses this: {refusal}")
        for file in folder.iterdir():
            file.unlink()
        filled = {name: rows for name, rows in tables.rows.items() if rows}
        (writing.write_workbook if xlsx else writing.write_csv)(folder, filled)
        try:
            build(folder, db, progress=progress)
        except BuildRefused as refused:
            first = refused.findings[0]
            refusal = f"{first['input_file']}, row {first['input_row']}: {first['message']}"
        else:
            return tables
    raise UserError(f"The submission has a figure that no input table can hold, so nothing was written. {refusal}")


def _tables(parties: dict[str, list[Year]], left_out: LeftOut, taken: Taken) -> Tables:
    """One inventory for all Parties, unless their GWPs or their gases differ."""
    tables = Tables(left_out.copy(), taken=taken)
    settings = {}
    for region, years in parties.items():
        tables.add_party(years)
        gases = "pollutants" if all(year.is_nfr for year in years) else "greenhouse"
        settings[region] = {"gwp": checking.inventory_gwp(years), "gases": gases}
    if not any(tables.rows.values()):
        raise UserError("These files have no emissions of any category. Give the whole submission.")
    is_shared = all(each == settings[region] for each in settings.values())
    for rows in tables.rows.values() if not is_shared else ():
        rows[:] = [{"inventory": row["region"], **row} for row in rows]
    inventories: dict[str, dict[str, object]] = {}
    for region, own in settings.items():
        name = "default" if is_shared else region
        # Every submission so far rests on the 2006 Guidelines, or on those before them.
        first = {"inventory": name, "edition": "ipcc2006", "gwp": own["gwp"]}
        inventories[name] = {**inventories.get(name, first), **dict(sorted(tables.choices[region].items())), **own}
    tables.rows["inventories"] = list(inventories.values())
    return tables
