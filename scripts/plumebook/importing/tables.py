"""Turns the years of one Party into the rows of input tables."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import IntEnum

from plumebook.crt_layout import codes_of, is_within
from plumebook.errors import counted
from plumebook.importing import landfills, lines, methods, owners, reported, schemes, spans, supply
from plumebook.importing.absences import Absences
from plumebook.importing.cells import Figure, LeftOut, Year
from plumebook.importing.details import Details
from plumebook.importing.lines import Cells, Line, cells_of
from plumebook.importing.weights import ANY, shown_gwp, weights_of
from plumebook.project import seed
from plumebook.reader import forms

CITED = forms.IMPORTED
_ROLES = {role: [row for row in seed("crt_inputs") if row["role"] == role] for role in ("additional", "recovery")}
_NO_FACTOR = lines.Factor({}, 1, None)


class Taken(IntEnum):
    """How much of a submission's background tables goes into the folder."""

    NOTHING = 0
    WHAT_COUNTS = 1
    STATISTICS = 2
    ALL = 3


def gwps(name: str) -> dict[str, float]:
    return dict(weights_of(name))


def gwp_of(year: Year) -> str:
    return year.gwp or shown_gwp(year) or ANY


@dataclass
class Tables:
    left_out: LeftOut
    rows: dict[str, list[dict[str, object]]] = field(default_factory=lambda: defaultdict(list))
    # In kt of the gas, by region, year, code and gas
    calculated: dict[tuple[str, int, str, str], float] = field(default_factory=lambda: defaultdict(float))
    carried: dict[tuple[str, int, str, str], float] = field(default_factory=lambda: defaultdict(float))
    notes: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    # The cells of `inventories` that each region needs
    choices: dict[str, Cells] = field(default_factory=lambda: defaultdict(dict))
    taken: Taken = Taken.ALL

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
        for year in years:
            year.gwp = gwp_of(year)
            self.remarks += year.remarks
        if len({year.scheme for year in years}) > 1:
            self.notes.append(
                f"The years of {years[0].region} are numbered in several ways, so all take the CRT's codes."
            )
            for year in (year for year in years if year.scheme != "crt"):
                schemes.renumber(year)
        own = [year for year in years if not year.is_nfr] or years
        stated = reported.stated_emissions(years, self.left_out)
        whole = reported.adds_up(stated, years)
        ours: dict[str, set[str]] = defaultdict(set)
        activities: dict[int, list[Line]] = defaultdict(list)
        if self.taken and own[0].scheme == "crt":
            confirmed = {gas: reported.confirmed_years(gas, by_code, years, whole) for gas, by_code in stated.items()}
            for code, by_year in self._add_lines(own, Absences(stated, confirmed)).items():
                for when, of_code in by_year.items():
                    activities[when] += of_code
                for gas in owners.take_over(self, code, by_year, own, stated):
                    ours[gas].add(code)
        if self.taken >= Taken.STATISTICS and own[0].scheme == "crt":
            self._add_what_does_not_count(own)
        for gas, by_code in stated.items():
            of_gas = {
                year.year: year for year in sorted(years, key=lambda year: year.is_nfr == (gas in reported.POLLUTANTS))
            }
            rows = list(reported.lowest_rows(gas, by_code, years, ours[gas], self.remarks, whole))
            for row in rows:
                owners.add_reported(self, "reported_emissions", row, of_gas)
                owners.explain(self, row, of_gas)
            owners.keep_neighbours(self, gas, rows, ours[gas], own[-1])
        if self.taken == Taken.ALL and own[0].scheme == "crt" and not own[0].is_nfr:
            self._add_details(own, activities)
        for year in (year for year in years if year.is_nfr):
            for key, figure in year.figures.items():
                if key.measure in ("nfr_fuel", "nfr_activity"):
                    self.add("reported_activity", year, {"nfr_code": key.code, "activity": key.fuel}, figure)
        if any(ours.values()) and (gaps := set(range(own[0].year, own[-1].year)) - {year.year for year in own}):
            self.notes.append(
                f"{own[0].region} has no submission for {len(gaps)} of the years between. "
                "Our categories are interpolated there, and those totals are incomplete."
            )

    def _add_lines(self, years: list[Year], absences: Absences) -> dict[str, dict[int, list[Line]]]:
        """Adds the activities and their factors. Gives the lines of each code that we calculate as one, by year."""
        recovering = {
            row["code"] for year in years for row in _ROLES["recovery"] if year.number(row["code"], row["quantity"])
        }
        found = {
            year.year: list(lines.air_pollutants(year) if year.is_nfr else lines.background(year, recovering))
            for year in years
        }
        every = [line for of_year in found.values() for line in of_year]
        categories = {
            line.carried["category"]
            for line in every
            if (line.activity and line.activity.number > 0) or (_is_confidential_fuel(line) and not years[0].is_nfr)
        }
        # A memo item is ours only if its fuels give all of it, since it can have no remainder.
        memo_lines = [line for line in every if schemes.is_memo(line.code, "crt")]
        partial = [line for line in memo_lines if line.carried["category"] in categories and not _is_given_whole(line)]
        self.notes += [
            f"{code} of {years[0].region} stays as reported, with none of its fuels in fuel_use, since the amount or"
            " an emission of one is not known. To calculate it, give all its fuels."
            for code in sorted({line.code for line in partial})
        ]
        categories -= {line.carried["category"] for line in (memo_lines if self.taken < Taken.STATISTICS else partial)}
        used = {
            _identity(line): line
            for line in every
            if line.carried["category"] in categories
            and (_has_number(line) or line.choice or (_is_withheld(line) and not years[0].is_nfr))
        }
        # What is deducted in one year needs a row in all, or the others would borrow it or be queried.
        deductions = {
            (table, *cells.items()): (table, cells)
            for line in every
            for table, cells, _ in line.rows
            if _identity(line) in used
        }
        wholes = {min(line.code, owners.CODES[line.carried["category"]], key=len) for line in used.values()}
        by_code: dict[str, dict[int, list[Line]]] = defaultdict(lambda: defaultdict(list))
        for year in years:
            given = {_identity(line): line for line in found[year.year]}
            has_activity = any(line.activity and line.activity.number for line in given.values())
            for identity, model in used.items():
                self.choices[year.region] |= model.choice
                if not (line := given.get(identity)):
                    key, factors = absences.key(model, year, has_activity), dict.fromkeys(model.factors, _NO_FACTOR)
                    line = Line(model.code, model.table, model.cells, key, model.carried, factors)
                self._add_line(year, line)
                by_code[min((code for code in wholes if is_within(line.code, code)), key=len)][year.year].append(line)
            deducted = [row[:2] for identity, line in given.items() if identity in used for row in line.rows]
            for table, cells in deductions.values():
                if (table, cells) not in deducted:
                    self.add(table, year, cells, Figure(0.0, "none is deducted in this year"))
            if self.taken >= Taken.STATISTICS:
                self._add_additional(year, categories)
        return by_code

    def _add_line(self, year: Year, line: Line) -> None:
        activity = line.activity or Figure("NO", "the submission has no such row in this year")
        if activity.number < 0:
            activity = Figure("NE", f"{activity.place}, which is negative")
        line.activity = activity
        self.add(line.table, year, line.cells, activity)
        amount = activity.number - line.deduction
        is_calculated = False
        for gas, factor in line.factors.items():
            emission = factor.emission or Figure("NA", f"{activity.place}, which has no {gas}")
            value = (emission.number + factor.recovery) / amount / factor.scale if amount > 0 else None
            place = (year.region, year.year, line.code, gas)
            if value is not None and emission.keys:
                self.add("factors", year, factor.cells, emission)
            elif value is not None and emission.number >= 0 and value <= factor.maximum:
                divisor = activity.place.removeprefix(year.file).strip(", ")
                self.add("factors", year, factor.cells, Figure(value, f"{emission.place} over {divisor}"))
                self.calculated[place] += emission.number
                is_calculated |= bool(factor.recovery)
            else:
                if value is not None:
                    self.add("factors", year, factor.cells, Figure("IE", emission.place))
                if emission.number > 0:
                    self.add("carried_emissions", year, line.carried | {"gas": gas, "unit": "kt"}, emission)
                    self.carried[place] += emission.number
        if is_calculated and line.stored:
            self.calculated[year.region, year.year, line.code, "CO2"] -= line.stored
        has_recovery = any(factor.recovery for factor in line.factors.values())
        for table, cells, figure in line.rows:
            # What is recovered is given only where an estimate can deduct it.
            is_kept = figure and (is_calculated or not figure.number or not has_recovery and amount > 0)
            self.add(table, year, cells, figure if is_kept else figure and Figure(0.0, figure.place))

    def _add_what_does_not_count(self, years: list[Year]) -> None:
        for year in years:
            for table, cells, figure in supply.rows(year):
                self.add(table, year, cells, figure)
        deposits = list(landfills.rows(years))
        for table, year, cells, figure in deposits:
            self.add(table, year, cells, figure)
        if deposits:
            owners.own(self, years[0].region, landfills.CODE, landfills.GAS, "reported")
            self.notes += [
                f"{code} of {years[0].region} has emissions and no deposits. Before our decay takes over"
                f" {landfills.CODE}, give its deposits, or a row of coverage that leaves it reported."
                for code in landfills.without_deposits(years)
            ]

    def _add_details(self, years: list[Year], activities: dict[int, list[Line]]) -> None:
        region, given = years[0].region, landfills.places(years)
        emitted: dict[object, list[tuple[str, str, str, float]]] = defaultdict(list)
        for row in self.rows["reported_emissions"]:
            code, gas, value = str(row["category"]), str(row["gas"]), row["value"]
            is_biogenic = gas == "CO2" and code.startswith(codes_of("biogenic"))
            if row["region"] == region and isinstance(value, float) and row["unit"] == "kt" and not is_biogenic:
                emitted[row["year"]].append((code, str(row["name"]), gas, value))
        details = {year.year: Details(year, activities[year.year], emitted[year.year], given) for year in years}
        exceeded = Counter(code for of_year in details.values() for code in of_year.exceeded())
        self.remarks += [
            f"{region}: in {counted(count, 'year')}, the activity of {code} is less than that of the rows below it."
            " Its own is taken, so check its implied factors."
            for code, count in exceeded.items()
        ]
        for table, by_year in (
            ("reported_cells", {year: of_year.rows() for year, of_year in details.items()}),
            ("reported_methods", {year.year: methods.rows(year) for year in years}),
        ):
            self.rows[table] += [
                {"region": region, **cells, "reference": CITED + place} for cells, place in spans.rows(by_year)
            ]

    def _add_additional(self, year: Year, categories: set[str]) -> None:
        for row in _ROLES["additional"]:
            code, quantity = row["code"], row["quantity"]
            figure = year.get(code, quantity) or year.get(code.rpartition(".")[0], quantity)
            if code.replace(".", "") in categories and figure and 0 < figure.number <= float(row["maximum"] or 1e9):
                self.add(row["input_table"], year, cells_of(row["input_cells"]), figure)


def _has_confidential_amount(line: Line) -> bool:
    return "fuel" in line.cells and bool(line.activity and "C" in line.activity.keys)


def _is_confidential_fuel(line: Line) -> bool:
    """Whether a fuel's amount is C, and the submission has an emission of its own for it."""
    return _has_confidential_amount(line) and _has_number(line)


def _is_withheld(line: Line) -> bool:
    """Whether a fuel's amount and an emission of it are both C, so that a remainder holds it."""
    emissions = [factor.emission for factor in line.factors.values() if factor.emission]
    return _has_confidential_amount(line) and any("C" in figure.keys for figure in emissions)


def _is_given_whole(line: Line) -> bool:
    """Whether a line has all its emissions, with no gap: from its activity, or carried for a confidential fuel."""
    emissions = [factor.emission for factor in line.factors.values() if factor.emission]
    if _is_confidential_fuel(line):
        return not any(figure.keys & owners.GAPS or figure.number < 0 for figure in emissions)
    if any(figure and (figure.keys & owners.GAPS or figure.number < 0) for figure in (line.activity, *emissions)):
        return False
    return bool(line.activity and line.activity.number) or not any(figure.number for figure in emissions)


def _identity(line: Line) -> tuple[object, ...]:
    return line.table, *sorted(item for item in line.cells.items() if item[0] != "basis")


def _has_number(line: Line) -> bool:
    figures = [line.activity, *(factor.emission for factor in line.factors.values())]
    return any(figure and figure.number for figure in figures)
