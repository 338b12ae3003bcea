"""The lines of terms: each is a product of cells, and a floor restores zero to its group."""

from collections import defaultdict
from itertools import groupby

from plumebook.exports.workbook.cells import CONSTANT, GWP, Line, Part, Sheet, Span, joined
from plumebook.exports.workbook.inputs import Inputs
from plumebook.exports.workbook.labels import equation, labelled
from plumebook.exports.workbook.ledger import KEYS, Factor
from plumebook.warehouse import Row

LACKS_A_FACTOR = (
    "Where this is zero it may lack a factor. If a change makes it more, it shows #N/A: only a build can tell"
)
# The terms of a gas, of a source and of a floor group follow each other, so that each sum is one range.
ORDER = ("gas", "source", "stage", "floor_group", "fuel", "pathway", "discharge", "term_name", *KEYS)


def add_terms(sheet: Sheet, terms: list[Row], inputs: Inputs, whole: set[tuple[object, ...]]) -> dict[str, list[Line]]:
    """Returns the lines of each gas. Each term gets its `cell`, and the `cells` of its factors by parameter."""
    series = defaultdict(list)
    for term in terms:
        series[term["line_key"], term["floor_group"], term["equation"], term["constant"]].append(term)
    by_gas: dict[str, list[Line]] = defaultdict(list)
    named = [key for key in KEYS if key != "stage" or len({term["stage"] for term in terms}) > 1]
    ordered = sorted(series.values(), key=lambda years: _order(years[0]))
    for (gas, floor_group), found in groupby(ordered, lambda years: (years[0]["gas"], years[0]["floor_group"])):
        group = list(found)
        lines = [_term_line(sheet, years, inputs, whole, named) for years in group]
        if floor_group and any(years[0]["constant"] < 0 for years in group):
            lines.append(_floor_line(sheet, lines, [term for years in group for term in years], inputs, named))
        by_gas[gas] += lines
        sheet.terms += lines
    return by_gas


def shape(term: Row) -> tuple[object, ...]:
    """Terms of one shape have the same kinds of factor."""
    factors = ((factor.parameter, factor.unit) for factor in term["factors"])
    return term["term_name"], term["equation"], term["constant"], *factors


def _order(term: Row) -> tuple[object, ...]:
    codes = [term[key] or "" for key in ORDER]
    return not term["is_greenhouse"], *codes, term["year"]


def _term_line(
    sheet: Sheet, terms: list[Row], inputs: Inputs, whole: set[tuple[object, ...]], named: list[str]
) -> Line:
    first = terms[0]
    details = inputs.labels.keys({key: first[key] for key in named})
    name = f"{first['gas']}, {first['term_name'].replace('_', ' ')}"
    line = Line(sheet, labelled(name, details), "t", equation(first["equation"]))
    constant = line.put(CONSTANT, first["constant"], "constant")
    _put_gwp(line, terms)
    factors: dict[tuple[str, int], dict[int, Factor]] = defaultdict(dict)
    for term in terms:
        for parameter, alike in groupby(term["factors"], lambda factor: factor.parameter):
            for index, factor in enumerate(alike):
                factors[parameter, index][term["year"]] = factor
    placed = {slot: inputs.place(sheet, by_year, first) for slot, by_year in factors.items()}
    for term in terms:
        year = term["year"]
        cells = {slot: by_year[year] for slot, by_year in placed.items() if year in by_year}
        stock: list[Part] = term.get("stock", [])
        parts = [*stock, *cells.values(), constant]
        summed = f"({joined('+', len(stock))})*" if len(stock) > 1 else "{0}*" * len(stock)
        formula = summed + joined("*", len(cells) + 1, len(stock))
        # Without activity a term is zero even if a factor is missing, and the ledger then leaves that factor out.
        is_idle = any(factor.is_activity and factor.value == 0 for factor in term["factors"])
        if term.get("lacks_a_factor") or is_idle and shape(term) not in whole:
            formula, line.note = f"IF({formula}=0,0,NA())", LACKS_A_FACTOR
        term["cell"] = line.put(year, term["emissions_t"], "formula", formula, *parts)
        term["cells"] = {parameter: cell for (parameter, _), cell in cells.items()}
    return line


def _floor_line(sheet: Sheet, lines: list[Line], terms: list[Row], inputs: Inputs, named: list[str]) -> Line:
    shared = {key: terms[0][key] for key in named if all(term[key] == terms[0][key] for term in terms)}
    label = labelled(f"{terms[0]['gas']}, floor", inputs.labels.keys(shared))
    line = Line(sheet, label, "t", "floor", "What the deductions exceed the gross amount by")
    _put_gwp(line, terms)
    for year in {term["year"] for term in terms}:
        group = Span(list(lines), year)
        line.put(year, max(0, -group.number), "formula", "MAX(0,-SUM({0}))", group)
    for term in terms:
        term["floor"] = line
    return line


def _put_gwp(line: Line, terms: list[Row]) -> None:
    if gwp := next((term["gwp"] for term in terms if term["gwp"]), None):
        line.put(GWP, round(gwp, 9), "constant")
