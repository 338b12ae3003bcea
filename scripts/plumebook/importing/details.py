"""The rows of `reported_cells`: what a submission's background tables have beyond the figures that we calculate with.

A key is kept as it is. A row below one of ours becomes a share of that, so that it follows when the activity is revised.
Any other figure is kept as the part of its cell that we do not calculate.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import isclose

from plumebook.crt_layout import BACKGROUND, FUEL_OF, GASES, codes_of, fuel_label, is_within, of_table, official_row
from plumebook.importing import supply
from plumebook.importing.cells import Figure, Place, Year, words_in
from plumebook.importing.lines import FUELS, Line, net_to_gross
from plumebook.importing.owners import CODES
from plumebook.importing.reported import REMAINDER
from plumebook.importing.spans import Stated
from plumebook.project import seed

_COLUMNS = {
    code: {(column["quantity"], column["gas"]): column for column in of_table("crt_columns", row["table_name"])}
    for code, row in BACKGROUND.items()
}
_BIOMASS = {row["label"] for row in seed("crt_fuel_rows") if row["co2_as"]}
# The CRT gives these as negative numbers, and the CRF as positive ones.
_NEGATIVE = {quantity for row in seed("crt_columns") for quantity in row["recovered"].split()}
# Of the reference approach's figures, those that stand without a fuel's supply
_WITHOUT_SUPPLY = ("carbon_factor", "oxidised")


def submitted(year: Year) -> dict[Place, Figure]:
    """Each cell that the export has a place for."""
    cells = {}
    for (code, measure, gas, fuel), figure in year.figures.items():
        row = official_row(code)
        label = fuel_label(row, fuel) if fuel else ""
        if row == code and code not in supply.CODES and label is not None:
            cells[Place(code, "", label, measure, gas)] = figure
    return {
        place: _signed(place, figure)
        for place, figure in (cells | year.details).items()
        if (place.quantity, place.gas) in _COLUMNS.get(place.category, ())
        and (not place.fuel or BACKGROUND[place.category]["fuels_shown"])
    }


def _signed(place: Place, figure: Figure) -> Figure:
    return figure._replace(value=-abs(figure.number)) if place.quantity in _NEGATIVE and figure.number else figure


def _row_of_fuel(code: str, fuel: str) -> str | None:
    """The row of a code that names a fuel, or else its group."""
    return fuel_label(code, fuel) or fuel_label(code, FUELS[fuel]["part_of"])


class Details:
    def __init__(
        self, year: Year, lines: list[Line], reported: Iterable[tuple[str, str, str, float]], given: set[Place]
    ) -> None:
        """`lines` are our activities, and `reported` has the code, name, gas and kt of each reported row that counts
        or is a memo item. `given` has the cells that other tables of the folder give."""
        self.cells, self.given = submitted(year), given
        emitted = [(code, name, gas, amount) for code, name, gas, amount in reported if amount and gas in GASES]
        # A remainder adds to our lines below it. Any other figure stands in their place.
        self.standing = [(code, gas) for code, name, gas, _ in emitted if name != REMAINDER and code.count(".") > 1]
        self.burnt = [line for line in lines if "fuel" in line.cells]
        codes = {line.code for line in lines}
        self.lines = {code for code in codes if not any(is_within(code, other) for other in codes - {code})}
        self.categories = {CODES[line.carried["category"]] for line in self.burnt}
        self.confidential = {
            place.category for place, figure in self.cells.items() if place.fuel and "C" in figure.keys
        }
        self.by_fuel: dict[Place, list[Place]] = defaultdict(list)
        for place in self.cells:
            if place.fuel and not (place.fuel in _BIOMASS and place.gas == "CO2"):
                self.by_fuel[place._replace(fuel="")].append(place)
        # Each row's reported emissions, by code and gas
        self.rests: dict[tuple[str, str], float] = defaultdict(float)
        for code, _, gas, amount in emitted:
            while code:
                self.rests[code, gas] += amount
                code = code.rpartition(".")[0]

    def rows(self) -> Iterator[Stated]:
        rows = [row for place, figure in self.cells.items() if (row := self._row(place, figure))]
        yield from rows
        # A row's figures and fuels hold only while its reported emissions are these.
        described = {str(row.key["category"]) for row in rows if "value" in row.cells or row.key["fuel"]}
        for (code, gas), amount in self.rests.items():
            place = Place(code, "", "", "emissions", gas)
            if code in described and place in self.cells:
                yield Stated(place._asdict(), {"value": amount}, self.cells[place].place, holds=False)

    def exceeded(self) -> Iterator[str]:
        """The rows of ours whose activity is less than that of the lowest rows below them."""
        amounts = {
            place.category: figure.number
            for place, figure in self.cells.items()
            if place == Place(place.category, "", "", "activity", "") and figure.number
        }
        lowest = [code for code in amounts if not any(other.startswith(f"{code}.") for other in amounts)]
        for line in sorted(self.lines & amounts.keys()):
            if sum(amounts[code] for code in lowest if is_within(code, line)) > 1.001 * amounts[line]:
                yield line

    def _row(self, place: Place, figure: Figure) -> Stated | None:
        if isinstance(figure.value, str):
            text = words_in(figure.value.replace("GCV", "NCV"), "text")
            is_kept = text and not self._follows(place, text)
            return Stated(place._asdict(), {"text": text}, figure.place, holds=True) if is_kept else None
        if place.quantity in ("implied_factor", "basis") or place in self.given:
            return None
        if share := self._share(place, figure):
            return Stated(place._asdict(), share, figure.place, holds=True)
        if cells := self._rest(place, figure):
            return Stated(place._asdict(), cells, figure.place, holds=False)
        return None

    def _to_net(self, place: Place) -> float:
        basis = self.cells.get(place._replace(quantity="basis"))
        is_gross = place.quantity == "activity" and place.fuel and basis and "GCV" in str(basis.value)
        return net_to_gross(FUEL_OF[place.fuel]) if is_gross else 1

    def _follows(self, place: Place, text: str) -> bool:
        """Whether the build gives this text by itself."""
        if place.quantity == "basis":
            return text == "NCV" and place._replace(quantity="activity") in self.cells
        if place.quantity != "implied_factor":
            return False
        if not place.fuel and _COLUMNS[place.category][place.quantity, place.gas]["fuel_rows_only"] == "true":
            return False
        emission = self.cells.get(place._replace(quantity="emissions"))
        activity = place._replace(quantity=_COLUMNS[place.category][place.quantity, place.gas]["per"], gas="")
        return bool(emission and emission.value == text and activity in self.cells)

    def _line_above(self, place: Place) -> str | None:
        """The row of ours that holds a row, unless that is ours itself."""
        line = next((code for code in self.lines if is_within(place.category, code)), None)
        if line and place.gas == "CO2" and not place.fuel:
            line = next((code for code in codes_of("biogenic") if is_within(place.category, code)), line)
        return line if line != place.category or place.name else None

    def _share(self, place: Place, figure: Figure) -> dict[str, object] | None:
        line = self._line_above(place)
        if not line or line not in BACKGROUND or self._is_sum_of_fuels(place, figure):
            return None
        fuel = _row_of_fuel(line, FUEL_OF[place.fuel]) if place.fuel else ""
        whole = self.cells.get(Place(line, "", fuel or "", place.quantity, place.gas))
        if fuel is None or not whole or not whole.number:
            return None
        share: dict[str, object] = {"share": figure.number / whole.number, "share_of": line}
        return share | ({"share_of_fuel": fuel} if fuel != place.fuel else {})

    def _rest(self, place: Place, figure: Figure) -> dict[str, float]:
        """The part of a cell that we do not calculate, unless there is none or another table gives it."""
        code, to_net = place.category, self._to_net(place)
        if code in supply.CODES:
            has_supply = self._number(place._replace(quantity="apparent_consumption"))
            is_kept = place.quantity == "reported_co2" or place.quantity in _WITHOUT_SUPPLY and not has_supply
            return {"value": figure.number} if is_kept else {}
        is_ours = not place.name and any(is_within(line, code) for line in self.lines)
        is_all_ours = is_ours and not any(self.rests.get((code, gas)) for gas in GASES)
        if self._line_above(place) or (not is_all_ours and self._is_sum_of_fuels(place, figure)):
            return {}
        if place.name:
            official = place._replace(name="")
            whole = self._number(official) * self._to_net(official)
            return {"value": figure.number * to_net} | ({"whole": whole} if whole else {})
        # A parent's figure may have what is confidential in its parts.
        has_secret = any(is_within(each, code) for each in self.confidential)
        if place.quantity == "emissions" and not place.fuel:
            return self._part_of_remainder(place, figure) if has_secret else {}
        if is_all_ours and not has_secret:
            return {}
        ours = sum(self._ours(line, place) for line in self.burnt if is_within(line.code, code))
        rest = {"value": (figure.number - ours) * to_net}
        if not is_all_ours:
            return rest
        if isclose(ours, figure.number, rel_tol=1e-7) or (not place.fuel and self._has_gross(place)):
            return {}
        return rest | {"whole": ours * to_net}

    def _part_of_remainder(self, place: Place, figure: Figure) -> dict[str, float]:
        """What a row below our category, such as cars, emits beyond its known fuels. The category carries that."""
        is_below = any(place.category.startswith(f"{code}.") for code in self.categories)
        known = sum(map(self._number, self.by_fuel.get(place, ())))
        if not is_below or self.rests.get((place.category, place.gas)) or isclose(known, figure.number, rel_tol=1e-7):
            return {}
        return {"value": figure.number - known, "whole": known}

    def _has_gross(self, place: Place) -> bool:
        return any(self._to_net(part) != 1 for part in self.by_fuel.get(place, ()))

    def _ours(self, line: Line, place: Place) -> float:
        """What a fuel of ours adds to a cell, as submitted. It adds nothing to a gas whose submitted figure stands."""
        fuel = line.cells["fuel"]
        label = _row_of_fuel(place.category, fuel)
        standing = {gas for code, gas in self.standing if is_within(line.code, code)}
        emitted = {gas for gas in GASES if self._number(Place(line.code, "", "", "emissions", gas))}
        # CO2 from biomass is in no total, and so goes with the activity.
        is_counted_gas = place.gas and not (place.gas == "CO2" and FUELS[fuel]["co2_as"])
        is_set_aside = place.gas in standing if is_counted_gas else standing and emitted <= standing
        if is_set_aside or place.fuel not in ("", label):
            return 0
        if place.quantity == "activity":
            return line.activity.number if line.activity else 0
        factor = line.factors.get(place.gas or "CO2") or line.factors.get(FUELS[fuel]["co2_as"])
        if place.quantity == "emissions":
            return factor.emission.number if factor and factor.emission else 0
        return -factor.recovery if factor else 0

    def _is_sum_of_fuels(self, place: Place, figure: Figure) -> bool:
        """Then the build adds it up."""
        parts = sum(map(self._number, self.by_fuel.get(place, ())))
        return bool(parts) and isclose(parts, figure.number, rel_tol=1e-9)

    def _number(self, place: Place) -> float:
        return self.cells[place].number if place in self.cells else 0.0
