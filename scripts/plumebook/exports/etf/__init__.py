"""Fills our figures into a JSON file that was exported from the UNFCCC's reporting tool."""

import json
from collections import defaultdict
from collections.abc import Iterator
from math import isclose
from pathlib import Path

from plumebook.crt_layout import GASES, is_within
from plumebook.errors import UserError, counted
from plumebook.explanations import AS_SUBMITTED, Explanations
from plumebook.exports.etf.blocks import blocks
from plumebook.exports.etf.filling import Filling
from plumebook.exports.etf.sums import whole_figure
from plumebook.exports.etf.template import BITS, Template
from plumebook.exports.etf.variables import AMOUNTS, PART_OF, VARIABLES, Variable, above, added_up, codes_above, known
from plumebook.exports.figures import Figures
from plumebook.files import written_whole
from plumebook.warehouse import Row, Warehouse

__all__ = ["AMOUNTS", "BITS", "VARIABLES", "Variable", "write"]

LEFT = "These are left as they were, and so is their activity:"
UNPLACED = "The template has no place for these figures:"
DIFFERING = "These sums of the file differ from ours:"
REPLACED = "These figures of the file are now IE, since an estimate of ours stands for their parent:"
OUTDATED = "These figures are not ours, and stay beside an activity that has changed:"
UNLISTED = "Our list of the tool's identifiers lacks these categories:"
SET_BACK = (
    "Coverage leaves these reported, so the file keeps its own figures. It keeps its own activity too, unless another"
    " gas is ours. Enter what it lacks, or what you have revised, in the tool:"
)
PARTIAL = (
    "Our sums of these lack a confidential part, and are not written. A figure of the file moves by as much as the rows"
    " below it. Check them in the tool:"
)
CONFIDENTIAL = "The activity of these is left as it was, since a part of ours is confidential. Revise it in the tool:"
UNKNOWN = (
    "These sums are left as they were, and may be out of date. A row below each has changed, and the file does not tell"
    " how much of the sum was that row's. Revise them in the tool:"
)
RECOUNTED = "These sums held a part that was C or IE and is no longer, so they are added up afresh:"
HEADINGS = (
    LEFT,
    CONFIDENTIAL,
    UNKNOWN,
    PARTIAL,
    RECOUNTED,
    SET_BACK,
    REPLACED,
    OUTDATED,
    DIFFERING,
    UNPLACED,
    UNLISTED,
)
IMPORTED = """
select distinct year, category, gas
from fct_emission_terms
inner join fct_term_factors as factors using (term_id)
where inventory = ? and region = ? and not is_activity and factors.reference like '%submission: %'
"""


def write(warehouse: Warehouse, out: Path, chosen: Row, template: Path) -> str:
    file = Template(template)
    if _is_other_country(file.country, warehouse.select("dim_region", region=chosen["region"])[0]["country"]):
        raise UserError(
            f"{template} is for {file.country}, and the figures are of {chosen['region']}. Give that Party's file."
        )
    figures = Figures(warehouse, chosen)
    explanations = Explanations(warehouse, chosen["inventory"], chosen["region"], "notation_key")
    coverage, omissions = figures.rows("fct_coverage"), figures.rows("fct_omissions")
    estimated = {year for year, codes in figures.estimated.items() if codes}
    listed: dict[str, dict[str, list[int]]] = {heading: defaultdict(list) for heading in HEADINGS}
    imported = warehouse.rows(IMPORTED, [chosen["inventory"], chosen["region"]])
    has_identifiers = {code for at in known().values() for code in codes_above(at.code)}
    count = 0
    for year in sorted(estimated & file.years.keys()):
        filling = Filling(figures, year, file, {(row["category"], row["gas"]) for row in _of_year(imported, year)})
        filling.fill(list(blocks(_of_year(coverage, year), _of_year(omissions, year), filling.old)))
        for at, cell in filling.new.items():
            file.put(year, at, cell, _explanation(explanations, year, at, cell))
        count += len(filling.new)
        for heading, lines in (
            (LEFT, (f"{block.gas} of {block.code}, since {why}" for block, why in filling.refused.items())),
            (CONFIDENTIAL, filling.confidential),
            (UNKNOWN, map(_named, filling.unknown)),
            (PARTIAL, map(_named, filling.partial - filling.unknown)),
            (RECOUNTED, _recounted(filling)),
            (SET_BACK, _set_back(_of_year(coverage, year))),
            (REPLACED, (f"{at.gas} of {at.code}" for at in filling.replaced())),
            (OUTDATED, (f"{gas} of {code}" for code, gas in filling.outdated)),
            (UNPLACED, (_named(at) for at in filling.unplaced if at.code in has_identifiers)),
            (UNLISTED, (at.code for at in filling.unplaced if at.code not in has_identifiers)),
            (DIFFERING, _differing(figures, year, filling, file.numbers(year))),
        ):
            for line in set(lines):
                listed[heading][line].append(year)
    with written_whole(out) as draft:
        draft.write_text(json.dumps(file.document, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    said = [f"Wrote {out}, with {count:,} values filled in. It has not been tried against the tool."]
    if missing := sorted(estimated - file.years.keys()):
        said.append(f"The template has no place for these years: {', '.join(map(str, missing))}.")
    for heading, years_of in listed.items():
        said += [heading] * bool(years_of)
        said += [f"- {line}: {', '.join(map(str, years))}" for line, years in sorted(years_of.items())]
    if file.unknown:
        said.append(
            f"The file has figures for {counted(len(file.unknown), 'variable')} of the Party's own, whose categories it"
            " does not tell. They are left as they were: check in the tool that none is within a category of ours."
        )
    return "\n".join(said)


def _is_other_country(stated: object, country: str | None) -> bool:
    from plumebook.reader import spellings

    named = spellings.country(stated) if isinstance(stated, str) else None
    return bool(named and country and named != country)


def _of_year(rows: list[Row], year: int) -> list[Row]:
    return [row for row in rows if row["year"] == year]


def _set_back(coverage: list[Row]) -> Iterator[str]:
    for row in coverage:
        if (row["taken_from"], row["reason"]) == ("reported", "stated") and row["gas"] in GASES and row["calculated_t"]:
            yield f"{row['gas']} of {row['code']}"


def _explanation(explanations: Explanations, year: int, at: Variable, cell: float | str) -> str:
    if at.measure != "emissions" or not {"NE", "IE"} & set(str(cell).split(",")):
        return ""
    texts = dict.fromkeys(row["text"] for row in explanations.at_or_above(year, at.code, at.gas))
    return " ".join(text for text in texts if text != AS_SUBMITTED)


def _named(at: Variable) -> str:
    measure = f"{at.measure} of {at.gas}" if at.gas in GASES else at.measure.replace("_", " ")
    return ", ".join(filter(None, (at.code, at.fuel, measure)))


def _unit(at: Variable) -> str:
    return " kt" if at.gas else " TJ" if at.measure == "activity" and is_within(at.code, "1") else ""


def _recounted(filling: Filling) -> Iterator[str]:
    for at in filling.recounted:
        yield f"{_named(at)} was {filling.old[at]:,.7g}{_unit(at)}, and is {filling.new[at]:,.7g}"


def _differing(figures: Figures, year: int, filling: Filling, numbers: dict[Variable, float]) -> Iterator[str]:
    """Compares the figures that the file holds above what was written, and the sums that the tool would make."""
    sums = added_up(numbers)
    codes = {(code, each.gas) for each in filling.written for code in (each.code, each.code.rpartition(".")[0])}
    totals = {Variable(code, "", "emissions", gas) for code, gas in codes}
    for at in totals:
        if (cell := figures.cell(year, at.code, at.measure, at.gas)) is None:
            continue
        ours = cell if isinstance(cell, float) else 0.0
        if at in numbers and _differ(numbers[at], ours):
            yield f"{at.gas} of {at.code} is {numbers[at]:,.7g} kt, and ours {ours:,.7g}"
        if _differ(sums[at], ours) and (at not in numbers or _differ(sums[at], numbers[at])):
            yield f"{at.gas} of {at.code} adds up to {sums[at]:,.7g} kt from its lowest rows, and ours is {ours:,.7g}"
    parents = {parent for at in filling.new if at.measure in AMOUNTS | PART_OF.keys() for parent in above(at)}
    for at in (parents & numbers.keys()) - totals:
        if (whole := whole_figure(figures, year, at)) is not None and _differ(numbers[at], whole):
            yield f"{_named(at)} is {numbers[at]:,.7g}{_unit(at)}, and ours {whole:,.7g}"


def _differ(theirs: float, ours: float) -> bool:
    return not isclose(theirs, ours, rel_tol=1e-6)
