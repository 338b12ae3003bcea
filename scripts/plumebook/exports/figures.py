"""One region's cells of the common reporting tables, for the workbook and for the reporting tool."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from math import isclose
from typing import Any, NamedTuple

from plumebook.crt_layout import GASES, LABELS, fuel_rows, is_within
from plumebook.exports.sheets import Cell, figure, total
from plumebook.project import seed
from plumebook.warehouse import Row, Warehouse

KT = 1000
_BELOW = {row["table_name"] for row in seed("crt_tables") if row["kind"] == "additional"}
ADDITIONAL = {row["quantity"]: row["heading"] for row in seed("crt_columns") if row["table_name"] in _BELOW}
# The columns that each table's implied factor of CH4 adds back
_RECOVERED = {
    row["table_name"]: row["recovered"].split()
    for row in seed("crt_columns")
    if row["recovered"] and row["gas"] == "CH4"
}


class Entry(NamedTuple):
    """A row of fct_crt_entries. Biogenic CO2 counts only in its own fuel's row, or within `memo_in`."""

    code: str
    value: Cell
    fuel: str | None = None
    memo_in: str | None = None
    row: Row | None = None


class Figures:
    """Masses are in kt, and fuel in TJ."""

    def __init__(self, warehouse: Warehouse, chosen: Row) -> None:
        self.warehouse, self.chosen = warehouse, chosen
        categories = [row for row in warehouse.select("dim_category") if row["crt_code"]]
        self.codes = {row["category"]: row["crt_code"] for row in categories}
        self.labels = {row["crt_code"]: row["label"] for row in categories} | LABELS
        self.groups = {row["fuel"]: row["ipcc_group"] for row in warehouse.select("dim_fuel")}
        self.all_cells = self.rows("fct_crt_cells")
        self.cells = {
            (row["year"], row["code"], row["quantity"], row["gas"] or "", row["fuel"] or ""): row
            for row in self.all_cells
        }
        self.entries: dict[tuple[int, str, str], list[Entry]] = defaultdict(list)
        self.estimated: dict[int, set[str]] = defaultdict(set)
        # The codes that have an activity or an emission of ours in each year, whether or not it counts
        self.entered: dict[int, set[str]] = defaultdict(set)
        for row in (row for row in self.rows("fct_crt_entries") if row["gas"] in (None, *GASES)):
            if row["quantity"] in ("activity", "emissions"):
                self.entered[row["year"]].add(row["code"])
            if not row["counts"]:
                continue
            memo_in = (row["memo_in"] or "fuel") if row["is_memo"] else None
            entry = Entry(row["code"], figure(row, "value"), row["fuel"], memo_in, row)
            self.entries[row["year"], row["quantity"], row["gas"] or ""].append(entry)
            if row["quantity"] == "emissions":
                self.estimated[row["year"]].add(self.codes[row["category"]])

    def rows(self, mart: str, **equal: Any) -> list[Row]:
        return self.warehouse.select(mart, **self.chosen, **equal)

    @cached_property
    def reported(self) -> dict[tuple[int, str, str], list[Row]]:
        found = defaultdict(list)
        for row in self.rows("fct_reported_emissions", scheme="crt"):
            found[row["year"], row["code"], row["gas"]].append(row)
        return found

    @cached_property
    def omitted(self) -> set[tuple[int, str, str]]:
        """The year, code and gas of what has a key only because nothing is given for it."""
        return {(row["year"], row["code"], row["gas"]) for row in self.rows("fct_omissions")}

    @cached_property
    def filled(self) -> dict[tuple[int, str], set[str]]:
        """The codes that have a cell, by year and table."""
        found = defaultdict(set)
        for row in self.all_cells:
            found[row["year"], row["table_name"]].add(row["code"])
        return found

    @cached_property
    def years_with_details(self) -> set[int]:
        return {row["year"] for row in self.all_cells if row["is_detail"]}

    def own_rows(self, year: int, table: str, code: str) -> list[str]:
        """The Party's own rows below an official one."""
        return sorted(each for each in self.filled[year, table] if each.startswith(f"{code}: "))

    def name(self, code: str) -> str:
        """A Party's own row that has a code below the official row's is shown under that."""
        official, _, own = code.partition(": ")
        return own if own.startswith(f"{official}.") else f"{code} {self.labels.get(code, '')}".strip()

    def years(self) -> list[int]:
        """Those that have a greenhouse gas."""
        return sorted({year for year, _, quantity, gas, _ in self.cells if quantity == "co2e" or gas in GASES})

    def cell(self, year: int, code: str, quantity: str, gas: str = "", fuel: str = "") -> Cell:
        row = self.cells.get((year, code, quantity, gas, fuel))
        return figure(row, "value") if row else None

    def own(self, year: int, code: str, measure: str, gas: str = "", fuel: str = "") -> Cell:
        """Our figure for a row; nothing for a parent that has parts which we do not estimate."""
        row = self.cells.get((year, code, measure, gas, fuel))
        return (row["our_key"] or row["value"]) if row and row["is_ours"] else None

    def mcf(self, year: int, code: str) -> Cell:
        return self.cell(year, code, "mcf")

    def emissions(self, year: int, code: str, gas: str) -> Cell:
        found = self.cell(year, code, "emissions", gas)
        return self._total(year, code, gas, "emissions_t") if found is None else found

    def co2e(self, year: int, code: str, gases: Iterable[str]) -> Cell:
        return total(self._total(year, code, gas, "co2e_t") for gas in gases)

    def _total(self, year: int, code: str, gas: str, column: str) -> Cell:
        rows = self.warehouse.select(
            "fct_category_totals", **self.chosen | {"year": year}, gas=gas, code=code or "total"
        )
        return total(figure(row, column, KT) for row in rows)

    def reported_figure(self, year: int, code: str, gas: str, column: str = "emissions_t") -> Cell:
        rows = self.reported.get((year, code, gas), [])
        return total(figure(row, column, KT) for row in [row for row in rows if row["name"] is None] or rows)

    def incomplete(self, year: int, code: str, fuel: str = "") -> str | None:
        """The gases whose figure has a part that is NE, C or missing, and the activity and implied factor if they have."""
        found = {gas: [entry.row or {} for entry in self.matching(year, code, "emissions", gas, fuel)] for gas in GASES}
        gases = [
            gas
            for gas, rows in found.items()
            if not all(row["is_complete"] for row in rows) and any(row["value"] is not None for row in rows)
        ]
        for gas in GASES:
            cell = self.cells.get((year, code, "emissions", gas, fuel))
            is_in_total = not fuel and (year, code, gas) in self.incomplete_totals
            is_in_total |= not fuel and (year, code, gas) in self.confidential_totals
            is_in_total |= not fuel and self._is_sum_of_known_fuels(year, code, gas)
            gases += [gas] * bool(is_in_total or (cell and cell["value"] is not None and not cell["is_complete"]))
        activity = self.cells.get((year, code, "activity", "", fuel))
        if activity and activity["value"] is not None:
            has_secret = not fuel and not activity["is_detail"] and (year, code) in self.above_confidential
            gases += ["activity"] * (has_secret or not activity["is_complete"])
        gases += ["implied factor"] * self._lacks_recovery(year, code, fuel)
        gases += [f"undivided fuel in {above}" for above in self._undivided(year, code, fuel)]
        return ", ".join(sorted(set(gases))) or None

    def _is_sum_of_known_fuels(self, year: int, code: str, gas: str) -> bool:
        """Whether a row's emission has nothing for a fuel whose own is C."""
        labels = [row["label"] for row in fuel_rows(code) if not (row["co2_as"] and gas == "CO2")]
        whole, *parts = (self.cell(year, code, "emissions", gas, label) for label in ("", *labels))
        known = sum(part for part in parts if isinstance(part, float))
        return "C" in parts and isinstance(whole, float) and isclose(whole, known, rel_tol=1e-9)

    def _undivided(self, year: int, code: str, fuel: str) -> set[str]:
        """The rows above a category that have fuel which the marts count in it, as 1.A.4.a has for 1.A.4.a.i."""
        entries = self.fuel_above.get((year, code), [])
        if not entries or not any(isinstance(own.value, float) for own in self.matching(year, code, "activity")):
            return set()
        return {entry.code for entry in entries if fuel in ("", self.fuel_label(code, entry.fuel))}

    @cached_property
    def fuel_above(self) -> dict[tuple[int, str], list[Entry]]:
        """The fuel that is in a row above its category's, by year and the category's code."""
        found = defaultdict(list)
        for (year, quantity, _), entries in self.entries.items():
            for entry in entries if quantity == "activity" else ():
                own = self.codes.get((entry.row or {})["category"], entry.code)
                if entry.fuel and isinstance(entry.value, float) and entry.value and not is_within(entry.code, own):
                    found[year, own].append(entry)
        return found

    @cached_property
    def confidential_fuels(self) -> dict[tuple[int, str, str], list[tuple[str, str]]]:
        """The code and the fuel of each cell that is C in an official row, by year, quantity and gas."""
        found = defaultdict(list)
        for (year, code, quantity, gas, fuel), row in self.cells.items():
            if fuel and row["notation_key"] == "C" and ":" not in code:
                found[year, quantity, gas].append((code, fuel))
        return found

    @cached_property
    def above_confidential(self) -> set[tuple[int, str]]:
        """The year and code of each row that holds a confidential fuel."""
        return {
            (year, code.rsplit(".", depth)[0])
            for (year, quantity, _), cells in self.confidential_fuels.items()
            if quantity == "activity"
            for code, _ in cells
            for depth in range(code.count("."))
        }

    @cached_property
    def confidential_totals(self) -> set[tuple[int, str, str]]:
        """The emissions that were submitted as C, and in whose place is the sum of the fuels that are known."""
        return {
            (row["year"], row["code"], row["gas"])
            for row in self.rows("fct_reported_cells", quantity="emissions", notation_key="C")
            if not (row["fuel"] or row["name"])
            and (row["year"], row["code"]) in self.above_confidential
            and isinstance(self.cell(row["year"], row["code"], "emissions", row["gas"]), float)
        }

    def _lacks_recovery(self, year: int, code: str, fuel: str) -> bool:
        """Whether a row's implied factor of CH4 is worked out without a recovery that is not known.

        A blank is not known at a landfill, or in a row that is split from one which recovers.
        """
        factor = self.cells.get((year, code, "implied_factor", "CH4", fuel))
        if not factor or factor["value"] is None:
            return False
        parent = code.partition(":")[0] if ":" in code else code.rpartition(".")[0]
        for quantity in _RECOVERED.get(factor["table_name"], ()):
            cell, above = self.cell(year, code, quantity), self.cell(year, parent, quantity)
            is_split = factor["is_detail"] and isinstance(above, float) and above != 0
            if cell in ("C", "NE") or (cell is None and (is_split or factor["table_name"] == "Table5.A")):
                return True
        return False

    @cached_property
    def incomplete_totals(self) -> set[tuple[int, str, str]]:
        rows = self.rows("fct_category_totals", is_complete=False)
        return {(row["year"], row["code"], row["gas"]) for row in rows if row["emissions_t"] is not None}

    def matching(self, year: int, code: str, measure: str, gas: str = "", fuel: str = "") -> list[Entry]:
        """Our entries in a row, which is a category's own or, with `fuel`, that of the fuel with this label."""
        found = [entry for entry in self.entries.get((year, measure, gas), []) if is_within(entry.code, code)]
        if fuel:
            return [entry for entry in found if self.fuel_label(code, entry.fuel) == fuel]
        return [entry for entry in found if not entry.memo_in or is_within(code, entry.memo_in)]

    def fuel_label(self, code: str, fuel: str | None) -> str | None:
        named = [row for row in fuel_rows(code) if row["fuel"] == fuel and not row["ipcc_group"]]
        grouped = [row for row in fuel_rows(code) if row["ipcc_group"] == self.groups.get(fuel or "")]
        return next((row["label"] for row in named + grouped), None)

    def is_ours(self, year: int, code: str) -> bool:
        """Whether the row is one of our categories, or lies within one."""
        return any(is_within(code, own) for own in self.estimated[year])

    def is_all_ours(self, year: int, code: str) -> bool:
        amounts = {gas: self.emissions(year, code, gas) for gas in GASES}
        return self.is_ours(year, code) or all(
            amount == self.own(year, code, "emissions", gas)
            for gas, amount in amounts.items()
            if amount and not isinstance(amount, str)
        )

    def is_untouched(self, year: int, code: str, gas: str) -> bool:
        """Whether no estimate of ours has taken the place of this row's reported figure."""
        above = [own for own in self.estimated[year] if is_within(code, own)]
        is_replaced = any(isinstance(self.own(year, own, "emissions", gas), float) for own in above)
        return isinstance(self.reported_figure(year, code, gas), str) or not is_replaced
