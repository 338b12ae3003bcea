"""plumebook request: the form of the figures that a new year lacks."""

import contextlib
import tempfile
from pathlib import Path

from plumebook import build as building
from plumebook import guard, submission
from plumebook.display import Progress
from plumebook.errors import UserError, counted
from plumebook.files import naming_the_disk
from plumebook.reader import limits
from plumebook.request import form, owed
from plumebook.warehouse import EVERYTHING, Warehouse, open_warehouse


def request(
    inputs: Path | Warehouse,
    year: int,
    out: Path,
    region: str | None = None,
    everything: bool = False,
    progress: Progress = lambda *_: None,
) -> str:
    """Writes the form for a folder of inputs, or for those that a warehouse was built from, and says what is in it."""
    if not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise UserError(f"{year} is not a year. Give one from {limits.FIRST_YEAR} to {limits.LAST_YEAR}.")
    if out.suffix.lower() != ".xlsx":
        raise UserError(f"The form is a workbook. Give {out} the ending .xlsx.")
    guard.may_write(out)
    with tempfile.TemporaryDirectory() as scratch, naming_the_disk(Path(scratch).parent):
        db = Path(scratch) / "plumebook.duckdb"
        building.build(_as_folder(inputs, Path(scratch) / "inputs"), db, progress=progress)
        warehouse = open_warehouse(db)
        with contextlib.closing(warehouse.connection):
            chosen = warehouse.narrow(EVERYTHING, region=region)
            if not warehouse.column(f"select 1 from {EVERYTHING} where year < ? limit 1", [year]):
                raise UserError(f"The inputs have no year before {year} to go by. plumebook init writes empty tables.")
            figures = [each for each in owed.figures(warehouse, year) if not chosen or each.region == chosen["region"]]
            apart = owed.files_of_sites(warehouse, year)
            labels = form.Labels(warehouse)
    optional = [each for each in figures if each.is_optional and not everything]
    figures = [each for each in figures if everything or not each.is_optional]
    said = [_written(figures, year, out, labels) if figures else f"{year} lacks no figure, so no form was written."]
    if optional:
        said.append(
            f"With --all it also asks for {counted(len(optional), 'figure')} that it can do without: memo items, checks, and what series rules fill."
        )
    if apart:
        said.append(f"No form asks for a register's figures. Add {year} to: {', '.join(apart)}.")
    return "\n".join(said)


def _as_folder(inputs: Path | Warehouse, scratch: Path) -> Path:
    if isinstance(inputs, Path):
        return inputs
    if inputs.path.is_dir():
        return inputs.path
    submission.write_inputs(inputs, scratch)
    return scratch


def _written(figures: list[owed.Figure], year: int, out: Path, labels: form.Labels) -> str:
    counts = form.write(figures, year, out, labels)
    sheets = ", ".join(f"{count:,} in {table}" for table, count in counts.items())
    return (
        f"Wrote {out}, which asks for {counted(len(figures), 'figure')}: {sheets}.\n"
        f"Fill in the column {year}, and put the file in the input folder. Factors, shares and notation keys hold."
    )
