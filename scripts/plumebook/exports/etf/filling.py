"""Works out one year's new values: ours where we own them, and keys in place of what they replace."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from plumebook.crt_layout import GASES, is_within
from plumebook.exports.etf.blocks import Block
from plumebook.exports.etf.sums import Sums, keys_of
from plumebook.exports.etf.template import Template
from plumebook.exports.etf.variables import AMOUNTS, PART_OF, Variable, above, lowest
from plumebook.exports.figures import ADDITIONAL, Figures
from plumebook.exports.sheets import Cell, total
from plumebook.project import seed
from plumebook.warehouse import Row

_TABLE_CODES = {row["table_name"]: row["code"] for row in seed("crt_tables")}
_IMPLIED = [row for row in seed("crt_columns") if row["quantity"] == "implied_factor"]
RECOVERED = {quantity for row in _IMPLIED for quantity in row["recovered"].split()}
_WORDS = {"method": "method", "factor": "factor_source"}


class Part(NamedTuple):
    """One of our entries, at the variable that would hold it exactly."""

    at: Variable
    value: Cell
    row: Row


class Filling:
    def __init__(self, figures: Figures, year: int, file: Template, imported: set[tuple[str, str]]) -> None:
        """`imported` has the categories and gases whose factors are a submission's. The file knows their methods best."""
        self.imported = imported
        self.figures, self.year, self.old, self.keyed = figures, year, file.numbers(year), file.keyed(year)
        self.new: dict[Variable, float | str] = {}
        # Our figures that the file has no row for, and the blocks that are left as they were, with the reason
        self.unplaced: set[Variable] = set()
        self.refused: dict[Block, str] = {}
        self.written: list[Block] = []
        # The codes and gases whose old figure stays beside a new activity
        self.outdated: set[tuple[str, str]] = set()
        # The sums that we do not write, and the codes whose activity we do not, since a part is confidential
        self.partial: set[Variable] = set()
        self.confidential: set[str] = set()
        # The sums that were added up afresh, and those that stay since their new figure is not known
        self.recounted: set[Variable] = set()
        self.unknown: set[Variable] = set()
        self._cells = file.cells(year)
        self._lowest = lowest(self.old)
        # The rows that are C in the file, and the sums that hold them
        self._hidden = {at for at, cell in self._cells.items() if "C" in keys_of(cell)}
        self._above_hidden = {parent for at in self._hidden for parent in above(at)}
        self._by_measure: dict[tuple[str, str], list[Variable]] = defaultdict(list)
        for place in sorted(file.years[year]):
            self._by_measure[PART_OF.get(place.measure, place.measure), place.gas].append(place)

    def fill(self, blocks: list[Block]) -> None:
        for block in blocks:
            self._emissions(block)
        for block in blocks:
            for measure in sorted(AMOUNTS - {"emissions", "basis"}):
                self._activity(block, measure)
        for measure in ADDITIONAL:
            self._additional(measure)
        sums = Sums(self.figures, self.year, self._cells, self.new)
        sums.work_out()
        self.new |= sums.new
        self.recounted, self.unknown = sums.recounted, sums.unknown

    def replaced(self) -> Iterator[Variable]:
        """The figures of the file that were cleared outside the categories that we estimate."""
        for block in self.written:
            for at in self._places(block, "emissions", block.gas):
                if self._lowest.get(at) and self.new.get(at) == block.key_of_the_rest(at.code) == "IE":
                    yield at

    def _places(self, block: Block, measure: str, gas: str = "") -> list[Variable]:
        return [at for at in self._by_measure[measure, gas] if is_within(at.code, block.code) and block.has(at.code)]

    def _parts(self, block: Block, measure: str, gas: str = "") -> list[Part]:
        found = []
        for entry in self.figures.entries.get((self.year, measure, gas), []):
            row = entry.row or {}
            # What stands for all of a parent goes into its own category's row, which the tool adds up.
            own = self.figures.codes.get(row["category"], entry.code)
            code = max(entry.code, own, key=len)
            at = Variable(code, self.figures.fuel_label(code, entry.fuel) or "", measure, gas)
            # Biogenic CO2 that is stored counts in its category, and not in its fuel's row.
            at = at._replace(fuel="") if at.is_biogenic and not entry.memo_in else at
            if own in block.estimated and at.is_biogenic == bool(entry.memo_in):
                # A gap of ours is no reason to think that the file's confidential part has gone.
                is_secret = "NE" in keys_of(entry.value) and at in self._hidden
                found.append(Part(at, "C" if is_secret else entry.value, row))
        return found

    def _emissions(self, block: Block) -> None:
        places, whole = self._places(block, "emissions", block.gas), self._parts(block, "emissions", block.gas)
        stages = [part for measure in PART_OF for part in self._parts(block, measure, block.gas)]
        parts = stages if _amount(stages) and abs(_amount(stages) - _amount(whole)) < 1e-9 * _amount(whole) else whole
        lacking = self._lacking(parts, places)
        has_figure = any(self.old.get(at) for at in places)
        is_whole = all(part.row["is_complete"] for part in whole if not part.at.is_biogenic)
        if lacking and places:
            self.refused[block] = "the file has no place for all of ours"
        elif self._is_only_in_a_parent(parts, places):
            self.refused[block] = "the file has only a figure for its parent"
        elif has_figure and not is_whole and (not block.is_stated or self._loses_a_figure(whole, places)):
            self.refused[block] = "ours is incomplete, and the file has a figure"
        elif self._loses_a_confidential_part(parts, places):
            self.refused[block] = "a part of ours is confidential, and the file's figures may hold it"
        elif not is_whole and not _amount(whole):
            # Our NE fills a blank, and is no reason to change the Party's key or activity.
            self._put(block, parts, [at for at in places if at not in self.keyed and at not in self.old])
        elif places:
            self.written.append(block)
            self._put(block, parts, places)
            self._methods(block, whole)

    def _loses_a_figure(self, parts: list[Part], places: list[Variable]) -> bool:
        gaps = [part.at for part in parts if isinstance(part.value, str) and not part.row["is_complete"]]
        return not _amount(parts) or any(
            self.old.get(at) and not _amount([part for part in parts if _holds(at, part.at)])
            for at in places
            if any(_holds(at, gap) or _holds(gap, at) for gap in gaps)
        )

    def _secrets(self, parts: list[Part], places: list[Variable]) -> set[Variable]:
        """The confidential parts that our figures lack. A remainder, which has no fuel, holds those that were submitted."""
        found = {part.at for part in parts if "C" in keys_of(part.value)}
        for at in self._hidden.intersection(places):
            if not any(_holds(at, part.at) or _holds(part.at, at) for part in parts):
                found.add(at)
        if not _amount([part for part in parts if not part.at.fuel]):
            for measure, gas in {(at.measure, at.gas) for at in places}:
                cells = self.figures.confidential_fuels.get((self.year, measure, gas), [])
                found |= {Variable(code, fuel, measure, gas) for code, fuel in cells}
        return {secret for secret in found if any(_holds(at, secret) for at in places)}

    def _partial_sums(self, parts: list[Part], places: list[Variable]) -> set[Variable]:
        secrets = self._secrets(parts, places)
        holding = (at for at in places if any(_holds(at, secret) for secret in secrets))
        return {at for at in holding if _amount([part for part in parts if _holds(at, part.at)])}

    def _loses_a_confidential_part(self, parts: list[Part], places: list[Variable]) -> bool:
        """A sum of the file keeps its confidential part by moving with the rows below it. That fails if the file does
        not divide it, has a figure for that part, or has a key where we have a figure."""
        sums = [at for at in self._partial_sums(parts, places) if self.old.get(at)]
        replacing_keys = [part.at for part in parts if _amount([part]) and part.at in self.keyed]
        return (
            any(self.old.get(secret) for secret in self._secrets(parts, places))
            or any(at in self._lowest for at in sums)
            or any(_holds(at, part) for at in sums for part in replacing_keys)
        )

    def _methods(self, block: Block, parts: list[Part]) -> None:
        for measure, column in _WORDS.items():
            for at in self._places(block, measure, block.gas):
                emitted = at._replace(measure="emissions")
                held = [part for part in parts if _holds(emitted, part.at)]
                is_imported = any((part.row["category"], at.gas) in self.imported for part in held)
                if not (words := total(part.row[column] for part in held if not isinstance(part.value, str))):
                    # A stated method may be one that is no tier. The file's own word then stays.
                    self.new |= (
                        {at: "NA"} if (held or emitted in self.new) and not (is_imported and _amount(held)) else {}
                    )
                    continue
                if not (is_imported and at in self.keyed and emitted not in self.keyed):
                    self.new[at] = words

    def _activity(self, block: Block, measure: str) -> None:
        """It goes with its gases: if one of them is written, and none is refused."""
        gases = _gases_of(block.code, measure)
        if block.gas not in gases:
            return
        parts, places = self._parts(block, measure), self._places(block, measure)
        refused = [other for other in self.refused if other.gas in gases]
        if self._lacking(parts, places) or block not in self.written:
            return
        if any(is_within(other.code, block.code) or is_within(block.code, other.code) for other in refused):
            return
        if self._loses_a_confidential_part(parts, places):
            self.confidential.add(block.code)
            return
        self._put(block, parts, places, "" if parts or measure in RECOVERED else "NE")
        for at in (at for at in places if self.new.get(at) == "NO" and measure == "activity"):
            # The mass whose carbon is partly biogenic is all in one row. A NO that our inputs give stays.
            emissions = (self.new.get(at._replace(measure="emissions", gas=gas)) for gas in gases)
            is_emitting = any(isinstance(cell, float) and cell for cell in emissions)
            if is_emitting and not any(_holds(at, part.at) for part in parts):
                self.new[at] = "IE"
        changed = [at for at in places if at in self.old and not _agree(self.old[at], self.new.get(at, self.old[at]))]
        self.outdated |= {
            (block.code, gas)
            for at, gas in product(changed, gases)
            if self.old.get(emitted := at._replace(measure="emissions", gas=gas)) and emitted not in self.new
        }
        for other in ("basis", "mcf") if measure == "activity" else ():
            for at in self._places(block, other):
                is_given = isinstance(self.figures.own(self.year, at.code, measure, "", at.fuel), float)
                cell = (
                    ("NCV" if is_given else None) if other == "basis" else self.figures.own(self.year, at.code, other)
                )
                if cell is not None or at in self.old:
                    self.new[at] = "NA" if cell is None else cell

    def _additional(self, measure: str) -> None:
        """Such as the population, which is behind the figures of several categories."""
        for at in self._by_measure[measure, ""]:
            is_written, is_refused = (
                any(is_within(block.code, at.code) for block in blocks) for blocks in (self.written, self.refused)
            )
            if is_written and not is_refused and (cell := self.figures.own(self.year, at.code, measure)) is not None:
                self.new[at] = cell

    def _lacking(self, parts: list[Part], places: list[Variable]) -> bool:
        """The tool makes a row the sum of those below it. So a part needs a row that has none, or one in which the Party
        has its own figure, with no figure below it, old or new."""
        figures = [part for part in parts if _amount([part])]
        filled = [at for at in places if self.old.get(at) or any(_holds(at, part.at) for part in figures)]
        open_rows = set(places) - {parent for at in places for parent in above(at) if not self.old.get(parent)}
        open_rows -= {parent for at in filled for parent in above(at)}
        lacking = {part.at for part in figures if not any(_holds(at, part.at) for at in open_rows)}
        self.unplaced |= lacking
        return bool(lacking)

    def _is_only_in_a_parent(self, parts: list[Part], places: list[Variable]) -> bool:
        """A key that gets no figure leaves its parent as it is. And a parent with a C below it is divided: that row
        has its figure."""
        rows = [at for at in places if at not in self.keyed or _amount([part for part in parts if _holds(at, part.at)])]
        parents = {parent for at in rows for parent in above(at)} - set(places)
        return any(self._lowest.get(parent) for parent in parents - self._above_hidden)

    def _put(self, block: Block, parts: list[Part], places: list[Variable], cleared: str = "") -> None:
        partial = self._partial_sums(parts, places)
        self.partial |= partial
        for at in (at for at in places if at not in partial):
            if (cell := total(part.value for part in parts if _holds(at, part.at))) is not None:
                self.new[at] = cell
            elif _amount([part for part in parts if part.at in above(at)]):
                self.new[at] = "IE"
            elif at in self.old:
                self.new[at] = cleared or block.key_of_the_rest(at.code)


def _holds(variable: Variable, part: Variable) -> bool:
    return variable == part or variable in above(part)


def _agree(old: float, new: float | str) -> bool:
    return not isinstance(new, str) and abs(new - old) <= 1e-6 * abs(old)


def _amount(parts: list[Part]) -> float:
    return sum(part.value for part in parts if isinstance(part.value, float))


def _gases_of(code: str, measure: str) -> set[str]:
    """Those whose implied factors take a measure. One that none takes goes with the activity."""

    def taking(wanted: str) -> Iterator[str]:
        for row in _IMPLIED:
            if is_within(code, _TABLE_CODES[row["table_name"]]) and wanted in (row["per"], *row["recovered"].split()):
                yield row["gas"]

    return set(taking(measure)) or set(taking("activity")) or set(GASES)
