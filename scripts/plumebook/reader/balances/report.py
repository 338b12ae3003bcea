"""What the reader has to say about one balance, and the refusal that ends its reading."""

from dataclasses import dataclass, field
from typing import NamedTuple

from plumebook.reader.findings import Findings


class Place(NamedTuple):
    row: int | None = None
    column: str | None = None


NOWHERE = Place()


class Refusal(Exception):
    def __init__(self, check: str, message: str, place: Place = NOWHERE) -> None:
        super().__init__(message)
        self.check, self.place = check, place


@dataclass
class Report:
    """`said` is shared by the sheets of a workbook, so that what holds for all of them is said once."""

    file: str
    findings: Findings
    said: set[tuple[str, str]] = field(default_factory=set)
    has_errors: bool = False

    def error(self, check: str, message: str, place: Place = NOWHERE, cause: str | None = None) -> None:
        self.has_errors = True
        self.findings.add("error", check, message, self.file, place.row, place.column, cause)

    def refuse(self, refusal: Refusal) -> None:
        self.error(refusal.check, str(refusal), refusal.place)

    def once(self, severity: str, check: str, message: str, place: Place = NOWHERE) -> None:
        if (check, message) not in self.said:
            self.said.add((check, message))
            self.findings.add(severity, check, message, self.file, place.row, place.column)
