"""What the export says: each thing that it left, or that needs a look in the tool, with its years."""

from collections import defaultdict
from collections.abc import Iterator

from plumebook.crt_layout import GASES, is_within
from plumebook.errors import counted
from plumebook.exports.etf.filling import Filling
from plumebook.exports.etf.parts import agree
from plumebook.exports.etf.sums import whole_figure
from plumebook.exports.etf.template import Template
from plumebook.exports.etf.variables import AMOUNTS, PART_OF, Variable, above, added_up, codes_above, known
from plumebook.warehouse import Row

LEFT = "These are left as they were, and so is their activity:"
UNPLACED = "The template has no place for these figures:"
DIFFERING = "These sums of the file differ from ours:"
REPLACED = "These figures of the file are now IE, since an estimate of ours stands for their parent:"
OUTDATED = "These figures are not ours, and stay beside an activity that has changed:"
UNLISTED = "Our list of the tool's identifiers lacks these categories:"
SET_BACK = (
    "Coverage leaves these reported, so the file keeps its own figures. It keeps its own activity too, unless another"
    " gas is ours. Enter what it lacks, or what you have revised, in the tool:"
)
PARTIAL = (
    "Our sums of these lack a confidential part, and are not written. A figure of the file moves by as much as the rows"
    " below it. Check them in the tool:"
)
CONFIDENTIAL = (
    "The activity of these, or what is named, is left as it was, since ours or a part of it is confidential or NE."
    " Revise it in the tool:"
)
INCOMPLETE = "These are written, but are incomplete: a part, or what is deducted from it, is NE or C in our inputs:"
UNWORDED = "These lack a method or a kind of factor. Choose it in the tool:"
UNKNOWN = (
    "These sums are left as they were, and may be out of date. A row below each has changed, and the file lacks that row"
    " or does not tell how much of the sum was that row's. Revise them in the tool:"
)
RECOUNTED = "These sums held a part that was C or IE and is no longer, so they are added up afresh:"
HEADINGS = (
    LEFT,
    INCOMPLETE,
    CONFIDENTIAL,
    UNKNOWN,
    PARTIAL,
    RECOUNTED,
    SET_BACK,
    REPLACED,
    OUTDATED,
    UNWORDED,
    DIFFERING,
    UNPLACED,
    UNLISTED,
)


class Message:
    def __init__(self, file: Template) -> None:
        self.file = file
        self._listed: dict[str, dict[str, list[int]]] = {heading: defaultdict(list) for heading in HEADINGS}
        self._has_identifiers = {code for at in known().values() for code in codes_above(at.code)}

    def add(self, filling: Filling, coverage: list[Row]) -> None:
        """One year, after its values are put in the file. `coverage` has that year's rows of fct_coverage."""
        year, unplaced = filling.year, filling.unplaced
        for heading, lines in (
            (LEFT, (f"{block.gas} of {block.code}, since {why}" for block, why in filling.refused.items())),
            (INCOMPLETE, (f"{at.gas} of {at.code}" if at.gas else _named(at) for at in filling.incomplete)),
            (CONFIDENTIAL, (at.code if at.measure == "activity" else _named(at) for at in filling.withheld)),
            (UNKNOWN, map(_named, filling.unknown)),
            (PARTIAL, map(_named, filling.partial - filling.unknown)),
            (RECOUNTED, _recounted(filling)),
            (SET_BACK, _set_back(coverage)),
            (REPLACED, (f"{at.gas} of {at.code}" for at in filling.replaced())),
            (OUTDATED, (f"{gas} of {code}" for code, gas in filling.outdated)),
            (UNWORDED, _unworded(filling)),
            (UNPLACED, (_named(at) for at in unplaced if at.code in self._has_identifiers)),
            (UNLISTED, (at.code for at in unplaced if at.code not in self._has_identifiers)),
            (DIFFERING, _differing(filling, self.file.numbers(year))),
        ):
            for line in set(lines):
                self._listed[heading][line].append(year)

    def lines(self, estimated_years: set[int]) -> Iterator[str]:
        if missing := sorted(estimated_years - self.file.years.keys()):
            yield f"The template has no place for these years: {', '.join(map(str, missing))}."
        for heading, years_of in self._listed.items():
            yield from [heading] * bool(years_of)
            yield from (f"- {line}: {', '.join(map(str, years))}" for line, years in sorted(years_of.items()))
        if self.file.unknown:
            yield (
                f"The file has figures for {counted(len(self.file.unknown), 'variable')} of the Party's own, whose"
                " categories it does not tell. They are left as they were: check in the tool that none is within a"
                " category of ours."
            )


def _set_back(coverage: list[Row]) -> Iterator[str]:
    for row in coverage:
        if (row["taken_from"], row["reason"]) == ("reported", "stated") and row["gas"] in GASES and row["calculated_t"]:
            yield f"{row['gas']} of {row['code']}"


def _named(at: Variable) -> str:
    measure = f"{at.measure} of {at.gas}" if at.gas in GASES else at.measure.replace("_", " ")
    return ", ".join(filter(None, (at.code, at.fuel, measure)))


def _unit(at: Variable) -> str:
    return " kt" if at.gas else " TJ" if at.measure == "activity" and is_within(at.code, "1") else ""


def _recounted(filling: Filling) -> Iterator[str]:
    for at in filling.recounted:
        new = cell if isinstance(cell := filling.new[at], str) else f"{cell:,.7g}"
        yield f"{_named(at)} was {filling.old[at]:,.7g}{_unit(at)}, and is {new}"


def _unworded(filling: Filling) -> Iterator[str]:
    for at, words in filling.unworded.items():
        why = f"we do not know the tool's value for {', '.join(sorted(words))}" if words else "none is stated"
        yield f"{_named(at)}, since {why}"


def _differing(filling: Filling, numbers: dict[Variable, float]) -> Iterator[str]:
    """Compares the figures that the file holds above what was written, and the sums that the tool would make."""
    figures, year, sums = filling.figures, filling.year, added_up(numbers)
    codes = {(code, each.gas) for each in filling.written for code in (each.code, each.code.rpartition(".")[0])}
    totals = {Variable(code, "", "emissions", gas) for code, gas in codes}
    for at in totals:
        if (cell := figures.cell(year, at.code, at.measure, at.gas)) is None:
            continue
        ours = cell if isinstance(cell, float) else 0.0
        if at in numbers and not agree(numbers[at], ours):
            yield f"{at.gas} of {at.code} is {numbers[at]:,.7g} kt, and ours {ours:,.7g}"
        if not agree(sums[at], ours) and (at not in numbers or not agree(sums[at], numbers[at])):
            yield f"{at.gas} of {at.code} adds up to {sums[at]:,.7g} kt from its lowest rows, and ours is {ours:,.7g}"
    parents = {parent for at in filling.new if at.measure in AMOUNTS | PART_OF.keys() for parent in above(at)}
    for at in (parents & numbers.keys()) - totals:
        if (whole := whole_figure(figures, year, at)) is not None and not agree(numbers[at], whole):
            yield f"{_named(at)} is {numbers[at]:,.7g}{_unit(at)}, and ours {whole:,.7g}"
