"""What the commands print. Users' text is never read as markup."""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from rich.console import Console
from rich.table import Table

from plumebook.errors import counted
from plumebook.project import seed
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import OUTERMOST, Row, Warehouse

MOST_LISTED = 1000
MOST_DIGESTED = 10
# Called with the name of a step, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]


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


def located(finding: Row) -> str:
    parts = [finding["input_file"], finding["input_row"] and f"row {finding['input_row']}"]
    parts.append(finding["input_column"] and f"column {finding['input_column']}")
    place = ", ".join(filter(None, parts))
    return f"{place}: {finding['message']}" if place else finding["message"]


def refusal(findings: list[Row], outcome: str = " The warehouse is as it was.") -> None:
    # accepted_findings names a warning by its check.
    names = ("" if found["severity"] == "error" else f"{found['check_name']}: " for found in findings)
    lines = list(dict.fromkeys(name + located(found) for name, found in zip(names, findings, strict=True)))
    for line in lines[:MOST_LISTED]:
        say(line, stderr=True)
    kind = findings[0]["severity"] + ("s" if len(lines) > 1 else "")
    more = f" ({MOST_LISTED} are listed)" if len(lines) > MOST_LISTED else ""
    advice = "" if kind.startswith("error") else " Mend them, or list them with a reason in accepted_findings."
    say(f"\n{len(lines)} {kind}{more}.{outcome}{advice}", stderr=True)


def totals(warehouse: Warehouse) -> None:
    """Each category in its last historical year, over all regions, with the inventories side by side."""
    rows = warehouse.rows(
        f"""
        select category, gas, year, inventory, sum(emissions_t) as emissions_t, sum(co2e_t) as co2e_t,
            bool_and(is_complete) as is_complete,
            array_to_string(list_sort(list_distinct(flatten(list(string_split(notation_key, ','))))), ',') as keys
        from (
            from {OUTERMOST}
            qualify (not is_projected, year) = max((not is_projected, year)) over (partition by inventory, category, gas)
        )
        where {IS_MAIN_GAS}
        group by all
        order by all
        """
    )
    if not rows:
        say("There is nothing to estimate from these inputs.")
        return
    inventories = sorted({row["inventory"] for row in rows}, key=lambda name: (name != "default", name))
    columns = {(name, "emissions_t"): f"{name}, t" for name in inventories}
    if len(inventories) == 1:
        columns = {(inventories[0], "emissions_t"): "tonnes", (inventories[0], "co2e_t"): "t CO2e"}
    lines: dict[tuple[object, ...], Row] = defaultdict(dict)
    for row in rows:
        lines[row["category"], row["gas"], row["year"]][row["inventory"]] = row
    regions = warehouse.column(f"select distinct region from {OUTERMOST}")
    inner = ", without the regions within" * (
        len(regions) < len(warehouse.column("select distinct region from fct_emissions"))
    )
    say(f"Emissions of {regions[0] if len(regions) == 1 else f'{len(regions)} regions together'}{inner}:")
    cells = [[*key, *(_total(line.get(name), column) for name, column in columns)] for key, line in lines.items()]
    table(["category", "gas", "year", *columns.values()], cells, numbers_from=2)
    if any(not row["is_complete"] and row["emissions_t"] is not None for row in rows):
        say("* incomplete: a part is not estimated, or is confidential.")
    if warehouse.column(f"select gas from fct_emissions where not {IS_MAIN_GAS} limit 1"):
        say("The other air pollutants are in fct_emissions.")


def _total(row: Row | None, column: str) -> str:
    if row is None or row[column] is None:
        return row["keys"] if row and column == "emissions_t" else ""
    return ("" if row["is_complete"] else "*") + number(row[column])


def account(warehouse: Warehouse) -> None:
    fates = warehouse.rows(
        "select fate, sum(figures) as figures from fct_input_account group by 1 order by fate <> 'used', 1"
    )
    names = {"total": "totals of others", "outside_scope": "outside the scope"}
    if fates:
        counts = ", ".join(f"{row['figures']:,} {names.get(row['fate'], row['fate'])}" for row in fates)
        say(f"\nFigures read (see fct_input_account): {counts}.")


def digest(warehouse: Warehouse) -> None:
    """What publishers' files were taken for, the warnings that matter most, and a count of the rest."""
    found = warehouse.rows(
        """
        select distinct on (check_name, input_file, input_row, message) * from fct_findings
        order by at_stake_co2e_t desc nulls last, check_name, input_file, input_row, message
        """
    )
    for row in sorted((row for row in found if row["message"].startswith("Recognised as")), key=located):
        say(located(row))
    warnings = [row for row in found if row["severity"] == "warning" and not row["is_accepted"]]
    # What was left out of a file has no emissions to its name, and may matter most of all.
    warnings.sort(key=lambda row: bool(row["region"]) or not row["input_file"])
    seen: Counter[str] = Counter()
    for row in warnings:
        seen[row["check_name"]] += 1
        row["is_repeat"] = seen[row["check_name"]] > 3
    shown = [row for row in warnings if not row["is_repeat"]][:MOST_DIGESTED]
    shown += [row for row in warnings if row["is_repeat"]][: MOST_DIGESTED - len(shown)]
    if found:
        say("\nFindings (all are in fct_findings):")
    for row in shown:
        stake = (
            f" [{number(float(format(row['at_stake_co2e_t'], '.3g')))} t CO2e at stake]"
            if row["at_stake_co2e_t"]
            else ""
        )
        say(f"  warning {row['check_name']}: {located(row)}{stake}")
    rest = [(len(warnings) - len(shown), "more warning"), (sum(row["severity"] == "note" for row in found), "note")]
    rest.append((sum(row["is_accepted"] and row["severity"] != "note" for row in found), "accepted warning"))
    if counts := [counted(*pair) for pair in rest if pair[0]]:
        say(f"  {'and ' if shown else ''}{', '.join(counts)}.")


def next_steps(warehouse: Warehouse) -> None:
    """The inputs that would add most: what our own estimates lack, and then the largest of what we could estimate."""
    steps = [
        f"{row['missing']}, for {row['gases']} from {row['categories']}"
        for row in warehouse.rows(
            """
            select missing, string_agg(distinct gas, ', ' order by gas) as gases, array_to_string(list_sort(list(distinct category))[:4], ', ') as categories
            from fct_emissions_by_source where missing is not null and gas in ('CO2', 'CH4', 'N2O')
            group by missing order by count(*) desc, missing limit 2
            """
        )
    ]
    latest = warehouse.rows(
        """select category, is_ours, sum(amount_t) as amount_t
        from (from fct_national_inventory where pool = 'CO2e' qualify year = max(year) over (partition by inventory, region))
        group by all"""
    )
    estimated = warehouse.column("select distinct category from fct_emissions")
    others: list[tuple[float, int, str]] = []
    for step in seed("next_steps"):
        code = step["crt_code"].replace(".", "")
        lines = [line for line in latest if line["category"].startswith(code)]
        our_t = sum(line["amount_t"] or 0 for line in lines if line["is_ours"])
        reported_t = sum(line["amount_t"] or 0 for line in lines if not line["is_ours"])
        if reported_t > our_t or not any(category.startswith(code) for category in estimated):
            others.append((-reported_t, len(others), f"for {step['label']}, {step['inputs']}"))
    if steps := (steps + [text for *_, text in sorted(others)])[:3]:
        say("\nWhat would add most:\n" + "\n".join(f"  {step}" for step in steps))
