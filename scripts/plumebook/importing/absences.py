"""The key for an activity that we calculate, in a year whose tables do not have it."""

from dataclasses import dataclass

from plumebook.crt_layout import is_within
from plumebook.importing import owners, reported, schemes
from plumebook.importing.cells import Figure, Year
from plumebook.importing.lines import Line


@dataclass
class Absences:
    stated: reported.Stated
    # For each gas, the years in which a national total shows that none of it is missing
    confirmed: dict[str, set[int]]

    def key(self, line: Line, year: Year, has_activity: bool) -> Figure:
        """It is a gap unless a figure at or above it says what was emitted."""
        gases = [gas for gas in line.factors if gas in self.stated]
        codes = [line.code.rsplit(".", depth)[0] for depth in range(line.code.count(".") + 1)]
        nearest = next((code for code in codes if any(self._figure(gas, code, year) for gas in gases)), None)
        adds_up = line.code[0] in year.sectors and any(year.year in self.confirmed[gas] for gas in gases)
        if not nearest and not adds_up and not schemes.is_memo(line.code, "crt"):
            return owners.UNKNOWN
        if not has_activity:
            return Figure("IE", "the submission has only emissions in this year")
        if nearest and nearest != line.code and any(self._has_remainder(gas, nearest, year) for gas in gases):
            return Figure("IE", f"the submission has no such row in this year, and {nearest} has a remainder")
        return Figure("NO", "the submission has no such row in this year")

    def _figure(self, gas: str, code: str, year: Year) -> Figure | None:
        return self.stated[gas].get(code, {}).get(year.year)

    def _has_remainder(self, gas: str, parent: str, year: Year) -> bool:
        parts = {
            code: series for code, series in self.stated[gas].items() if code != parent and is_within(code, parent)
        }
        figure = self._figure(gas, parent, year)
        return figure is not None and figure.number * (1 - reported.ROUNDING) > reported.sum_of(parts, year)
