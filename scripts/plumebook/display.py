"""What the commands print. Users' text is never read as markup."""

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from rich.console import Console
from rich.table import Table

from plumebook.warehouse import Row, Warehouse

MOST_LISTED = 1000


def console(stderr: bool = False) -> Console:
    made = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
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
    return f"{value:,.1f}" if abs(value) >= 10_000 else f"{value:,.6g}"


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], exact: bool = False) -> None:
    rows = list(rows)
    shown = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(headers):
        is_number = any(isinstance(row[index], int | float) for row in rows)
        shown.add_column(plain(header), justify="right" if is_number else "left", overflow="fold")
    for row in rows:
        shown.add_row(
            *("" if c is None else number(c) if isinstance(c, float) and not exact else plain(c) for c in row)
        )
    console().print(shown)


@contextlib.contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """A progress bar on a terminal, and a line for each step anywhere else."""
    from rich.progress import Progress

    out = console(stderr=True)
    seen: set[str] = set()
    with Progress(console=out, transient=True, disable=not out.is_terminal) as bar:
        task = bar.add_task("")

        def update(step: str, done: int, total: int) -> None:
            bar.update(task, description=step, completed=done, total=total)
            if step not in seen and not out.is_terminal:
                seen.add(step)
                out.print(f"{step}...")

        yield update


def located(finding: Row) -> str:
    parts = [finding["input_file"], finding["input_row"] and f"row {finding['input_row']}"]
    parts.append(finding["input_column"] and f"column {finding['input_column']}")
    place = ", ".join(filter(None, parts))
    return f"{place}: {finding['message']}" if place else finding["message"]


def refusal(findings: list[Row]) -> None:
    lines = list(dict.fromkeys(map(located, findings)))
    for line in lines[:MOST_LISTED]:
        say(line, stderr=True)
    kind = findings[0]["severity"] + ("s" if len(lines) > 1 else "")
    more = f" ({MOST_LISTED} are listed)" if len(lines) > MOST_LISTED else ""
    advice = "" if kind.startswith("error") else " Mend them, or list them with a reason in accepted_findings."
    say(f"\n{len(lines)} {kind}{more}. The warehouse is as it was.{advice}", stderr=True)


def totals(warehouse: Warehouse) -> None:
    """Each inventory's totals in the last historical year of each category."""
    rows = warehouse.rows(
        """
        select inventory, category, year, gas, count(distinct region) as regions, sum(emissions_t) as emissions_t,
            sum(co2e_t) as co2e_t, bool_and(is_complete) as is_complete,
            array_to_string(list_sort(list_distinct(flatten(list(string_split(notation_key, ','))))), ',') as keys
        from (
            from fct_emissions
            qualify (not is_projected, year) = max((not is_projected, year)) over (partition by inventory, category, gas)
        )
        where gas in ('CO2', 'CO2_biogenic', 'CH4', 'N2O', 'NOx', 'PM10') or category like '5D%'
        group by all
        order by inventory, category, gas
        """
    )
    table(
        ["inventory", "category", "gas", "year", "regions", "tonnes", "t CO2e", ""],
        (
            [row[name] for name in ("inventory", "category", "gas", "year", "regions")]
            + [row["keys"] if row["emissions_t"] is None else row["emissions_t"], row["co2e_t"]]
            + ["" if row["is_complete"] else "incomplete"]
            for row in rows
        ),
    ) if rows else say("There is nothing to estimate from these inputs.")
    if any(row["category"].startswith("1A") for row in rows):
        say("The other air pollutants are in fct_emissions.")


def digest(warehouse: Warehouse) -> None:
    """One line for each kind of finding; but all that was said about publishers' extracts."""
    kinds = warehouse.rows(
        """
        select severity, check_name, is_accepted, count(*) as findings,
            arg_min(found, (input_file, input_row, message)) as example
        from fct_findings as found
        group by severity, check_name, is_accepted, case when check_name in ('extract', 'unknown_table') then (input_file, message) end
        order by severity desc, is_accepted, check_name, min(input_file), min(message) desc
        """
    )
    if kinds:
        say("\nFindings (all are in fct_findings):")
    for kind in kinds:
        label = "accepted" if kind["is_accepted"] else kind["severity"]
        say(f"  {label} {kind['check_name']} ({kind['findings']}): {located(kind['example'])}")
