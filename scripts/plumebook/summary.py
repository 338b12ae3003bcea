"""What a build has to tell: its latest emissions, its findings in order, and what to add. display.py prints it."""

from collections import Counter, defaultdict

from plumebook.errors import counted
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import OUTERMOST, Row, Warehouse

MOST_OF_A_CHECK = 3
MOST_CELLS_NAMED = 5


def located(finding: Row) -> str:
    place = ", ".join(filter(None, [finding["input_file"], _cell(finding)]))
    return f"{place}: {finding['message']}" if place else finding["message"]


def _cell(finding: Row) -> str:
    return ", ".join(f"{name} {value}" for name in ("row", "column") if (value := finding[f"input_{name}"]))


def lines(findings: list[Row]) -> list[str]:
    """A line for each finding, but only one for an error that a file has in many cells."""
    alike: dict[object, dict[str, Row]] = defaultdict(dict)
    for found in findings:
        key: object = (found["check_name"], located(found))
        if found["severity"] == "error" and found["input_row"]:
            key = (found["check_name"], found["input_file"], found.get("cause") or found["message"])
        alike[key].setdefault(_cell(found), found)
    return [_line(*cells.values()) for cells in alike.values()]


def _line(first: Row, *others: Row) -> str:
    # accepted_findings names a warning by its check.
    line = located(first) if first["severity"] == "error" else f"{first['check_name']}: {located(first)}"
    if not others:
        return line
    where = "; ".join(map(_cell, others[:MOST_CELLS_NAMED]))
    if len(others) > MOST_CELLS_NAMED:
        where += f"; and so on to {_cell(others[-1])}"
    return f"{line} Likewise in {counted(len(others), 'more cell' if first['input_column'] else 'more row')}: {where}."


def latest_emissions(warehouse: Warehouse) -> list[Row]:
    """Each category's main gases in its last historical year, summed over the regions that are within no other."""
    return warehouse.rows(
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


def latest_totals(warehouse: Warehouse) -> list[Row]:
    """The totals of greenhouse gases that have reported figures in them, each in the last year that has any."""
    return warehouse.rows(
        """
        from fct_national_totals
        semi join (from fct_coverage where taken_from = 'reported' and reported_t is not null)
            using (inventory, region, year, pool)
        where pool = 'CO2e' and total_t is not null
        qualify year = max(year) over (partition by inventory, region)
        order by inventory <> 'default', inventory, region
        """
    )


def area(warehouse: Warehouse) -> str:
    """What latest_emissions() is summed over."""
    regions = warehouse.column(f"select distinct region from {OUTERMOST}")
    name = regions[0] if len(regions) == 1 else f"{len(regions)} regions together"
    has_inner = len(regions) < len(warehouse.column("select distinct region from fct_emissions"))
    return f"{name}, without the regions within" if has_inner else name


def has_other_gases(warehouse: Warehouse) -> bool:
    return bool(warehouse.column(f"select gas from fct_emissions where not {IS_MAIN_GAS} limit 1"))


def beside_the_total(warehouse: Warehouse) -> list[str]:
    """Where to find the results that are in no total, if there are any."""
    sentences = {
        "fct_bunkers": "International bunkers are in no total: see fct_bunkers.",
        "fct_approach_comparison": "The reference approach is in fct_approach_comparison, beside the sectoral figures.",
    }
    return [sentence for mart, sentence in sentences.items() if warehouse.column(f"select 1 from {mart} limit 1")]


def fates(warehouse: Warehouse) -> list[Row]:
    return warehouse.rows(
        "select fate, sum(figures) as figures from fct_input_account group by fate order by fate <> 'used', fate"
    )


def distinct_findings(warehouse: Warehouse) -> list[Row]:
    """Once each, however many inventories have it. The most at stake comes first, and air pollutants last."""
    return warehouse.rows(
        """
        select distinct on (check_name, input_file, input_row, message) * from fct_findings
        order by
            at_stake_co2e_t desc nulls last,
            not list_has_any(string_split(gases, ', '), (select list(gas) from dim_gas where kind = 'greenhouse'))
                nulls first,
            check_name, input_file, input_row, message
        """
    )


def foremost(warnings: list[Row], count: int) -> list[Row]:
    """The first warnings, with no more than a few of one check while others wait."""
    # What was left out of a file has no emissions to its name, and may matter most of all.
    files_first = sorted(warnings, key=lambda row: bool(row["region"]) or not row["input_file"])
    seen: Counter[str] = Counter()
    fresh: list[Row] = []
    repeats: list[Row] = []
    for row in files_first:
        seen[row["check_name"]] += 1
        (fresh if seen[row["check_name"]] <= MOST_OF_A_CHECK else repeats).append(row)
    return (fresh + repeats)[:count]
