"""One gas in a Party's tree of categories, cut down to rows that add up: the lowest, and each parent's remainder."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from plumebook.crt_layout import NIL, is_within
from plumebook.importing.cells import MADE, Figure
from plumebook.importing.schemes import has_land_use, parent_among
from plumebook.project import seed

# The figures of one category, by year
Series = dict[int, Figure]
# Down to this level, and where an export has a row for it, a category that does not occur keeps its own key.
DEEPEST_NAMED = 2
_EXPORTED = {row["code"] for row in seed("crt_rows") if row["shown"] == "always"}


@dataclass
class Tree:
    """`ours` has the codes that we calculate. They are parts of their parents, and get no rows here."""

    stated: dict[str, Series]
    scheme: str
    ours: set[str] = field(default_factory=set)
    lowest: dict[str, Series] = field(default_factory=lambda: defaultdict(dict))
    remainders: dict[str, Series] = field(default_factory=lambda: defaultdict(dict))
    # Parents whose parts exceed them: the year, the code, its figure, the sum of the parts, and whether it stands
    exceeded: list[tuple[int, str, float, float, bool]] = field(default_factory=list)
    # The years and codes that have no figure, though other years have one
    lacking: list[tuple[int, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.children: dict[str, list[str]] = defaultdict(list)
        for code in sorted(self.stated):
            self.children[parent_among(code, self.stated)].append(code)
        for code in self.children[""]:
            self._prune(code)

    def below(self, code: str) -> Iterator[str]:
        for child in self.children[code]:
            yield child
            yield from self.below(child)

    def _prune(self, code: str) -> None:
        """Drops the rows below a category if they say nothing that it does not."""
        below = list(self.below(code))
        figures = [figure for each in below for figure in self.stated[each].values()]
        has_years = all(self.stated[each].keys() <= self.stated[code].keys() for each in below)
        if any(figure.number for figure in self.stated[code].values()):
            are_idle = all(not figure.number and figure.keys <= {*NIL, "IE"} for figure in figures)
        else:
            is_deep = code.count(".") + 1 >= DEEPEST_NAMED and not _EXPORTED.intersection(below)
            are_idle = is_deep and all(figure.is_nil for figure in figures)
        if code in self.ours or are_idle and has_years and not self.ours.intersection(below):
            self.children[code] = []
        for child in self.children[code]:
            self._prune(child)

    def add_year(self, year: int, total: Figure | None, negligible: float = 0) -> None:
        """Parts never give way to a parent that is their rounded sum, if they exceed it by no more than `negligible`."""
        self.year, self.negligible = year, negligible
        numbers = [figure.number for series in self.stated.values() if (figure := series.get(year))]
        self.size = max(map(abs, numbers), default=0)
        self.last_digit = next((10.0**-n for n in (2, 3, 4) if all(round(each, n) == each for each in numbers)), 0)
        parts = sum(self._largest(code) for code in self.children[""])
        must_fit = not total or bool(total.keys) or parts - total.number > self._slack("")
        for code in self.children[""]:
            self._add(code, must_fit)

    def _number(self, code: str) -> float | None:
        figure = self.stated[code].get(self.year)
        return None if not figure or figure.keys else figure.number

    def _may_be_negative(self, code: str) -> bool:
        return has_land_use(code, self.scheme) or (self._number(code) or 0) < 0

    def _largest(self, code: str) -> float:
        """What a category comes to if all its parts stand."""
        own, parts = self._number(code), sum(self._largest(child) for child in self.children[code])
        if own is None:
            return parts
        return own if self._may_be_negative(code) or not self.children[code] else max(own, parts)

    def _as_stated(self, code: str) -> float:
        own = self._number(code)
        return sum(self._as_stated(child) for child in self.children[code]) if own is None else own

    def _slack(self, code: str) -> float:
        """How far rounding may put a parent from its parts."""
        return max(self.last_digit * (len(self.children[code]) + 1) / 2, 2e-8 * self.size)

    def _add(self, code: str, must_fit: bool) -> float:
        """Adds the rows of a category, and gives their sum. Parts that exceed it give way if the total needs that."""
        figure, own = self.stated[code].get(self.year), self._number(code)
        if not self.children[code]:
            if figure and code not in self.ours:
                self.lowest[code][self.year] = figure
            return own or 0
        is_signed = self._may_be_negative(code)
        stated_parts = sum(self._as_stated(child) for child in self.children[code])
        if figure and own is not None and not is_signed and stated_parts - own > self._slack(code):
            digits = next((n for n in range(4) if round(own, n) == own), None)
            is_rounded = digits is not None and stated_parts - own <= min(10.0**-digits / 2, self.negligible)
            stands = must_fit and not is_rounded and not any(is_within(each, code) for each in self.ours)
            self.exceeded.append((self.year, code, own, stated_parts, stands))
            if stands:
                self.remainders[code][self.year] = figure
                return own
        largest = sum(self._largest(child) for child in self.children[code])
        is_tight = own is None or largest - own > self._slack(code)
        parts = sum(self._add(child, (must_fit or is_signed) and is_tight) for child in self.children[code])
        if figure and own is None:
            self._keep_keys(code, figure)
        if not figure or own is None:
            return parts
        rest = own - parts
        has_parts = any(self._number(each) is not None for each in self.below(code))
        if not has_parts:
            self.remainders[code][self.year] = figure
        elif (rest > 0 or is_signed) and abs(rest) > min(self._slack(code), 2e-5 * self.size):
            self.remainders[code][self.year] = Figure(rest, f"{figure.place}, less the rows below it")
        else:
            return parts
        return own

    def _keep_keys(self, code: str, figure: Figure) -> None:
        """A parent's key may come from a part that has no row."""
        below = [found for each in self.below(code) if (found := self.stated[each].get(self.year))]
        keys = figure.keys - {key for each in below for key in each.keys} - (NIL if below else set())
        if keys and all(each.keys for each in below):
            self.remainders[code][self.year] = Figure(",".join(sorted(keys)), figure.place)

    def fill_blanks(self, years_of: Callable[[str, Series], list[int]], key: str, confirmed: set[int]) -> None:
        """Gives `key` to the years that a row lacks, if a parent or the national total shows that nothing is missing."""
        for code, series in self.lowest.items():
            for year in years_of(code, series) if any(figure.number for figure in series.values()) else ():
                if year in series:
                    continue
                if figure := self._in_place_of(code, year, key):
                    series[year] = figure
                elif year in confirmed:
                    series[year] = Figure(key, f"{MADE}and the national total adds up without one")
                else:
                    self.lacking.append((year, code))
        for code, series in self.remainders.items():
            for year in years_of(code, series):
                if any(self.stated[each].get(year) for each in (code, *self.below(code))) or year in confirmed:
                    series.setdefault(year, Figure("NO", f"{MADE}as {code} has nothing beyond the rows below it"))

    def _in_place_of(self, code: str, year: int, key: str) -> Figure | None:
        while code := parent_among(code, self.stated):
            rest, parent = self.remainders.get(code, {}).get(year), self.stated[code].get(year)
            if rest and rest.number:
                return Figure("IE", f"{MADE}as the remainder of {code} holds it")
            if parent:
                return parent if parent.keys else Figure(key, f"{MADE}and {code} adds up without one")
        return None
