"""Years in words."""

from collections.abc import Iterable


def runs(years: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last year of each unbroken run."""
    found: list[tuple[int, int]] = []
    for year in sorted(set(years)):
        if found and found[-1][1] == year - 1:
            found[-1] = (found[-1][0], year)
        else:
            found.append((year, year))
    return found


def named_runs(years: Iterable[int]) -> list[str]:
    return [str(first) if first == last else f"{first}–{last}" for first, last in runs(years)]


def spans(years: Iterable[int]) -> str:
    """Such as 1990–1995, 2000."""
    return ", ".join(named_runs(years))
