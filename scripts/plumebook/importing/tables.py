"""Turns the years of one Party into the rows of input tables."""

from collections import defaultdict
from dataclasses import dataclass, field

from plumebook.crt_layout import codes_of
from plumebook.importing import lines
from plumebook.importing.cells import Figure, LeftOut, Year
from plumebook.importing.lines import Cells, Line, cells_of
from plumebook.project import seed

# It marks a row as imported, so that the checks do not query what was submitted.
CITED = "submission: "
_ROLES = {
    role: [row for row in seed("crt_inputs") if row["role"] == role] for role in ("additional", "deduction", "recovery")
}
ADDITIONAL = {
    row["quantity"]: cells_of(row["input_cells"])["unit"]
    for row in _ROLES["additional"]
    if row["input_table"] == "factors"
}


def gwps(name: str) -> dict[str, float]:
    return {row["gas"]: float(row["fossil_value"]) for row in seed("gwps") if row["gwp"] == name}


def gwp_of(year: Year) -> str:
    """The set whose GWP turns the submission's CH4 from animals or landfills into its CO2e."""
    for code in codes_of("shows_gwp"):
        co2e = year.number(code, "co2e", "CH4") or (year.number(code, "co2e", "CO2e") if "." in code else 0)
        for row in seed("gwps") if year.number(code, "emissions", "CH4") else ():
            if row["gas"] == "CH4" and abs(co2e / year.number(code, "emissions", "CH4") - float(row["value"])) < 0.05:
                return row["gwp"]
    return "AR5"


@dataclass
class Tables:
    left_out: LeftOut
    rows: dict[str, list[dict[str, object]]] = field(default_factory=lambda: defaultdict(list))
    # In kt of the gas, by region, year, code and gas
    calculated: dict[tuple[str, int, str, str], float] = field(default_factory=lambda: defaultdict(float))
    carried: dict[tuple[str, int, str, str], float] = field(default_factory=lambda: defaultdict(float))
    notes: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    choices: Cells = field(default_factory=dict)

    def add(self, table: str, year: Year, cells: Cells, figure: Figure | None) -> None:
        if figure:
            row: dict[str, object] = {
                "region": year.region,
                "year": year.year,
                **cells,
                "value": figure.value,
                "reference": CITED + figure.place,
            }
            self.rows[table].append(row)

    def add_party(self, years: list[Year]) -> None:
        """The CRT's fuel serves where a Party has an NFR workbook too, whose emissions are then carried."""
        own = [year for year in years if not year.is_nfr] or years
        recovering = {
            row["code"] for year in own for row in _ROLES["recovery"] if year.number(row["code"], row["quantity"])
        }
        found = {
            year.year: list(lines.air_pollutants(year) if year.is_nfr else lines.background(year, recovering))
            for year in own
        }
        every = [line for of_year in found.values() for line in of_year]
        categories = {line.carried["category"] for line in every if line.activity and line.activity.number > 0}
        used = {
            _identity(line): line
            for line in every
            if line.carried["category"] in categories and (_has_number(line) or line.choice)
        }
        deducting = {row["input_table"] for row in _ROLES["deduction"]}
        deductions = {
            (table, cells["category"]): cells for line in every for table, cells, _ in line.rows if table in deducting
        }
        for year in own:
            given = {_identity(line): line for line in found[year.year]}
            for identity, model in used.items():
                self.choices |= model.choice
                self._add_line(
                    year, given.get(identity) or Line(model.code, model.table, model.cells, None, model.carried)
                )
            deducted = [row[:2] for line in given.values() for row in line.rows]
            for (table, category), cells in deductions.items():
                if category in categories and (table, cells) not in deducted:
                    self.add(table, year, cells, Figure(0.0, "none is deducted in this year"))
            self._add_additional(year, categories)
        nfr_years = {year.year for year in years if year.is_nfr}
        occurring = {key.gas for year in years for key, figure in year.figures.items() if figure.number}
        absent = {row["fluorinated_gas"] for row in seed("fluorinated_gases") if row["basket"] != "F-gases"} - occurring
        for year in years:
            self._add_reported(year, year in own, year.year in nfr_years, absent)
        if gaps := sorted(set(range(own[0].year, own[-1].year)) - set(found)):
            self.notes.append(
                f"{own[0].region} has no submission for {len(gaps)} of the years between. "
                "Our categories are interpolated there, and those totals are incomplete."
            )

    def _add_line(self, year: Year, line: Line) -> None:
        activity = line.activity or Figure("NO", "the submission has no such row in this year")
        if activity.number < 0:
            activity = Figure("NE", f"{activity.place}, which is negative")
        self.add(line.table, year, line.cells, activity)
        amount = activity.number - line.deduction
        is_calculated = False
        for gas, factor in line.factors.items():
            emission = factor.emission or Figure("NA", f"{activity.place}, which has no {gas}")
            value = (emission.number + factor.recovery) / amount / factor.scale if amount > 0 else None
            place = (year.region, year.year, line.code, gas)
            if value is not None and isinstance(emission.value, str):
                self.add("factors", year, factor.cells, emission)
            elif value is not None and emission.number >= 0 and value <= factor.maximum:
                self.add(
                    "factors",
                    year,
                    factor.cells,
                    Figure(value, f"{emission.place} over {activity.place.removeprefix(year.file)}"),
                )
                self.calculated[place] += emission.number
                is_calculated |= gas in ("CO2", "CH4")
            else:
                if value is not None:
                    self.add("factors", year, factor.cells, Figure("IE", emission.place))
                if emission.number > 0:
                    self.add("carried_emissions", year, line.carried | {"gas": gas, "unit": "kt"}, emission)
                    self.carried[place] += emission.number
        for table, cells, figure in line.rows:
            self.add(
                table,
                year,
                cells,
                figure and (figure if is_calculated or not figure.number else Figure(0.0, figure.place)),
            )

    def _add_additional(self, year: Year, categories: set[str]) -> None:
        for row in _ROLES["additional"]:
            code, quantity = row["code"], row["quantity"]
            figure = year.get(code, quantity) or year.get(code.rpartition(".")[0], quantity)
            if code.replace(".", "") in categories and figure and 0 < figure.number <= float(row["maximum"] or 1e9):
                self.add(row["input_table"], year, cells_of(row["input_cells"]), figure)

    def _add_reported(self, year: Year, is_calculated: bool, has_nfr: bool, absent: set[str]) -> None:
        gwp = gwp_of(year)
        dropped = self._fluorinated_to_drop(year, gwp)
        pollutants = {row["gas"]: row["nfr_unit"] for row in seed("gases") if row["kind"] == "pollutant"}
        partial = self._disagreeing(year) if is_calculated else set()
        for key, figure in year.figures.items():
            if key.measure in ("nfr_fuel", "nfr_activity"):
                self.add("reported_activity", year, {"nfr_code": key.code, "activity": key.fuel}, figure)
            elif (
                key.measure not in ("emissions", "co2e")
                or key.fuel
                or key.code.startswith("total")
                or key.gas == "CO2e"
            ):
                continue
            elif key.gas in absent:
                self.left_out["the notation keys of F-gases that occur in no year"] += 1
            elif key.gas in dropped or key.gas in pollutants and has_nfr and not year.is_nfr:
                self.left_out["F-gases, or air pollutants, that other rows give too"] += 1
            elif key.measure == "emissions" or not year.get(key.code, "emissions", key.gas):
                name = key.code.removeprefix("memo ") if key.code.startswith("memo ") and not year.is_nfr else ""
                cells = {"category": "" if name else key.code, "name": name, "gas": key.gas}
                cells |= {"unit": "kt"} if key.measure == "emissions" else {"unit": "kt CO2e", "gwp": gwp}
                if key.gas in pollutants and pollutants[key.gas] != "kt":
                    cells["unit"], figure = "t", figure._replace(value=figure.number * 1000 or figure.value)
                self.add(
                    "reported_emissions",
                    year,
                    cells | ({"partial": "yes"} if (key.code, key.gas) in partial else {}),
                    figure,
                )

    def _disagreeing(self, year: Year) -> set[tuple[str, str]]:
        """Sets our parts against each row's own total. Where they differ, the total stands."""
        ours: dict[tuple[str, str], float] = defaultdict(float)
        for amounts in (self.calculated, self.carried):
            for (region, when, code, gas), amount in amounts.items():
                ours[code, gas] += amount if (region, when) == (year.region, year.year) else 0
        found = set()
        for (code, gas), amount in ours.items():
            total = year.get(code, "emissions", gas)
            if amount and total and abs(total.number - amount) > 1e-7 * amount:
                self.remarks.append(
                    f"{year.region} {year.year}: {gas} of {code} is {total.number:,.6g} kt, and its parts add up to {amount:,.6g}. The total stands."
                )
                found.add((code, gas))
                self.calculated[year.region, year.year, code, gas] = 0
        return found

    def _fluorinated_to_drop(self, year: Year, gwp: str) -> set[str]:
        """The basket where its species add up to it, and else the species."""
        dropped, weights = set(), gwps(gwp)
        (code,) = codes_of("fluorinated")
        for basket in ("HFCs", "PFCs"):
            species = {row["fluorinated_gas"] for row in seed("fluorinated_gases") if row["basket"] == basket}
            parts = sum(
                year.number(code, "emissions", gas) * weights[gas] if gas in weights else year.number(code, "co2e", gas)
                for gas in species
            )
            whole = year.number("total", "co2e", basket) or year.number(code, "co2e", basket)
            if whole and abs(parts - whole) <= 1e-7 * whole:
                dropped |= {basket}
            else:
                dropped |= species
        return dropped


def _identity(line: Line) -> tuple[object, ...]:
    return line.table, *sorted(item for item in line.cells.items() if item[0] != "basis")


def _has_number(line: Line) -> bool:
    figures = [line.activity, *(factor.emission for factor in line.factors.values())]
    return any(figure and figure.number for figure in figures)
