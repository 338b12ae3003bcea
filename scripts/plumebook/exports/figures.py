"""One region's figures by the rows of the common reporting tables, for the workbook and for the reporting tool."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from plumebook.exports.sheets import Cell, figure, total
from plumebook.project import seed
from plumebook.warehouse import Row, Warehouse

KT = 1000
GASES = ("CO2", "CH4", "N2O")
ADDITIONAL = {
    "population": "Population (1000s)",
    "protein": "Protein consumption (kg/person/yr)",
    "nitrogen_in_protein": "Fraction of nitrogen in protein",
    "non_consumed_protein": "FNON-CON",
    "industrial_protein": "FIND-COM",
    "plant_utilisation": "TPLANT",
}


class Entry(NamedTuple):
    """A figure of ours in its finest row. Biogenic CO2 counts only in its own fuel's row, or within `memo_in`."""

    code: str
    value: Cell
    fuel: str | None = None
    memo_in: str | None = None
    row: Row | None = None


def is_within(code: str, whole: str) -> bool:
    return not whole or f"{code}.".startswith(f"{whole}.")


def fuel_rows(code: str) -> list[Row]:
    rows = seed("crt_fuel_rows")
    return [row for row in rows if row["for_code"] == code] or [row for row in rows if not row["for_code"]]


class Figures:
    """Masses are in kt, and fuel in TJ."""

    def __init__(self, warehouse: Warehouse, chosen: Row) -> None:
        self.warehouse, self.chosen = warehouse, chosen
        categories = [row for row in warehouse.select("dim_category") if row["crt_code"]]
        # A warehouse of an earlier version has fewer categories than the tables have rows.
        self.codes = {row["category"]: row["crt_code"] for row in seed("category_trees") if row["scheme"] == "crt"}
        self.codes |= {row["category"]: row["crt_code"] for row in categories}
        self.labels = {row["crt_code"]: row["label"] for row in categories}
        self.labels |= {row["crt_code"]: row["label"] for row in seed("category_trees") if row["scheme"] == "crt"}
        self.groups = {row["fuel"]: row["ipcc_group"] for row in warehouse.select("dim_fuel")}
        self.entries: dict[tuple[int, str, str], list[Entry]] = defaultdict(list)
        self.estimated: dict[int, set[str]] = defaultdict(set)
        self._add_emissions(self._add_fuel())
        self._add_wastewater()
        self._add_solid_waste()
        self._add_national_inventory()

    def rows(self, mart: str, **equal: Any) -> list[Row]:
        return self.warehouse.select(mart, **self.chosen, **equal) if mart in self.warehouse.marts() else []

    def _put(self, row: Row, code: str, measure: str, value: Cell, gas: str = "", memo_in: str | None = None) -> None:
        self.entries[row["year"], measure, gas].append(Entry(code, value, row.get("fuel"), memo_in, row))

    def _add_fuel(self) -> dict[str, str]:
        sectors = {}
        for row in self.rows("fct_fuel_splits"):
            code = sectors[row["sector"]] = row.get("crt_code") or self.codes[row["category"]]
            self._put(row, code, "activity", figure(row | {"notation_key": row["notation_key"] or "NE"}, "fuel_tj"))
        for row in self.rows("fct_emission_terms", term_name="captured"):
            self._put(row, sectors[row["source"]], "captured", row["emissions_t"] / KT)
        return sectors

    def _add_emissions(self, sectors: dict[str, str]) -> None:
        finer = {(row["category"], row["site"]): row for row in seed("waste_sites")}
        finer |= {(row["category"], row["kind"]): row for row in seed("waste_rows")}
        for gas in (*GASES, "CO2_biogenic"):
            for row in self.rows("fct_emissions_by_source", gas=gas):
                own = self.codes[row["category"]]
                self.estimated[row["year"]].add(own)
                place = finer.get((row["category"], row["source"]), {})
                code = sectors.get(row["source"], own) if row["fuel"] else place.get("crt_code", own)
                memo_in = None
                if gas == "CO2_biogenic":
                    code, memo_in = place.get("biogenic_crt_code", code), f"{own}.a" if place else "fuel"
                self._put(row, code, "emissions", figure(row, per=KT), gas[:3], memo_in)
                if gas == "N2O" and own.startswith("5.D"):
                    self._put(
                        row, own, "effluent" if row["stage"] == "discharge" else "plants", figure(row, per=KT), gas
                    )

    def _add_wastewater(self) -> None:
        for row in self.rows("fct_wastewater_loads"):
            for measure, column in (("activity", "tow_kg"), ("sludge", "sludge_kg"), ("effluent_n", "effluent_n_kg")):
                if row[column] or row[column] == 0 and measure != "sludge":
                    self._put(row, self.codes[row["category"]], measure, row[column] / 1e6)
        for row in self.rows("fct_series", input_table="wastewater_loads"):
            measure = "activity" if row["substance"] != "N" else "effluent_n"
            if row["notation_key"] and ("stage=effluent" in row["series_key"]) == (measure == "effluent_n"):
                self._put(row, self.codes[row["category"]], measure, row["notation_key"])
            elif row["notation_key"] and measure == "effluent_n":
                # The key of the nitrogen that enters the plants is that of their N2O.
                plants = self.entries[row["year"], "plants", "N2O"]
                is_its = (self.codes[row["category"]], "NA")
                plants[:] = [
                    entry._replace(value=row["notation_key"]) if entry[:2] == is_its else entry for entry in plants
                ]
        for row in self.rows("fct_series", input_table="sludge"):
            if row["notation_key"]:
                self._put(row, "5.D.2" if row["industry"] else "5.D.1", "sludge", row["notation_key"])
        for row in self.rows("fct_series", input_table="methane_recovery"):
            self._put_recovery(row, "5.D.2" if row["industry"] else "5.D.1")
        for row in self.rows("fct_series", input_table="population"):
            self._put(row, "5.D", "population", figure(row, "value", 1000))
        for row in self.rows("fct_series", input_table="protein"):
            self._put(row, "5.D", "protein", figure(row, "value", 1000 / 365))
        self._add_additional_factors()

    def _add_additional_factors(self) -> None:
        """The user's own, or else the ledger's; of an uplift, that for the wastewater to which it applies."""
        where = " and ".join(f"{name} = ?" for name in self.chosen)
        used = self.warehouse.rows(
            "select year, parameter, max(value) as value from fct_emission_terms inner join fct_term_factors using (term_id)"
            f" where {where} and category = '5D1' and parameter in ? group by all",
            [*self.chosen.values(), list(ADDITIONAL)[2:]],
        )
        own = [
            row
            for row in self.rows("fct_series", input_table="factors")
            if row["parameter"] in ADDITIONAL and row["year"]
        ]
        for row in {(row["year"], row["parameter"]): row for row in own + used}.values():
            scale = 100 if row["parameter"] == "plant_utilisation" else 1
            self._put(row, "5.D", row["parameter"], row["value"] and row["value"] * scale)

    def _put_recovery(self, row: Row, code: str) -> None:
        """It is negative. That whose use is not stated is shown as flared, and as included elsewhere under energy."""
        self._put(row, code, row["item"] or "flared", figure(row, "value", -KT))
        if not row["item"]:
            self._put(row, code, "energy", "IE")

    def _add_solid_waste(self) -> None:
        sites = {row["site"]: row["crt_code"] for row in seed("waste_sites")}
        kinds = {(row["category"], row["kind"]): row["crt_code"] for row in seed("waste_rows")}
        routes = {"composting": "5B1", "anaerobic_digestion": "5B2", "incineration": "5C1", "open_burning": "5C2"}
        dry = next(
            float(row["threshold"]) for row in seed("check_limits") if row["check_name"] == "dry_share_of_compost"
        )
        for row in self.rows("fct_waste_flows"):
            category = routes.get(row["route"], "")
            if code := sites[row["site"]] if row["route"] == "landfill" else kinds.get((category, row["kind"])):
                per = KT / dry if category.startswith("5B") and row["basis"] == "wet" else KT
                self._put(row, code, "activity", figure(row, "mass_t", per))
        for row in self.rows("fct_landfill_gas"):
            self._put(row, sites[row["site"]], "mcf", row["mcf"])
            for use in ("flared", "energy"):
                self._put(row, sites[row["site"]], use, -row[f"{use}_t"] / KT if row[f"{use}_t"] else "NO")
        for row in self.rows("fct_series", input_table="landfill_gas"):
            if row["route"] in routes:
                self._put_recovery(row, self.codes[routes[row["route"]]])

    def _add_national_inventory(self) -> None:
        """Each line that counts, as its code, its mass, its CO2e and whether it is ours; and each reported row."""
        self.reported: dict[tuple[int, str, str], list[Row]] = defaultdict(list)
        self.lines: dict[tuple[int, str], list[tuple[str, float, float, bool]]] = defaultdict(list)
        codes, weights = dict(self.codes), {}
        for row in self.rows("fct_reported_emissions", scheme="crt"):
            self.reported[row["year"], row["code"], row["gas"]].append(row)
            codes.setdefault(row["category"], row["code"])
            if row["co2e_t"] and row["emissions_t"]:
                weights[False, row["year"], row["category"], row["gas"]] = row["co2e_t"] / row["emissions_t"]
        for row in self.rows("fct_emissions"):
            if row["co2e_t"]:
                weights[True, row["year"], row["category"], row["gas"]] = row["co2e_t"] / row["emissions_t"]
        for row in self.rows("fct_national_inventory", pool="CO2e"):
            weight, co2e = (
                weights.get((row["is_ours"], row["year"], row["category"], row["gas"]), 1),
                row["amount_t"] / KT,
            )
            # A line of the 2006 Guidelines' numbering is placed by its sector alone.
            is_foreign = (row.get("category_key") or "").startswith("ipcc2006")
            code = "4" if row["is_land_use"] and is_foreign else codes.get(row["category"], row["category"][:1])
            self.lines[row["year"], row["gas"]].append((code, co2e / weight, co2e, row["is_ours"]))

    def years(self) -> list[int]:
        return sorted({*self.estimated, *(year for year, _ in self.lines)})

    def matching(self, year: int, code: str, measure: str, gas: str = "", fuel: str = "") -> list[Entry]:
        """Our entries in a row, which is a category's own or, with `fuel`, that of the fuel with this label."""
        found = [entry for entry in self.entries.get((year, measure, gas), []) if is_within(entry.code, code)]
        if fuel:
            return [entry for entry in found if self.fuel_label(code, entry.fuel) == fuel]
        return [entry for entry in found if not entry.memo_in or is_within(code, entry.memo_in)]

    def fuel_label(self, code: str, fuel: str | None) -> str | None:
        rows = fuel_rows(code)
        named = [row for row in rows if row["fuel"] == fuel and not row["ipcc_group"]]
        return next(
            (row["label"] for row in named or rows if named or row["ipcc_group"] == self.groups.get(fuel or "")), None
        )

    def is_ours(self, year: int, code: str) -> bool:
        """Whether the row is one of our categories, or lies within one."""
        return any(is_within(code, own) for own in self.estimated[year])

    def is_all_ours(self, year: int, code: str) -> bool:
        lines = (line for gas in GASES for line in self.lines.get((year, gas), []))
        return self.is_ours(year, code) or not any(
            is_within(at, code) and mass and not ours for at, mass, _, ours in lines
        )

    def own(self, year: int, code: str, measure: str, gas: str = "", fuel: str = "") -> Cell:
        """Our figure for a row; nothing for a parent that has parts which we do not estimate."""
        found = total(entry.value for entry in self.matching(year, code, measure, gas, fuel))
        if found is None or self.is_ours(year, code):
            return found
        return found if not isinstance(found, str) and self.is_all_ours(year, code) else None

    def mcf(self, year: int, code: str) -> Cell:
        """Weighted by the year's deposits."""
        mcfs = {(entry.row or {})["site"]: entry.value for entry in self.matching(year, code, "mcf")}
        masses = [
            (entry.value, mcfs.get((entry.row or {}).get("site"))) for entry in self.matching(year, code, "activity")
        ]
        known = [(mass, mcf) for mass, mcf in masses if isinstance(mass, float) and isinstance(mcf, float)]
        return (
            sum(mass * mcf for mass, mcf in known) / sum(mass for mass, _ in known)
            if any(mass for mass, _ in known)
            else None
        )

    def reported_figure(self, year: int, code: str, gas: str, column: str = "emissions_t") -> Cell:
        rows = self.reported.get((year, code, gas), [])
        return total(figure(row, column, KT) for row in [row for row in rows if row["name"] is None] or rows)

    def emissions(self, year: int, code: str, gas: str) -> Cell:
        """Our estimate in our own categories, and elsewhere what the national total has. A reported key stands."""
        own = total(entry.value for entry in self.matching(year, code, "emissions", gas))
        if self.is_ours(year, code):
            if (
                isinstance(own, float)
                or own is None
                and code not in self.estimated[year]
                and not self.is_untouched(year, code, gas)
            ):
                return own
            return _first(self.reported_figure(year, code, gas), own)
        masses = [mass for at, mass, _, _ in self.lines.get((year, gas), []) if is_within(at, code)]
        return sum(masses) if masses else _first(self.reported_figure(year, code, gas), own)

    def is_untouched(self, year: int, code: str, gas: str) -> bool:
        """Whether no estimate of ours has taken the place of this row's reported figure."""
        return isinstance(self.reported_figure(year, code, gas), str) or not any(
            is_within(code, at) and ours for at, _, _, ours in self.lines.get((year, gas), [])
        )

    def co2e(self, year: int, code: str, gases: Iterable[str]) -> Cell:
        gases = list(gases)
        amounts = [co2e for gas in gases for at, _, co2e, _ in self.lines.get((year, gas), []) if is_within(at, code)]
        keys = (self.emissions(year, code, gas) for gas in gases)
        return sum(amounts) if amounts else total(key for key in keys if isinstance(key, str))

    def incomplete(self, year: int, code: str, fuel: str = "") -> str | None:
        rows = {gas: [entry.row or {} for entry in self.matching(year, code, "emissions", gas, fuel)] for gas in GASES}
        gases = [
            gas
            for gas, found in rows.items()
            if not all(row["is_complete"] for row in found) and any(row["emissions_t"] is not None for row in found)
        ]
        return ", ".join(sorted(gases)) or None


def _first(*cells: Cell) -> Cell:
    return next((cell for cell in cells if cell is not None), None)
