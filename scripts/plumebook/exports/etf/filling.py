"""Works out one year's new values: ours where we own them, and keys in place of what they replace."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from plumebook.crt_layout import GASES, is_within
from plumebook.exports.etf import methods
from plumebook.exports.etf.blocks import Block
from plumebook.exports.etf.gaps import Gaps, Side, is_gap
from plumebook.exports.etf.parts import Part, agree, amount, holds, overlap
from plumebook.exports.etf.sums import Sums, key_for_a_figure
from plumebook.exports.etf.template import CHOICES, Template
from plumebook.exports.etf.variables import AMOUNTS, PART_OF, Variable, above, lowest
from plumebook.exports.figures import ADDITIONAL, Figures
from plumebook.exports.sheets import Cell, keys_of, total
from plumebook.project import seed

_TABLE_CODES = {row["table_name"]: row["code"] for row in seed("crt_tables")}
_IMPLIED = [row for row in seed("crt_columns") if row["quantity"] == "implied_factor"]
RECOVERED = {quantity for row in _IMPLIED for quantity in row["recovered"].split()}
DEDUCTED = RECOVERED | {"sludge"}
_ACTIVITIES = sorted(AMOUNTS - {"emissions", "basis"})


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
        # The sums that we do not write, since a part is confidential
        self.partial: set[Variable] = set()
        # The activities that are left for an NE or a C of ours, and the gases and activities that are written with one
        self.withheld: set[Variable] = set()
        self.incomplete: set[Variable] = set()
        # The methods and kinds of factor that we cannot write, with the stated words that we have no value for
        self.unworded: dict[Variable, set[str]] = {}
        # The sums that were added up afresh, and those that stay since their new figure is not known
        self.recounted: set[Variable] = set()
        self.unknown: set[Variable] = set()
        self._cells = file.cells(year)
        self._gaps = Gaps(self._cells)
        self._statements = figures.rows("fct_reported_methods", year=year)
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
            for measure in _ACTIVITIES:
                self._activity(block, measure)
        for measure in ADDITIONAL:
            self._additional(measure)
        sums = Sums(self.figures, self.year, self._cells, self.new)
        sums.work_out()
        self.new |= sums.new
        for at in (at for at, cell in sums.new.items() if isinstance(cell, str) and at.measure == "emissions"):
            described = (at._replace(measure=measure) for measure in methods.COLUMNS)
            self.new |= {each: "NA" for each in described if each in self._cells}
        self.recounted = sums.recounted
        self.unknown = sums.unknown | {at for block in blocks for at in self._above_lacking_rows(block)}

    def replaced(self) -> Iterator[Variable]:
        """The figures of the file that were cleared outside the categories that we estimate."""
        for block in self.written:
            for at in self._places(block, "emissions", block.gas):
                if self._lowest.get(at) and self.new.get(at) == block.key_of_the_rest(at.code) == "IE":
                    yield at

    def _above_lacking_rows(self, block: Block) -> Iterator[Variable]:
        """The figures above a category that the file has no row for. They cannot follow it, and are not those of our tables."""
        if block in self.refused:
            return
        activities = [(measure, "") for measure in _ACTIVITIES if block.gas in _gases_of(block.code, measure)]
        for measure, gas in (("emissions", block.gas), *activities):
            if self._places(block, measure, gas) or not self._parts(block, measure, gas):
                continue
            for at in self._by_measure[measure, gas]:
                is_left = self.old.get(at) and at not in self.new and is_within(block.code, at.code)
                if is_left and not agree(self.old[at], self._in_our_tables(at)):
                    yield at

    def _in_our_tables(self, at: Variable) -> Cell:
        return self.figures.cell(self.year, at.code, at.measure, at.gas, at.fuel)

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
        parts = stages if amount(stages) and abs(amount(stages) - amount(whole)) < 1e-9 * amount(whole) else whole
        lacking = self._lacking(parts, places)
        has_figure = any(self.old.get(at) for at in places)
        is_whole = all(part.row["is_complete"] for part in whole if not part.at.is_biogenic)
        has_a_gap_for_a_figure = self._gaps.stand_against(
            Side(whole, places), stages, self._side(block, set(_ACTIVITIES) - DEDUCTED), self._side(block, DEDUCTED)
        )
        if lacking and places:
            self.refused[block] = "the file has no place for all of ours"
        elif self._is_only_in_a_parent(parts, places):
            self.refused[block] = "the file has only a figure for its parent"
        elif (has_figure and not is_whole and not (block.is_stated and amount(whole))) or has_a_gap_for_a_figure:
            self.refused[block] = "ours is incomplete, and the file has a figure"
        elif self._loses_a_confidential_part(parts, places):
            self.refused[block] = "a part of ours is confidential, and the file's figures may hold it"
        elif not is_whole and not amount(whole):
            # Our NE fills a blank, and is no reason to change the Party's key or activity.
            self._put(block, parts, [at for at in places if at not in self.keyed and at not in self.old])
        elif places:
            self.written.append(block)
            self._put(block, parts, places)
            self._methods(block, whole)
            if amount(whole) and any(map(is_gap, whole)):
                self.incomplete.add(Variable(block.code, "", "emissions", block.gas))

    def _side(self, block: Block, measures: set[str]) -> Side:
        """Of these measures, those that go with the block's gas."""
        taken = [measure for measure in sorted(measures) if block.gas in _gases_of(block.code, measure)]
        return Side(
            [part for measure in taken for part in self._parts(block, measure)],
            [at for measure in taken for at in self._places(block, measure)],
        )

    def _secrets(self, parts: list[Part], places: list[Variable]) -> set[Variable]:
        """The confidential parts that our figures lack. A remainder, which has no fuel, holds those that were submitted."""
        found = {part.at for part in parts if "C" in keys_of(part.value)}
        for at in self._hidden.intersection(places):
            if not any(overlap(at, part.at) for part in parts) and not self._is_elsewhere(at, parts):
                found.add(at)
        # A C may come from reported_cells alone, as that of a recovery does.
        for at in (at for at in places if not at.fuel and "C" in keys_of(self._in_our_tables(at))):
            if not amount(part for part in parts if overlap(at, part.at)):
                found.add(at)
        if not amount([part for part in parts if not part.at.fuel]):
            for measure, gas in {(at.measure, at.gas) for at in places}:
                cells = self.figures.confidential_fuels.get((self.year, measure, gas), [])
                found |= {Variable(code, fuel, measure, gas) for code, fuel in cells}
        return {secret for secret in found if any(holds(at, secret) for at in places)}

    def _partial_sums(self, parts: list[Part], places: list[Variable]) -> set[Variable]:
        secrets = self._secrets(parts, places)
        holding = (at for at in places if any(holds(at, secret) for secret in secrets))
        return {at for at in holding if amount([part for part in parts if holds(at, part.at)])}

    def _loses_a_confidential_part(self, parts: list[Part], places: list[Variable]) -> bool:
        """A sum of the file keeps its confidential part by moving with the rows below it. That fails if the file does
        not divide it, has a figure for that part, or has a key where we have a figure."""
        sums = [at for at in self._partial_sums(parts, places) if self.old.get(at)]
        replacing_keys = [part.at for part in parts if amount([part]) and part.at in self.keyed]
        return (
            any(self.old.get(secret) for secret in self._secrets(parts, places))
            or any(at in self._lowest for at in sums)
            or any(holds(at, part) for at in sums for part in replacing_keys)
        )

    def _methods(self, block: Block, parts: list[Part]) -> None:
        for measure in methods.COLUMNS:
            for at in self._places(block, measure, block.gas):
                emitted = at._replace(measure="emissions")
                held = [part for part in parts if holds(emitted, part.at)]
                words = methods.words(held, measure, self._statements)
                is_imported = any((part.row["category"], at.gas) in self.imported for part in held)
                is_described = at in self.keyed and emitted not in self.keyed
                if not words and not amount(held):
                    self.new |= {at: "NA"} if held or emitted in self.new else {}
                elif not (is_described and (is_imported or not words)):
                    if words & CHOICES:
                        self.new[at] = ",".join(sorted(words & CHOICES))
                    if words - CHOICES or not words:
                        self.unworded[at] = words - CHOICES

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
        lacks = [part.at for part in parts if is_gap(part) and "C" not in keys_of(part.value)]
        if self._loses_a_confidential_part(parts, places) or self._gaps.lose_a_figure(lacks, places):
            self.withheld.add(Variable(block.code, "", measure, ""))
            return
        self._put(block, parts, places, "" if parts or measure in RECOVERED else "NE")
        if lacks and amount(parts):
            self.incomplete.add(Variable(block.code, "", measure, ""))
        changed = [at for at in places if at in self.old and not agree(self.old[at], self.new.get(at, self.old[at]))]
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
        figures = [part for part in parts if amount([part])]
        filled = [at for at in places if self.old.get(at) or any(holds(at, part.at) for part in figures)]
        open_rows = set(places) - {parent for at in places for parent in above(at) if not self.old.get(parent)}
        open_rows -= {parent for at in filled for parent in above(at)}
        lacking = {part.at for part in figures if not any(holds(at, part.at) for at in open_rows)}
        self.unplaced |= lacking
        return bool(lacking)

    def _is_only_in_a_parent(self, parts: list[Part], places: list[Variable]) -> bool:
        """A key that gets no figure leaves its parent as it is. And a parent with a C below it is divided: that row
        has its figure."""
        rows = [at for at in places if at not in self.keyed or amount([part for part in parts if holds(at, part.at)])]
        parents = {parent for at in rows for parent in above(at)} - set(places)
        return any(self._lowest.get(parent) for parent in parents - self._above_hidden)

    def _put(self, block: Block, parts: list[Part], places: list[Variable], cleared: str = "") -> None:
        partial = self._partial_sums(parts, places)
        self.partial |= partial
        for at in (at for at in places if at not in partial):
            cell = total(part.value for part in parts if holds(at, part.at))
            if cell is None and self._is_elsewhere(at, parts):
                cell = "IE"
            elif cell is None and at in self.old:
                cell = cleared or block.key_of_the_rest(at.code)
            if isinstance(cell, str) and at in self.old:
                cell = key_for_a_figure(self.figures, self.year, at, cell)
            if cell is not None:
                self.new[at] = cell

    def _is_elsewhere(self, at: Variable, parts: list[Part]) -> bool:
        """Whether a row that has no entry of ours has an amount that we give in another row."""
        if amount(part for part in parts if part.at in above(at)):
            return True
        # Waste whose carbon is partly biogenic has its mass, its CH4 and its N2O all in the row of its fossil CO2.
        is_mass = at.measure == "activity" and at in self.old
        if not amount(parts) or not (is_mass or at._replace(gas="CO2", fuel="").is_biogenic):
            return False
        emitted = (self.figures.matching(self.year, at.code, "emissions", gas, at.fuel) for gas in GASES)
        return any(isinstance(entry.value, float) and entry.value for entries in emitted for entry in entries)


def _gases_of(code: str, measure: str) -> set[str]:
    """Those whose implied factors take a measure. One that none takes goes with the activity."""

    def taking(wanted: str) -> Iterator[str]:
        for row in _IMPLIED:
            if is_within(code, _TABLE_CODES[row["table_name"]]) and wanted in (row["per"], *row["recovered"].split()):
                yield row["gas"]

    return set(taking(measure)) or set(taking("activity")) or set(GASES)
