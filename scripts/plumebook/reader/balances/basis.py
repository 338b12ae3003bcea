"""Which figures are on a gross calorific basis, by the titles and notes of their table."""

import re
from dataclasses import dataclass, field

from plumebook.reader.balances.cells import Cells, Label
from plumebook.reader.balances.meanings import Vocabulary
from plumebook.reader.balances.report import Place, Refusal
from plumebook.reader.balances.titles import basis_in
from plumebook.reader.grid import shown

MARKER = r"\W?(\(\w{1,2}\)|\[\w{1,2}\]|\w{1,2}\)|[*†‡]+|[¹²³⁴-⁹]+)"
CLAUSES = r"(?i)[;,]|\. |\b(?:except|but|sauf|excepto|salvo)\b"
EQUIVALENT = r"(?i)(oil|coal) equivalent|[eé]quivalent\w* (de )?p[eé]tr[oó]l\w+"
LONGEST_NAME = 4


@dataclass
class Basis:
    usual: str = ""
    of_labels: dict[str, str] = field(default_factory=dict)

    def of(self, labels: dict[str, Label]) -> str:
        return next((self.of_labels[each.text] for each in labels.values() if each.text in self.of_labels), self.usual)


def fuels_named(text: str, vocabulary: Vocabulary) -> set[str]:
    words, found = re.findall(r"[^\W\d_]+", re.sub(EQUIVALENT, "", text[:500])), set()
    while words:
        for length in range(LONGEST_NAME, 0, -1):
            reading = vocabulary.exactly("fuel", " ".join(words[:length]))
            if reading and (reading.meaning.code or reading.meaning.name == "not_burnt"):
                found.add(reading.meaning.code or reading.meaning.name)
                break
        words = words[length:]
    return found


def read_basis(remarks: list[tuple[int, str]], cells: Cells, own: dict[str, Label], vocabulary: Vocabulary) -> Basis:
    """A remark speaks of the fuels that it names, or of the labels that have its footnote mark; else of all."""
    sides = [*cells.rows[0][1], *(row for row, _, _ in cells.rows)]
    labels = {(axis, label.text) for each in (own, *(side.labels for side in sides)) for axis, label in each.items()}
    readings = {text: vocabulary.read(axis, text) for axis, text in labels if axis == "fuel"}
    found = Basis()
    for line, text in remarks:
        is_mixed = len(basis_in(text)) > 1
        for clause in re.split(CLAUSES if is_mixed else r";|\. ", text):
            stated = basis_in(clause)
            named = fuels_named(clause, vocabulary) - {"not_burnt"}
            marker = re.match(MARKER, text) if (line, text) in cells.footnotes else None
            reached = {name for name, reading in readings.items() if reading and reading.meaning.code in named}
            if marker and not named:
                reached = {name for _, name in labels if name.endswith(marker[1])}
            is_general = not named and not (marker and not any(marker[1] in title for _, title in cells.titles))
            is_exception = bool(re.search(r"(?i)\b(except|sauf|excepto|salvo)\b", clause))
            is_unclear = (
                len(stated) > 1 or is_exception or not reached and (not is_general or is_mixed and not found.of_labels)
            )
            if "gross" in stated and is_unclear:
                message = (
                    f"{shown(text)} speaks of gross calorific values, and it is not clear of which fuels. Put (GCV)"
                    " after the name of each, in place of these words."
                )
                raise Refusal("unit_outside", message, Place(line or None))
            if len(stated) == 1 and reached:
                found.of_labels |= dict.fromkeys(reached, min(stated))
            elif stated == {"gross"}:
                found.usual = "gross"
    return found
