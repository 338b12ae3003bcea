"""The rows or the columns of a matrix, each with its meaning, and the one error for all the labels that have none."""

import csv
import io
import re
from dataclasses import dataclass, field

from plumebook.errors import counted
from plumebook.reader.balances.cells import Label
from plumebook.reader.balances.matrix import Matrix
from plumebook.reader.balances.meanings import AXES, Meaning, Reading, Vocabulary, key
from plumebook.reader.balances.report import Place, Refusal
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.grid import shown
from plumebook.reader.numbers import Unparsable

MOST_LISTED = 200


@dataclass
class Item:
    """`index` is its place in the matrix. A heading that stands in a column of its own has none."""

    index: int | None
    label: Label
    place: Place
    meaning: Meaning
    is_blank: bool
    is_total: bool = False
    is_part: bool = False
    is_settled: bool = False
    is_own: bool = False
    # The groups that its own label, row or column puts it in.
    under: tuple[Meaning, ...] = ()
    block: str = ""

    @property
    def name(self) -> str:
        return shown(self.label.text)

    @property
    def key(self) -> str:
        return "".join(key(self.label.text))


def is_repeated(item: Item, others: list[Item]) -> bool:
    return any(other is not item and other.key == item.key for other in others)


@dataclass
class Unknown:
    """The labels that are not known, in all files, each with its axis and where it first stands."""

    labels: dict[str, tuple[str, str, Place]] = field(default_factory=dict)

    def report(self, findings: Findings, codes: Codes) -> None:
        if not self.labels:
            return
        listed = list(self.labels.items())[:MOST_LISTED]
        hints = [hint for text, (axis, _, _) in listed if (hint := _hint(text, axis, codes))]
        _, file, place = listed[0][1]
        others = sorted({other for _, other, _ in self.labels.values()} - {file})
        message = (
            f"{counted(len(self.labels), 'label')} not known"
            + (f", here and in {', '.join(others[:3])}" if others else "")
            + f".{''.join(hints[:5])} Put these rows in labels.csv, and say in `means` what each is: a sector, a fuel,"
            " production, imports, exports, bunkers, stock_change, non_energy, total or outside_scope. A heading may be"
            " supply, transformation, input, output, own_use, final_consumption, non_energy, or just heading."
            " docs/balances.md has more.\n" + labels_rows([(text, "") for text, _ in listed])
        )
        findings.add("error", "unknown_label", message, file, place.row, place.column)


def labels_rows(rows: list[tuple[str, str]], header: bool = True) -> str:
    text = io.StringIO()
    flat = [(" ".join(label.split())[:200], means) for label, means in rows]
    csv.writer(text, lineterminator="\n").writerows([("label", "means")] * header + flat)
    return text.getvalue().rstrip("\n")


def _hint(text: str, axis: str, codes: Codes) -> str:
    try:
        codes.code((AXES[axis],), text)
    except Unparsable as error:
        if nearest := re.search(r'The nearest is ("\w+")', str(error)):
            return f" The nearest to {shown(text)} is {nearest[1]}."
    return ""


def items(matrix: Matrix, axis: str, vocabulary: Vocabulary, unknown: Unknown) -> list[Item] | None:
    """None if a label that could change a figure is not known."""
    at = 0 if axis == "flow" else 2
    filled = {index[at] for index in matrix.figures}
    fuels = [vocabulary.read("fuel", label.text) for label in matrix.labels["fuel"]]
    is_fuel = [not fuel or fuel.meaning.name != "not_burnt" for fuel in fuels]
    given = (index for index, each in matrix.figures.items() if each.number.value or each.number.key or each.fault)
    counting = {index[at] for index in given if is_fuel[index[2]]}
    found: list[Item] = []
    missing = []
    earlier: tuple[str, ...] = ()
    for index, (label, place) in enumerate(matrix.labels[axis].items()):
        readings = {text: vocabulary.read(axis, text) for text in (*label.headings, label.text)}
        if vocabulary.is_own(axis, whole := " ".join(readings)):
            readings[label.text] = vocabulary.read(axis, whole)
        if axis == "flow":
            missing += [(text, place) for text in label.headings if not readings[text]]
            is_needed = index in counting or index not in filled
        else:
            is_needed = index in counting
        if is_needed and not readings[label.text]:
            missing.append((label.text, place))
        known = {text: each or Reading(vocabulary.meanings[axis, "heading"]) for text, each in readings.items()}
        for depth, text in enumerate(label.headings if axis == "flow" else ()):
            if label.headings[: depth + 1] != earlier[: depth + 1]:
                found.append(Item(None, Label(text, is_sure=label.is_sure), place, known[text].meaning, is_blank=True))
        earlier = (*label.headings, label.text)
        own = known[label.text]
        under = [known[text].meaning for text in label.headings if label.is_sure] + [own.under] * bool(own.under)
        item = Item(index, label, place, own.meaning, index not in filled, own.is_total, own.is_part, own.is_settled)
        item.under, item.is_own = tuple(filter(None, under)), vocabulary.is_own(axis, label.text)
        if label.is_sure and any(meaning.name == "outside_scope" for meaning in item.under):
            item.meaning = vocabulary.meanings[axis, "outside_scope"]
        if item.meaning.name == "heading" and index in counting and not missing:
            if item.is_own:
                message = f"{item.name} has figures, so it is no heading. Let it mean a fuel, a sector, total or outside_scope."
                raise Refusal("unknown_label", message, place)
            item.meaning = vocabulary.meanings[axis, "total"]
        # Below non-energy use, a row that means the same is a part of it.
        is_second = any(other.meaning.name == "non_energy" and not other.is_blank for other in found)
        if item.meaning.name == "non_energy" and is_second and not item.is_total:
            item.meaning = vocabulary.flow("non_energy_part")
        # "Of which:" may have a row of its own.
        item.is_part |= bool(found) and found[-1].is_part and found[-1].meaning.name == "heading"
        found.append(item)
    for text, place in missing:
        unknown.labels.setdefault(text, (axis, matrix.report.file, place))
    if axis == "flow":
        _find_power_output(found, matrix, vocabulary)
    return None if missing else found


def _find_power_output(flows: list[Item], matrix: Matrix, vocabulary: Vocabulary) -> None:
    """ "Electricity generation (GWh)", where no other row has its fuels in GWh, is what the plants made of each."""
    fuels = [vocabulary.read("fuel", label.text) for label in matrix.labels["fuel"]]
    in_watt_hours: dict[int | None, set[bool]] = {}
    for (flow, _, fuel), figure in matrix.figures.items():
        if figure.number.value and (reading := fuels[fuel]) and reading.meaning.code:
            in_watt_hours.setdefault(flow, set()).add(figure.unit.endswith("Wh"))
    power = [item for item in flows if item.meaning.kind == "power" and not item.is_own]
    others = [in_watt_hours[item.index] for item in flows if item.index in in_watt_hours and item not in power]
    for item in power:
        if in_watt_hours.get(item.index) == {True} and others and not any(True in each for each in others):
            item.meaning = vocabulary.flow("power_output")
