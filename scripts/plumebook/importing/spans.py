"""Rows of the tables that have a first and a last year in place of a year."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple


class Stated(NamedTuple):
    """What one year says of one key. If it `holds`, then the last year's goes on."""

    key: Mapping[str, object]
    cells: Mapping[str, object]
    place: str
    holds: bool


def rows(by_year: Mapping[int, Iterable[Stated]]) -> Iterator[tuple[dict[str, object], str]]:
    """One for each run of submitted years that say the same, with the place of the last."""
    running: dict[tuple[object, ...], tuple[int, int, Stated]] = {}
    for year in sorted(by_year):
        earlier, running = running, {}
        for stated in by_year[year]:
            identity = (*stated.key.items(), *stated.cells.items())
            first, last, _ = earlier.get(identity, (year, year, stated))
            if stated.holds or last == year - 1:
                earlier.pop(identity, None)
            else:
                first = year
            running[identity] = first, year, stated
        yield from (_row(*run) for run in earlier.values())
    yield from (_row(first, "" if stated.holds else last, stated) for first, last, stated in running.values())


def _row(first: int, last: int | str, stated: Stated) -> tuple[dict[str, object], str]:
    return {**stated.key, "first_year": first, "last_year": last, **stated.cells}, stated.place
