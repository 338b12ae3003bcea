"""What the commands print. Users' text is never read as markup."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from rich.console import Console
from rich.table import Table

from plumebook import advice, summary
from plumebook.errors import counted
from plumebook.summary import located
from plumebook.warehouse import Row, Warehouse

MOST_LISTED = 1000
MOST_DIGESTED = 10
MOST_STEPS = 5
MOST_TOTALS = 5
# Called with the name of a step, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]


def console(stderr: bool = False) -> Console:
    made = Console(stderr=stderr, markup=False, highlight=False, emoji=False, force_jupyter=False)
    if not made.is_terminal:
        made.width = 10_000
    return made


def plain(text: object) -> str:
    """Without the control characters with which text could steer a terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "", str(text))


def say(text: str, stderr: bool = False) -> None:
    console(stderr).print(plain(text), soft_wrap=True)


def number(value: float | None) -> str:
    if value is None:
        return ""
    return f"{value:,.1f}".removesuffix(".0") if abs(value) >= 10_000 else f"{value:,.6g}"


def table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], exact: bool = False, numbers_from: int | None = None
) -> None:
    rows = list(rows)
    shown = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(headers):
        is_number = any(isinstance(row[index], int | float) for row in rows)
        is_number |= numbers_from is not None and index >= numbers_from
        shown.add_column(plain(header), justify="right" if is_number else "left", overflow="fold")
    for row in rows:
        shown.add_row(
            *("" if c is None else number(c) if isinstance(c, float) and not exact else plain(c) for c in row)
        )
    console().print(shown)


@contextlib.contextmanager
def progress() -> Iterator[Progress]:
    """A progress bar on a terminal, and a line for each step anywhere else."""
    from rich.progress import Progress as Bar

    out = console(stderr=True)
    seen: set[str] = set()
    with Bar(console=out, transient=True, disable=not out.is_terminal) as bar:
        task = bar.add_task("")

        def update(step: str, done: int, total: int) -> None:
            bar.update(task, description=step, completed=done, total=total)
            if step not in seen and not out.is_terminal:
                seen.add(step)
                out.print(f"{step}...")

        yield update


def refusal(findings: list[Row], outcome: str = " The warehouse is as it was.") -> None:
    lines = summary.lines(findings)
    for line in lines[:MOST_LISTED]:
        say(line, stderr=True)
    severity = findings[0]["severity"]
    more = f" ({MOST_LISTED} are listed)" if len(lines) > MOST_LISTED else ""
    advice = "" if severity == "error" else " Mend them, or list them with a reason in accepted_findings."
    say(f"\n{counted(len(lines), severity)}{more}.{outcome}{advice}", stderr=True)


def totals(warehouse: Warehouse) -> None:
    """Each category in its last historical year, over all regions, with the inventories side by side."""
    rows = summary.latest_emissions(warehouse)
    beside = _with_reported(summary.latest_totals(warehouse)) + summary.beside_the_total(warehouse)
    if not rows:
        say("\n".join(beside) or "There is nothing to estimate from these inputs.")
        return
    inventories = sorted({row["inventory"] for row in rows}, key=lambda name: (name != "default", name))
    columns = {(name, "emissions_t"): f"{name}, t" for name in inventories}
    if len(inventories) == 1:
        columns = {(inventories[0], "emissions_t"): "tonnes", (inventories[0], "co2e_t"): "t CO2e"}
    lines: dict[tuple[object, ...], Row] = defaultdict(dict)
    for row in rows:
        lines[row["category"], row["gas"], row["year"]][row["inventory"]] = row
    say(f"Emissions of {summary.area(warehouse)}:")
    cells = [[*key, *(_total(line.get(name), column) for name, column in columns)] for key, line in lines.items()]
    table(["category", "gas", "year", *columns.values()], cells, numbers_from=2)
    if any(not row["is_complete"] and row["emissions_t"] is not None for row in rows):
        say("* incomplete: a part is not estimated, or is confidential.")
    if summary.has_other_gases(warehouse):
        say("The other air pollutants are in fct_emissions.")
    for line in beside:
        say(line)


def _with_reported(totals: list[Row]) -> list[str]:
    if len(totals) > MOST_TOTALS:
        return ["The totals with the reported figures are in fct_national_totals."]
    return [
        f"With the reported figures, the {'national total' if row['is_national'] else 'sum'} of {row['region']} in"
        f" {row['year']} ({row['inventory']}) is {number(row['total_t'])} t CO2e, and is"
        f" {'complete' if row['is_complete'] else 'incomplete: see fct_gaps'}."
        for row in totals
    ]


def _total(row: Row | None, column: str) -> str:
    if row is None or row[column] is None:
        return row["keys"] if row and column == "emissions_t" else ""
    return ("" if row["is_complete"] else "*") + number(row[column])


def account(warehouse: Warehouse) -> None:
    names = {"total": "totals of others", "outside_scope": "outside the scope"}
    if counts := [f"{row['figures']:,} {names.get(row['fate'], row['fate'])}" for row in summary.fates(warehouse)]:
        say(f"\nFigures read (see fct_input_account): {', '.join(counts)}.")


def digest(warehouse: Warehouse) -> None:
    """What publishers' files were taken for, the warnings that matter most, and a count of the rest."""
    found = summary.distinct_findings(warehouse)
    for line in sorted(located(row) for row in found if row["cause"] == "recognised"):
        say(line)
    warnings = [row for row in found if row["severity"] == "warning" and not row["is_accepted"]]
    shown = summary.foremost(warnings, MOST_DIGESTED)
    if found:
        say("\nFindings (all are in fct_findings):")
    for row in shown:
        stake_t = float(format(row["at_stake_co2e_t"] or 0, ".3g"))
        stake = f" [{number(stake_t)} t CO2e at stake]" if stake_t else ""
        say(f"  warning {row['check_name']}: {located(row)}{stake}")
    rest = {
        "more warning": len(warnings) - len(shown),
        "note": sum(row["severity"] == "note" for row in found),
        "accepted warning": sum(row["is_accepted"] and row["severity"] != "note" for row in found),
    }
    if counts := [counted(count, noun) for noun, count in rest.items() if count]:
        say(f"  {'and ' if shown else ''}{', '.join(counts)}.")


def still_owed(warehouse: Warehouse) -> None:
    """The first blank cells of a form, which has the largest figures at the top."""
    rows = warehouse.select("fct_finding_details", "input_row, input_file", check_name="still_owed")
    if rows:
        say(f"\nStill owed: {counted(len(rows), 'figure')}. plumebook request writes a form of them.")
    for row in rows[:MOST_DIGESTED]:
        say(f"  {located(row)}")
    if len(rows) > MOST_DIGESTED:
        say(f"  and {len(rows) - MOST_DIGESTED:,} more, in fct_finding_details.")


def next_steps(warehouse: Warehouse) -> None:
    """The inputs that would add most, each with its size where that is known."""
    lines = []
    for step in advice.steps(warehouse)[:MOST_STEPS]:
        size_t = number(float(format(step.co2e_t, ".2g")))
        size = f"{size_t} t CO2e reported" if step.is_reported else f"roughly {size_t} t CO2e by default figures"
        lines.append(f"  {step.text} [{size}]" if step.co2e_t else f"  {step.text}")
    if lines:
        say("\nWhat would add most:\n" + "\n".join(lines))
