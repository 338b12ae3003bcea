"""Summary 2, Table 9 (completeness) and the explanations of the common reporting tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from plumebook.crt_layout import BASKETS as BASKETS
from plumebook.crt_layout import GASES
from plumebook.explanations import Explanations
from plumebook.exports import crt_key_categories, crt_methods, crt_recalculations
from plumebook.exports.crt_summary_rows import COLUMN_OF, COLUMNS, SUMMARY, indirect, summary_rows, totals_by_year
from plumebook.exports.figures import KT, Figures
from plumebook.exports.sheets import Book, Cell, keys_of
from plumebook.project import seed
from plumebook.warehouse import Warehouse

EXPLANATIONS = ["Category", "About", "Gas", "Year", "Text"]
COMPLETENESS = ["Key", "Gas", "Category", "Source", "Years", "Explanation"]
Lines = Iterator[list[Any]]


def write(book: Book, figures: Figures, previous: Warehouse | None) -> None:
    headers = ["Year", "Category", *(column["heading"] for column in COLUMNS), "Incomplete"]
    book.table(SUMMARY["table_name"], SUMMARY["title"], headers, _summary(figures))
    crt_methods.write(book, figures)
    crt_key_categories.write(book, figures)
    if previous:
        crt_recalculations.write(book, figures, previous)
    book.table(
        "Table9",
        "Table 9: what is not estimated (NE), or is reported elsewhere (IE)",
        COMPLETENESS,
        _completeness(figures),
    )
    if texts := list(_documentation(figures)):
        book.table("Explanations", "Methods, recalculations and planned improvements", EXPLANATIONS, texts)


def _explanations(figures: Figures, about: str) -> Explanations:
    return Explanations(figures.warehouse, figures.chosen["inventory"], figures.chosen["region"], about)


def _documentation(figures: Figures) -> Lines:
    """For the documentation boxes. Table 9 has the words on notation keys."""
    for about in (row for row in seed("codes") if row["vocabulary"] == "about" and row["code"] != "notation_key"):
        for row in _explanations(figures, about["code"]).rows:
            if row["year"] is None or row["year"] == figures.chosen.get("year", row["year"]):
                category = f"{row['code']} {figures.labels.get(row['code'], '')}".strip()
                yield [category, about["label"], row["gas"], row["year"], row["text"]]


def _summary(figures: Figures) -> Lines:
    indirect_kt = indirect(figures)
    for year, totals in totals_by_year(figures).items():
        lacking = (
            None
            if totals["is_complete"]
            else ", ".join(filter(None, (totals["lacking_sectors"], totals["lacking"]))) or "yes"
        )
        for code, name in summary_rows(figures, totals["is_national"]):
            yield [
                year,
                name,
                *(figures.cell(year, code, "co2e", column["gas"]) for column in COLUMNS),
                figures.incomplete(year, code) if code != "total" else lacking,
            ]
        whole = "Total CO2 equivalent emissions" if totals["is_national"] else "Sum of the categories above"
        amounts_t = {"without": totals["without_land_use_t"], "with": totals["total_t"]}
        sums = {f"{whole} {name} LULUCF": amount_t for name, amount_t in amounts_t.items()}
        if isinstance(co2_kt := indirect_kt.get((year, "CO2")), float):
            for name, amount_t in amounts_t.items():
                sums[f"{whole}, including indirect CO2, {name} LULUCF"] = amount_t + co2_kt * KT
        for gas in reversed(GASES):
            if (cell := indirect_kt.get((year, gas))) is not None:
                yield [year, f"Indirect {gas}", *(cell if each["gas"] in (gas, "CO2e") else None for each in COLUMNS)]
        for name, amount_t in sums.items():
            yield [year, name, *[None] * (len(COLUMNS) - 1), amount_t / KT, lacking]


def _completeness(figures: Figures) -> Lines:
    explanations = _explanations(figures, "notation_key")

    def explained(year: int, code: str, gas: str) -> str:
        return " ".join(dict.fromkeys(row["text"] for row in explanations.at_or_above(year, code, gas)))

    found: dict[tuple[str, ...], set[int]] = defaultdict(set)
    for row in (entry.row or {} for entries in figures.entries.values() for entry in entries):
        for key in keys_of(row["gap_key"]) & {"NE", "IE"}:
            category = f"{row['code']} {figures.labels.get(row['code'], '')}"
            reason = explained(row["year"], row["code"], row["gas"]) or row["gap_reason"] or f"The inputs give {key}."
            found[key, row["gas"], category, row["gap_source"], reason].add(row["year"])
    for (year, code, gas), rows in figures.reported.items():
        is_replaced = figures.is_ours(year, code) and isinstance(figures.cell(year, code, "emissions", gas), float)
        for row in rows if rows[0]["is_countable"] and not is_replaced and gas in COLUMN_OF else ():
            for key in keys_of(row["notation_key"]) & {"NE", "IE"}:
                reason = explained(year, code, gas) or f"Reported so in {row['input_file']}."
                found[key, gas, f"{code} {figures.labels.get(code, '')}", row["name"] or "", reason].add(year)
    # A gap that is declared has no row of its own where its key is held from an earlier year, or is FX.
    listed = {(category.split()[0], gas, year) for (_, gas, category, _, _), years in found.items() for year in years}
    confidential = _lacking_only_what_is_confidential(figures)
    for gap in figures.warehouse.select("fct_gaps", pool="CO2e", **figures.chosen):
        if gap["kind"] == "estimate" and (gap["year"], gap["category"], gap["gas"]) in confidential:
            continue
        is_explained = gap["gas"] and (gap["kind"] in ("key", "owed") or gap["explanation"])
        keys = keys_of(gap["notation_key"] or "NE") & {"NE", "FX"}
        if is_explained and keys and (gap["code"], gap["gas"], gap["year"]) not in listed:
            category = f"{gap['code']} {figures.labels.get(gap['code'], '')}"
            reason = "Still owed." if gap["kind"] == "owed" else "The inputs give this key."
            if gap["explanation"]:
                reason = explained(gap["year"], gap["code"], gap["gas"]) or gap["explanation"]
            found[max(keys), gap["gas"], category, "", reason].add(gap["year"])
            listed.add((gap["code"], gap["gas"], gap["year"]))
    for row in figures.warehouse.select("fct_coverage", pool="CO2e", taken_from="reported", **figures.chosen):
        place = (row["year"], row["code"], row["gas"])
        if "IE" in (row["reported_key"] or "") and place not in figures.reported and row["gas"] in COLUMN_OF:
            category = f"{row['code']} {figures.labels.get(row['code'], '')}"
            reason = explained(*place) or "The key holds from an earlier year."
            found["IE", row["gas"], category, "", reason].add(row["year"])
    for year, code, gas in _held_by_a_neighbour(figures):
        reason = explained(year, code, gas) or "Our estimate of a neighbouring category holds it."
        found["IE", gas, f"{code} {figures.labels.get(code, '')}", "", reason].add(year)
    for row in figures.rows("fct_omissions"):
        if row["notation_key"] == "NA" or (row["code"], row["gas"], row["year"]) in listed:
            continue
        reason = f"The inputs have nothing for it. The least that would fill it: {row['least_input']}."
        if row["included_in"]:
            reason = f"The inputs cover all of {row['included_in']}, and put nothing in this category."
        category = f"{row['code']} {figures.labels.get(row['code'], '')}"
        found[row["notation_key"], row["gas"], category, "", row["explanation"] or reason].add(row["year"])
    for (key, gas, category, source, reason), years in sorted(
        found.items(), key=lambda item: (item[0][0] != "NE", item[0][2], item[0])
    ):
        yield [key, gas, category.strip(), source or None, "-".join(map(str, sorted({min(years), max(years)}))), reason]


def _lacking_only_what_is_confidential(figures: Figures) -> set[tuple[int, str, str]]:
    """The year, category and gas of each incomplete estimate that has no part which is NE."""
    keys = defaultdict(set)
    for row in figures.rows("fct_emissions_by_source", is_complete=False):
        keys[row["year"], row["category"], row["gas"]].add(row["missing_key"] or row["notation_key"])
    return {estimate for estimate, found in keys.items() if found == {"C"}}


def _held_by_a_neighbour(figures: Figures) -> Iterator[tuple[int, str, str]]:
    """The year, code and gas of each reported figure that our estimate of another row has turned into IE."""
    for row in figures.rows("fct_coverage", pool="CO2e", taken_from="calculated"):
        year, code, gas = row["year"], row["code"], row["gas"]
        is_replaced = row["reported_t"] and row["calculated_t"] is None and not row["calculated_key"]
        if (
            is_replaced
            and (year, code, gas) not in figures.omitted
            and figures.cell(year, code, "emissions", gas) == "IE"
        ):
            yield year, code, gas


def pollutants(figures: Figures) -> Callable[[int, str], list[Cell]]:
    """For a year and a code: its precursors in kt."""
    gases = [row["gas"] for row in seed("crt_columns") if row["quantity"] == "emissions" and row["gas"] not in GASES]
    return lambda year, code: [figures.emissions(year, code, gas) for gas in dict.fromkeys(gases)]
