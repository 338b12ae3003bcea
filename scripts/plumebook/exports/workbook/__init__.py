"""plumebook export workbook: the ledger as a spreadsheet with live formulas, a sheet for each category."""

from pathlib import Path

from plumebook.exports.sheets import workbook
from plumebook.exports.workbook.cells import Line, Sheet
from plumebook.exports.workbook.followers import make_live
from plumebook.exports.workbook.inputs import Inputs
from plumebook.exports.workbook.labels import Labels
from plumebook.exports.workbook.ledger import Ledger, categories_within
from plumebook.exports.workbook.stocks import Stocks, has_fixed_sums
from plumebook.exports.workbook.terms import add_terms, shape
from plumebook.exports.workbook.totals import add_totals
from plumebook.exports.workbook.writing import HEADER_ROW, Writer
from plumebook.warehouse import Row, Warehouse


def write(warehouse: Warehouse, out: Path, chosen: Row, category: str | None = None) -> str:
    categories = categories_within(warehouse, chosen, category)
    place = f"{chosen['region']}, inventory {chosen['inventory']}"
    sheets = [Sheet(code, f"{code} {label}: {place}") for code, label in categories.items()]
    ledger = Ledger(warehouse, chosen, list(categories))
    _calculate(sheets, ledger, Inputs(Labels(warehouse)))
    summary = _summary(sheets, categories, place)
    notes = _notes(warehouse, sheets, ledger)
    with workbook(out) as book:
        writer = Writer(book, [summary, *sheets])
        page = writer.write(summary)
        for sheet in sheets:
            writer.write(sheet)
        writer.sources(sheets)
        guide = book.book.add_worksheet("Guide")
        guide.set_column(0, 0, 18)
        guide.write_string(0, 0, "How to read this workbook", book.title)
        for row, note in enumerate([*ABOUT, *notes], HEADER_ROW):
            guide.write_string(row, 0, note)
        writer.legend(guide, HEADER_ROW + len(ABOUT) + len(notes) + 1)
        page.write_string(1, 0, "The sheet Guide explains the colours, and what follows a change.")
    return "\n".join([f"Wrote {out}, with the calculation of {_counted(len(sheets))}.", *notes])


ABOUT = (
    "Each category has a sheet: its totals, its inputs and factors, any running stocks, and its terms.",
    "Terms and totals are formulas. Change a value, and they follow. Nothing here is read back into a build.",
    "Only what is calculated is here. Reported figures are not, so the sheets do not add up to a national total.",
)


def _counted(count: int) -> str:
    return "1 category" if count == 1 else f"{count} categories"


def _calculate(sheets: list[Sheet], ledger: Ledger, inputs: Inputs) -> None:
    terms = [term for sheet in sheets for term in ledger.terms[sheet.name]]
    whole = {shape(term) for term in terms if all(factor.value or not factor.is_activity for factor in term["factors"])}
    for sheet in sheets:
        Stocks(ledger, inputs, sheet).add()
        add_totals(sheet, ledger, add_terms(sheet, ledger.terms[sheet.name], inputs, whole))
        inputs.finish(sheet)
    make_live(terms)


def _summary(sheets: list[Sheet], categories: dict[str, str], place: str) -> Sheet:
    summary = Sheet("Summary", f"Calculated emissions: {place}")
    for sheet in sheets:
        for total in sheet.totals:
            line = Line(
                summary,
                f"{sheet.name} {categories[sheet.name]}: {total.label}",
                total.unit,
                f"sheet {sheet.name}",
                total.note,
            )
            for column, cell in total.cells.items():
                line.put(column, cell.value, "incomplete" if cell.kind == "incomplete" else "formula", "{0}", cell)
            summary.totals.append(line)
    return summary


def _notes(warehouse: Warehouse, sheets: list[Sheet], ledger: Ledger) -> list[str]:
    """What does not follow a change as it would in a build."""
    notes = []
    for kind, what in (("filled", "Years that the build filled"), ("derived", "Factors that the build derived")):
        names = [
            sheet.name
            for sheet in sheets
            if any(cell.kind == kind for line in sheet.inputs for cell in line.cells.values())
        ]
        if names:
            notes.append(f"{what} are marked as fixed, and do not follow a change: in {', '.join(names)}.")
    if summed := [sheet.name for sheet in sheets if has_fixed_sums(ledger.terms[sheet.name])]:
        note = f"In {', '.join(summed)}, years of deposit are summed as fixed values, and not a running stock."
        if not any(ledger.summed_years[name] for name in summed):
            inputs = warehouse.path / "inputs" if warehouse.path.is_dir() else "its inputs"
            note += f" {warehouse.path} is of an earlier version, which kept no such years. For the stock, build {inputs} again."
        notes.append(note)
    return notes
