"""The new figures of the file's sums, which hold the confidential parts below them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from plumebook.exports.etf.parts import agree
from plumebook.exports.etf.variables import AMOUNTS, PART_OF, Variable, above, known, lowest
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Cell, keys_of, total

# The keys of a row whose amount may be in a sum above it, and of a row that adds nothing to our sums
HIDING = {"C", "IE"}
EMPTY = {"NO", "NA", "IE"}


class Change(NamedTuple):
    """What a row, or several side by side, tells the sum above it."""

    before: float = 0
    after: float = 0
    # Whether a hidden part has given way. Its old amount is not in `before`.
    is_opened: bool = False
    # The parts that stay hidden, and are in neither amount: our figure for each, or None
    hidden: tuple[float | None, ...] = ()


UNKNOWN = Change(is_opened=True, hidden=(None,))


class Sums:
    """Works from the lowest rows up. A sum is divided by category or by fuel, and either way may give its new figure."""

    def __init__(
        self, figures: Figures, year: int, old: Mapping[Variable, Cell], written: Mapping[Variable, float | str]
    ) -> None:
        """`old` has every row of the file, with None for a blank."""
        self.figures, self.year = figures, year
        self.old = {at: cell for at, cell in old.items() if _is_amount(at)}
        self.written = {at: cell for at, cell in written.items() if _is_amount(at)}
        self.new: dict[Variable, float | str] = {}
        # The sums that were added up afresh, and those that stay since their new figure is not known
        self.recounted: set[Variable] = set()
        self.unknown: set[Variable] = set()
        stated = {at for at, cell in self.old.items() if cell is not None} | self.written.keys()
        self._divided = {parent for at in stated for parent in above(at)}
        self._touched = {parent for at in self.written for parent in above(at)}
        self._children = _children(frozenset(self.old))
        numbers, new_numbers = _numbers(self.old), _numbers(self.written)
        hiding = {at: 1.0 for at, cell in self.old.items() if keys_of(cell) & HIDING}
        self._lowest = {
            at for rows in (numbers, new_numbers, numbers | new_numbers | hiding) for at, n in lowest(rows).items() if n
        }
        self._changes: dict[Variable, Change] = {}

    def work_out(self) -> None:
        changed = {at for at, cell in self.written.items() if not _is_same(self.old[at], cell)}
        sums = _numbers(self.old).keys() - self.written.keys()
        # A parent's row for one fuel cannot follow a child that has only its total.
        for child in (at for at in changed & self._lowest if not at.fuel):
            for at in sums:
                if at.fuel and self.old[at] and not at.is_biogenic and at._replace(fuel="") in above(child):
                    self._changes[at] = UNKNOWN
                    self.unknown.add(at)
        for at in sums & self._touched:
            self._change(at)

    def _change(self, at: Variable) -> Change:
        if at not in self._changes:
            old = self.old.get(at)
            self._changes[at] = self._of_figure(at, old) if isinstance(old, float) else self._of_other(at, old)
        return self._changes[at]

    def _of_figure(self, at: Variable, old: float) -> Change:
        if at in self.written:
            # A figure that becomes confidential is still in the sums above it.
            return Change(old, old if "C" in keys_of(self.written[at]) else _number(self.written[at]))
        if at not in self._touched:
            return Change(old, old)
        divisions = list(self._divisions(at))
        for rows in divisions:
            if not rows.is_opened or agree(old, rows.before):
                return self._set(at, old, old + (rows.after - rows.before))
        # Where the file's rows tell all, they come before our figures for what stays hidden.
        for rows in sorted(divisions, key=lambda rows: bool(rows.hidden)):
            if None not in rows.hidden:
                new = rows.after + sum(filter(None, rows.hidden))
                self.recounted |= set() if _is_same(old, new) else {at}
                return self._set(at, old, new)
        self.unknown.add(at)
        return UNKNOWN

    def _set(self, at: Variable, old: float, new: float) -> Change:
        if abs(new) <= 1e-6 * abs(old) and isinstance(keys := self._keys_below(at), str):
            self.new[at] = key_for_a_figure(self.figures, self.year, at, keys)
            return Change(old, 0)
        if new != old:
            self.new[at] = new
        return Change(old, new)

    def _keys_below(self, at: Variable) -> Cell:
        """The keys that took the place of a sum's amounts, if no figure remains below it. A C that stays joins them."""
        rows = {row: cell for row, cell in {**self.old, **self.written}.items() if at in above(row)}
        # A sum in between is no figure that remains: it follows the same rows.
        if _numbers(rows).keys() - (self._touched - self.written.keys()):
            return None
        replaced = [row for row in rows.keys() & self.written.keys() if _number(self.old[row])]
        opened = [row for row in rows.keys() & self.written.keys() if keys_of(self.old[row]) & HIDING]
        secrets = ["C" for cell in rows.values() if "C" in keys_of(cell)]
        return total([*(rows[row] for row in replaced + opened), *secrets]) if replaced or opened else None

    def _of_other(self, at: Variable, old: Cell) -> Change:
        """A row that has a key, is blank, or is not in the file."""
        new = self.written.get(at, old)
        was_hidden = bool(keys_of(old) & HIDING)
        stays_hidden = "C" in keys_of(new) or (was_hidden and (new == old or "NE" in keys_of(new)))
        is_opened = was_hidden and not stays_hidden
        if at in self._divided:
            rows = min(self._divisions(at), key=lambda rows: rows.is_opened and None in rows.hidden, default=UNKNOWN)
            if isinstance(new, float) and not _is_same(rows.after, new):
                # Our figure has more than the rows below it, and the sum above may have had that too.
                return Change(rows.before, new, is_opened=True, hidden=() if was_hidden else (None,))
            if not stays_hidden or rows.is_opened or rows.hidden:
                return rows._replace(is_opened=rows.is_opened or is_opened)
            return rows._replace(hidden=(None,))
        if stays_hidden or (new is None and (at in self.old or self._is_in_our_tables(at))):
            return Change(hidden=(self._ours(at),))
        if old is None and _number(new):
            # A blank does not tell whether the sum above it had this row's amount.
            return UNKNOWN._replace(after=_number(new))
        return Change(after=_number(new), is_opened=is_opened)

    def _divisions(self, at: Variable) -> Iterator[Change]:
        """The rows next below a sum, by category first. A division that misses one of the lowest rows is no use."""
        below = [row for row in self._lowest if at in above(row)]
        for field in ("code", "fuel", "measure"):
            children = self._children.get((at, field), set())
            if children and all(row in children or above(row) & children for row in below):
                yield _together(self._change(child) for child in sorted(children))

    def _is_in_our_tables(self, at: Variable) -> bool:
        cell = self.figures.cell(self.year, at.code, at.measure, at.gas, at.fuel)
        return bool(_number(cell)) or "C" in keys_of(cell)

    def _ours(self, at: Variable) -> float | None:
        """Our figure for a row that stays hidden. Not for an IE, whose amount may be in another row of the file."""
        cell = self.figures.own(self.year, at.code, at.measure, at.gas, at.fuel)
        if isinstance(cell, str):
            return 0 if keys_of(cell) <= EMPTY else None
        is_usable = cell is not None and "IE" not in keys_of(self.old.get(at))
        return whole_figure(self.figures, self.year, at) if is_usable else None


def whole_figure(figures: Figures, year: int, at: Variable) -> float | None:
    """The figure of our tables, if it lacks no part."""
    row = figures.cells.get((year, at.code, at.measure, at.gas, at.fuel))
    secrets = figures.confidential_fuels.get((year, at.measure, at.gas), [])
    has_secret = any(at in above(at._replace(code=code, fuel=fuel)) for code, fuel in secrets)
    return row["value"] if row and row["is_complete"] and not has_secret else None


def key_for_a_figure(figures: Figures, year: int, at: Variable, keys: str) -> str:
    """A figure of the file becomes NO or NE only if our tables show no other key there."""
    shown = figures.cell(year, at.code, at.measure, at.gas, at.fuel)
    return shown if isinstance(shown, str) and keys_of(keys) <= {"NO", "NE"} else keys


@cache
def _children(rows: frozenset[Variable]) -> dict[tuple[Variable, str], set[Variable]]:
    """The rows next below each sum, by the field in which they differ from it. They include those that the file lacks."""
    found = defaultdict(set)
    for child in {each for at in {*rows, *filter(_is_amount, known().values())} for each in (at, *above(at))}:
        for field in ("code", "fuel", "measure"):
            wider = [at for at in above(child) if at._replace(**{field: getattr(child, field)}) == child]
            if wider:
                nearest = max(wider, key=lambda at: len(above(at)))
                found[nearest, field].add(child)
    return found


def _together(changes: Iterable[Change]) -> Change:
    rows = list(changes)
    return Change(
        before=sum(row.before for row in rows),
        after=sum(row.after for row in rows),
        is_opened=any(row.is_opened for row in rows),
        hidden=tuple(part for row in rows for part in row.hidden),
    )


def _is_amount(at: Variable) -> bool:
    return PART_OF.get(at.measure, at.measure) in AMOUNTS - {"basis"}


def _is_same(old: Cell, new: Cell) -> bool:
    return agree(old, new) if isinstance(old, float) else old == new


def _number(cell: Cell) -> float:
    return 0.0 if cell is None or isinstance(cell, str) else cell


def _numbers(cells: Mapping[Variable, Cell]) -> dict[Variable, float]:
    return {at: cell for at, cell in cells.items() if isinstance(cell, float)}
