"""Table 8 of the common reporting tables: the recalculations against an earlier submission."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from math import isclose
from typing import Any

from plumebook.crt_layout import GASES, codes_of, is_in_sum, is_within
from plumebook.explanations import Explanations
from plumebook.exports.crt_summary_rows import (
    COLUMN_OF,
    COLUMNS,
    is_complete_memo_item,
    is_memo,
    summary_rows,
    totals_by_year,
)
from plumebook.exports.figures import KT, Figures
from plumebook.exports.sheets import Book, keys_of
from plumebook.recalculation import Side, compare
from plumebook.warehouse import EVERYTHING, Row, Warehouse

HEADINGS = [
    "Year",
    "Category",
    "Gas",
    "Previous submission (kt CO2e)",
    "Latest submission (kt CO2e)",
    "Difference (kt CO2e)",
    "Difference (%)",
    "Impact on the total without LULUCF (%)",
    "Impact on the total with LULUCF (%)",
    "Causes",
    "Explanation",
    "Incomplete",
]
LAND_USE = codes_of("land_use")
# A difference of less than this share of its figures is an error of rounding.
DUST = 1e-11
MOST_CHARACTERS = 1000
# In kt CO2e, by year, code and gas
Amounts = dict[tuple[int, str, str], float]


def write(book: Book, figures: Figures, previous: Warehouse) -> None:
    lines = Comparison(_earlier(figures, previous), figures).lines()
    book.table("Table8", f"Table 8: recalculations against {previous.path.name}", HEADINGS, lines)


def _earlier(figures: Figures, previous: Warehouse) -> Figures:
    """The same region, in the inventory of the same name or else the only one."""
    inventory = figures.chosen["inventory"]
    if inventory not in previous.column("select inventory from dim_inventory"):
        inventory = previous.choose("inventory", None, "dim_inventory")
    previous.choose("region", figures.chosen["region"], EVERYTHING)
    return Figures(previous, figures.chosen | {"inventory": inventory})


class Comparison:
    """Amounts are in kt CO2e. A `column` is one of Summary 2: a gas, a basket of gases, or CO2e for all."""

    def __init__(self, old: Figures, new: Figures) -> None:
        self.old, self.new = old, new
        self.totals = totals_by_year(new)
        self.years = sorted(self.totals.keys() & totals_by_year(old).keys())
        self.codes = {row["category"]: row["code"] for side in (old, new) for row in side.rows("fct_category_totals")}
        self.codes |= {category: code for category, code in new.codes.items() if is_memo(code)}
        self.causes: dict[tuple[int, str], list[Row]] = defaultdict(list)
        for cause in (*self._compared_causes(), *self._gwps_of_memo_items()):
            for column in ("CO2e", COLUMN_OF.get(cause["gas"], "")):
                self.causes[cause["year"], column].append(cause)
        before, after = _co2e_by_category(old), _co2e_by_category(new)
        self.changes = _Changes(before, after)
        self.gaps = {"previous": _Gaps(old, new, after), "latest": _Gaps(new, old, before)}
        self.explanations = Explanations(new.warehouse, new.chosen["inventory"], new.chosen["region"], "recalculation")

    def lines(self) -> Iterator[list[Any]]:
        """The official rows that have a figure, for the years that both submissions have."""
        for year in self.years:
            for (code, name), column in product(summary_rows(self.new, self.totals[year]["is_national"]), COLUMNS):
                if any(self._amounts(year, code, column["gas"])):
                    yield self._line(year, code, name, column["gas"])

    def _line(self, year: int, code: str, name: str, column: str) -> list[Any]:
        before, after = self._amounts(year, code, column)
        change = _difference(before, after)
        causes = self._causes_in(year, code, column)
        # Changes may cancel, as when emissions move between two children.
        has_changed_part = any(self.changes.has_changed(year, code, gas) for gas in self.changes.gases(year, column))
        return [
            year,
            name,
            "Total" if column == "CO2e" else column,
            self.old.cell(year, code, "co2e", column),
            self.new.cell(year, code, "co2e", column),
            change,
            _per_cent(change, before),
            self._impact_without_land_use(year, code, column),
            None if is_memo(code) else _per_cent(change, self.totals[year]["total_t"] / KT),
            causes[:MOST_CHARACTERS] if change and causes else None,
            self._explanation(year, code, column) if change or has_changed_part else None,
            self._incomplete(year, code, column),
        ]

    def _incomplete(self, year: int, code: str, column: str) -> str | None:
        """Each side whose figure lacks a part, so that the difference is no real change, with those parts."""
        parts = {side: gaps.in_row(year, code, column) for side, gaps in self.gaps.items()}
        return (
            "; ".join(f"{side}: {', '.join(codes)}" for side, codes in parts.items() if codes)[:MOST_CHARACTERS] or None
        )

    def _amounts(self, year: int, code: str, column: str) -> tuple[float, float]:
        """The previous and the latest. A notation key counts as nil."""
        cells = (side.cell(year, code, "co2e", column) for side in (self.old, self.new))
        before, after = (cell if isinstance(cell, float) else 0.0 for cell in cells)
        return before, after

    def _impact_without_land_use(self, year: int, code: str, column: str) -> float | None:
        if is_memo(code) or code.startswith(LAND_USE):
            return None
        before, after = self._amounts(year, code, column)
        if code == "total":
            for sector in LAND_USE:
                land_before, land_after = self._amounts(year, sector, column)
                before, after = before - land_before, after - land_after
        return _per_cent(_difference(before, after), self.totals[year]["without_land_use_t"] / KT)

    def _compared_causes(self) -> Iterator[Row]:
        old, new = (Side(side.warehouse, side.chosen["inventory"]) for side in (self.old, self.new))
        for cause in compare(old, new, self.new.chosen["region"]).causes:
            is_of_memo_item = is_memo(self.codes.get(cause["category"], "")) and cause["gas"] in GASES
            if cause["change_co2e_t"] or is_of_memo_item:
                yield cause

    def _gwps_of_memo_items(self) -> Iterator[Row]:
        """`compare` works out the causes of a memo item by mass alone."""
        parents = {code.rpartition(".")[0] for code in self.codes.values()}
        items = [(category, code) for category, code in self.codes.items() if is_memo(code) and code not in parents]
        for year, (category, code), gas in product(self.years, items, GASES):
            before, after = _gwp(self.old, year, code, gas), _gwp(self.new, year, code, gas)
            if before is not None and after is not None and not isclose(before, after, rel_tol=1e-9):
                yield {"year": year, "category": category, "gas": gas, "cause": "gwp"}

    def _causes_in(self, year: int, code: str, column: str) -> str:
        causes = [row for row in self.causes[year, column] if _is_in_row(self.codes.get(row["category"], ""), code)]
        return "; ".join(sorted({f"{row['category']}: {row['cause']}" for row in causes}))

    def _explanation(self, year: int, code: str, column: str) -> str | None:
        """The words on the row and its parents, and on those of its children that have changed."""
        texts = [row["text"] for row in self.explanations.at_or_above(year, code, column)]
        for gas in self.changes.gases(year, column):
            for row in self.explanations.below(year, code, gas):
                if _is_in_row(row["code"], code) and self.changes.has_changed(year, row["code"], gas):
                    texts.append(f"{row['code']}: {row['text']}")
        return " ".join(dict.fromkeys(texts)) or None


class _Changes:
    """Which categories have changed, at every level of the tree and among the memo items."""

    def __init__(self, before: Amounts, after: Amounts) -> None:
        places = before.keys() | after.keys()
        self._parents = {(year, code.rpartition(".")[0], gas) for year, code, gas in places}
        # By year, and then by gas
        self._codes: dict[int, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for year, code, gas in places:
            if _difference(before.get((year, code, gas), 0), after.get((year, code, gas), 0)):
                self._codes[year][gas].add(code)

    def gases(self, year: int, column: str) -> list[str]:
        return sorted(gas for gas in self._codes[year] if column in ("CO2e", COLUMN_OF.get(gas)))

    def has_changed(self, year: int, code: str, gas: str) -> bool:
        """A category that is finer than any figure, as 3.A.1 is where 3.A is reported whole, changes with that figure."""
        return any(
            _is_in_row(changed, code) or (_is_in_row(code, changed) and (year, changed, gas) not in self._parents)
            for changed in self._codes[year][gas]
        )


class _Gaps:
    """What one submission lacks. A declared gap that the other has too makes no difference, and is left out."""

    def __init__(self, figures: Figures, other: Figures, others_amounts: Amounts) -> None:
        self.figures = figures
        shared = {(gap["year"], gap["code"], gap["gas"]) for gap in other.rows("fct_gaps", pool="CO2e")}
        self._by_year: dict[int, list[Row]] = defaultdict(list)
        for gap in figures.rows("fct_gaps", pool="CO2e"):
            place = (gap["year"], gap["code"], gap["gas"])
            # An earlier version stored no gap for a reported key, so its lack of a figure has to tell.
            is_shared = place in shared or (gap["kind"] == "key" and not others_amounts.get(place))
            if not (gap["is_declared"] and is_shared):
                self._by_year[gap["year"]].append(gap)

    def in_row(self, year: int, code: str, column: str) -> list[str]:
        """The codes of the gaps at, below or above a row; or else its own, if its figure is not given in full."""
        codes = {
            gap["code"]
            for gap in self._by_year[year]
            if (gap["gas"] is None or column in ("CO2e", COLUMN_OF.get(gap["gas"])))
            and not is_memo(code)
            and (is_in_sum(gap["code"], code) or is_within(code, gap["code"]))
        }
        return sorted(codes) or ([code] if self._is_withheld(year, code, column) else [])

    def _is_withheld(self, year: int, code: str, column: str) -> bool:
        """A memo item is in no total, so only its own cells say what it lacks."""
        cell = self.figures.cell(year, code, "co2e", column)
        if isinstance(cell, str):
            return bool({"C", "FX", "NE"} & keys_of(cell))
        return is_memo(code) and not is_complete_memo_item(self.figures, year, code, column)


def _co2e_by_category(figures: Figures) -> Amounts:
    amounts = {
        (row["year"], row["code"], row["gas"]): row["co2e_t"] / KT
        for row in figures.rows("fct_category_totals")
        if row["gas"] != "CO2e" and row["code"] != "total" and row["co2e_t"] is not None
    }
    for (year, code, quantity, gas, _), row in figures.cells.items():
        if quantity == "co2e" and gas in GASES and is_memo(code) and row["value"] is not None:
            amounts[year, code, gas] = row["value"]
    return amounts


def _is_in_row(code: str, row_code: str) -> bool:
    """A memo item is in no other row, though 1.D has its code below 1."""
    return is_in_sum(code, row_code) and is_memo(code) == is_memo(row_code)


def _gwp(figures: Figures, year: int, code: str, gas: str) -> float | None:
    co2e, mass = figures.cell(year, code, "co2e", gas), figures.cell(year, code, "emissions", gas)
    return co2e / mass if isinstance(co2e, float) and isinstance(mass, float) and mass else None


def _difference(before: float, after: float) -> float:
    return 0.0 if isclose(before, after, rel_tol=DUST) else after - before


def _per_cent(change: float, whole: float) -> float | None:
    return 100 * change / whole if whole else None
