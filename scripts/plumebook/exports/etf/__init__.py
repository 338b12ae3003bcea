"""Fills our figures into a JSON file that was exported from the UNFCCC's reporting tool."""

import json
from pathlib import Path

from plumebook.errors import UserError
from plumebook.explanations import AS_SUBMITTED, Explanations
from plumebook.exports.etf.blocks import blocks
from plumebook.exports.etf.filling import Filling
from plumebook.exports.etf.message import Message
from plumebook.exports.etf.template import BITS, Template
from plumebook.exports.etf.variables import AMOUNTS, VARIABLES, Variable
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import keys_of
from plumebook.files import written_whole
from plumebook.warehouse import Row, Warehouse

__all__ = ["AMOUNTS", "BITS", "VARIABLES", "Variable", "write"]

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
    message = Message(file)
    imported = warehouse.rows(IMPORTED, [chosen["inventory"], chosen["region"]])
    count = 0
    for year in sorted(estimated & file.years.keys()):
        filling = Filling(figures, year, file, {(row["category"], row["gas"]) for row in _of_year(imported, year)})
        filling.fill(list(blocks(_of_year(coverage, year), _of_year(omissions, year), filling.old)))
        for at, cell in filling.new.items():
            file.put(year, at, cell, _explanation(explanations, year, at, cell))
        count += len(filling.new)
        message.add(filling, _of_year(coverage, year))
    with written_whole(out) as draft:
        draft.write_text(json.dumps(file.document, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    wrote = f"Wrote {out}, with {count:,} values filled in. It has not been tried against the tool."
    return "\n".join([wrote, *message.lines(estimated)])


def _is_other_country(stated: object, country: str | None) -> bool:
    from plumebook.reader import spellings

    named = spellings.country(stated) if isinstance(stated, str) else None
    return bool(named and country and named != country)


def _of_year(rows: list[Row], year: int) -> list[Row]:
    return [row for row in rows if row["year"] == year]


def _explanation(explanations: Explanations, year: int, at: Variable, cell: float | str) -> str:
    if at.measure != "emissions" or not {"NE", "IE"} & keys_of(cell):
        return ""
    texts = dict.fromkeys(row["text"] for row in explanations.at_or_above(year, at.code, at.gas))
    return " ".join(text for text in texts if text != AS_SUBMITTED)
