"""Whether an NE or a C of ours stands against a figure of the file. An incomplete number must then not replace it."""

from collections.abc import Mapping
from typing import NamedTuple

from plumebook.exports.etf.parts import Part, agree, amount, holds, overlap
from plumebook.exports.etf.variables import Variable, above, lowest
from plumebook.exports.sheets import Cell, keys_of


class Side(NamedTuple):
    """Our entries of some measures in one block, and the file's rows for them."""

    parts: list[Part]
    places: list[Variable]


def is_short(part: Part) -> bool:
    """A number that lacks something, such as CH4 before a recovery that is not known."""
    return isinstance(part.value, float) and not part.row["is_complete"]


def is_gap(part: Part) -> bool:
    return bool(keys_of(part.value) & {"NE", "C"}) or not part.row["is_complete"]


class Gaps:
    def __init__(self, cells: Mapping[Variable, Cell]) -> None:
        """`cells` has every row of the file in one year, with None for a blank."""
        self.cells = cells
        self.figures = {at: cell for at, cell in cells.items() if isinstance(cell, float) and cell}
        self._lowest = lowest(self.figures)

    def stand_against(self, emissions: Side, stages: list[Part], activity: Side, deductions: Side) -> bool:
        """`stages` divides the emissions, as plants and effluent do the N2O of wastewater."""
        missing = [part for part in emissions.parts if is_gap(part) and not is_short(part)]
        missing += [part for part in stages if missing and is_gap(part)]
        unknown_activity = [part.at for part in activity.parts if is_gap(part) and part.at in self.figures]
        if any(map(is_short, emissions.parts)) and self._is_short_of_the_file(emissions, activity, deductions):
            return True
        for gap in missing:
            for at in (at for at in emissions.places if at in self.figures and overlap(at, gap.at)):
                if not amount(part for part in emissions.parts + stages if holds(at, part.at)):
                    return True
                # A sum keeps a confidential part, since it is not written but moves with the rows below it.
                if "C" in keys_of(gap.value) or not holds(at, gap.at):
                    continue
                has_activity = gap.at._replace(measure="activity", gas="") in unknown_activity
                if has_activity or self._may_hold(at, gap.at):
                    return True
        return False

    def lose_a_figure(self, gaps: list[Variable], places: list[Variable]) -> bool:
        """Whether an activity with these gaps would replace a figure that may hold one of them."""
        figures = [at for at in places if at in self.figures]
        return any(holds(gap, at) or (holds(at, gap) and self._may_hold(at, gap)) for at in figures for gap in gaps)

    def _may_hold(self, total: Variable, gap: Variable) -> bool:
        """A figure lacks our gap too if the file's row for it says so, or if the other rows add up to the figure."""
        others = sum(number for at, number in self._lowest.items() if total in above(at))
        return not self._has_nothing(gap) and not agree(self.figures[total], others)

    def _is_short_of_the_file(self, emissions: Side, activity: Side, deductions: Side) -> bool:
        """An incomplete number is as good as the file's only if it lacks a deduction that the file does not make."""
        unknown = [part.at for part in deductions.parts if is_gap(part)]
        for at in filter(self._has_amount, deductions.places if unknown else ()):
            if not amount(part for part in deductions.parts if overlap(at, part.at)):
                return True
        unknown += [part.at for part in activity.parts if unknown and is_gap(part)]
        is_shared = bool(unknown) and all(map(self._has_nothing, unknown))
        return not is_shared and any(map(self._has_amount, emissions.places))

    def _has_amount(self, at: Variable) -> bool:
        return at in self.figures or "C" in keys_of(self.cells[at])

    def _has_nothing(self, at: Variable) -> bool:
        """A blank does not tell, and nor does a row that the file lacks."""
        cell = self.cells.get(at)
        return cell == 0 or (isinstance(cell, str) and keys_of(cell) <= {"NE", "NO", "NA"})
