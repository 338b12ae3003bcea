"""Prints a change between two years: its parts, the same for each category below, and the largest causes."""

import json
from collections.abc import Callable

from plumebook import display
from plumebook.change.causes import PARTS
from plumebook.display import number
from plumebook.warehouse import Row

MOST_CAUSES = 12
MOST_SHARES = 2
# The first in which the larger figure is at least one
UNITS = {"kt": 1e3, "t": 1, "kg": 1e-3, "g": 1e-6}


def show(result: Row, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result, indent=2))
        return
    size_t = max(abs(result[end]["amount_t"] or 0) for end in ("before", "after"))
    mass = next((name for name, tonnes in UNITS.items() if size_t >= tonnes), "t")
    unit = mass + result["unit"].removeprefix("t")
    # Five digits of the larger figure, and as many decimals in all the others
    decimals = max(5 - len(str(int(size_t / UNITS[mass]))), 0)

    def amount(tonnes: float, sign: str = "+") -> str:
        return f"{tonnes / UNITS[mass]:{sign},.{decimals}f}" if tonnes else "0"

    _headline(result, amount, unit)
    parts = [part for part, tonnes in result["parts"].items() if tonnes]
    if parts:
        display.say("")
        rows = [[PARTS[part][0], amount(result["parts"][part]), PARTS[part][1]] for part in parts]
        display.table(["part", unit, ""], _aligned(rows, 1))
    if result["children"]:
        _children(result["children"], amount, unit)
    if result["causes"]:
        _causes(result["causes"], amount, unit)


def _headline(result: Row, amount: Callable[..., str], unit: str) -> None:
    name = f"{result['category']} ({result['label']})" if result["label"] else result["category"]
    display.say(f"{result['gas']} from {name}, {result['region']}, inventory {result['inventory']}")
    ends = {result["since"]: result["before"], result["year"]: result["after"]}
    figures = [
        f"{end['notation_key'] or 'no figure'} in {year}"
        if end["amount_t"] is None
        else f"{amount(end['amount_t'], '')} {unit} in {year}"
        for year, end in ends.items()
    ]
    before_t, after_t = (end["amount_t"] or 0 for end in ends.values())
    # A change from or to a net removal has no percentage.
    share = f" ({100 * result['change_t'] / before_t:+.1f} %)" if before_t > 0 and after_t >= 0 else ""
    display.say(f"{', '.join(figures)}: a change of {amount(result['change_t'])} {unit}{share}")
    for year, end in ends.items():
        if not end["is_complete"]:
            display.say(f"{year} is incomplete, so this is not the whole change: see fct_gaps.")
        if end["is_filled"]:
            display.say(f"Some or all of the activity of {year} is not given, but filled in: see fct_series.")
    if not result["is_in_tree"]:
        display.say("This is our estimate. In one year or both, it does not count in the total.")


def _children(children: list[Row], amount: Callable[..., str], unit: str) -> None:
    parts = [part for part in PARTS if any(child["parts"][part] for child in children)]
    rows = [
        [
            " ".join(filter(None, [child["category"], child["label"]])),
            amount(child["change_t"]),
            *(amount(child["parts"][part]) if child["parts"][part] else "" for part in parts),
        ]
        for child in children
    ]
    display.say("\nBy category. Each is split by itself, so a shift between two is activity in both:")
    display.table(["category", unit, *(PARTS[part][0].lower() for part in parts)], rows, numbers_from=1)


def _causes(causes: list[Row], amount: Callable[..., str], unit: str) -> None:
    rows = [
        [amount(cause["change_t"]), cause["category"], PARTS[cause["part"]][0].lower(), _described(cause)]
        for cause in causes[:MOST_CAUSES]
    ]
    is_cut = len(causes) > MOST_CAUSES
    display.say(f"\nThe {MOST_CAUSES} largest of {len(causes):,} causes; --json has all:" if is_cut else "\nCauses:")
    display.table([unit, "category", "part", "what changed"], _aligned(rows, 0))


def _described(cause: Row) -> str:
    if cause["shares"]:
        return "; ".join(
            f"{share['name']}: {share['before_pct']:.3g} to {share['after_pct']:.3g} %"
            for share in cause["shares"][:MOST_SHARES]
        )
    if cause["unit"] is None:
        return cause["name"]
    before, after = ("none" if cause[end] is None else _rounded(cause[end]) for end in ("before", "after"))
    return f"{cause['name']}: {before} to {after} {cause['unit']}"


def _rounded(value: float) -> str:
    return number(float(round(value) if abs(value) >= 1000 else f"{value:.4g}"))


def _aligned(rows: list[list[str]], column: int) -> list[list[str]]:
    """With one column of numbers set to the right."""
    width = max(len(row[column]) for row in rows)
    return [[cell.rjust(width) if index == column else cell for index, cell in enumerate(row)] for row in rows]
