"""What would add most to an inventory. What has a size comes first: a reported figure's, or a rough estimate."""

from collections import defaultdict
from typing import NamedTuple

from plumebook.crt_layout import LABELS, is_within
from plumebook.project import seed
from plumebook.warehouse import OUTERMOST, Row, Warehouse

MOST_NAMED = 4
# The rows of a mart for one inventory and each region's latest year, without the regions that are within another
LATEST = f"""(
    from {{mart}}
    anti join (
        select inventory, region from fct_emissions except select inventory, region from {OUTERMOST}
    ) as inner_regions using (inventory, region)
    semi join (
        select inventory, region, arg_max(year, (year < coalesce(first_projected_year, 9999), year)) as year
        from fct_coverage inner join dim_inventory using (inventory)
        where pool = 'CO2e' and inventory = (
            select inventory from dim_inventory semi join fct_coverage using (inventory)
            order by inventory <> 'default', baseline is not null, inventory limit 1
        )
        group by inventory, region
    ) using (inventory, region, year)
)"""


class Step(NamedTuple):
    text: str
    co2e_t: float = 0
    is_reported: bool = False


def steps(warehouse: Warehouse) -> list[Step]:
    """Among those without a size: what our estimates lack, then the sectors that are begun, then the others."""
    rough = warehouse.rows(
        f"select code, gas, sum(co2e_t) as co2e_t from {LATEST.format(mart='fct_rough_estimates')} group by all"
    )
    omitted = warehouse.rows(
        f"""select distinct code, gas, least_input from {LATEST.format(mart="fct_omissions")}
        where notation_key = 'NE' order by code[1] desc, code, gas"""
    )
    found = [*_lacking(warehouse, rough), *_omitted(omitted, rough), *_untried(warehouse, rough)]
    return sorted(found, key=lambda step: -step.co2e_t)


def _size(rough: list[Row], rows: list[Row]) -> float:
    """The rough estimates that concern any of the rows, each of which has a code, and may have a gas."""
    return sum(
        estimate["co2e_t"]
        for estimate in rough
        if any(
            row.get("gas", estimate["gas"]) == estimate["gas"]
            and (is_within(row["code"], estimate["code"]) or is_within(estimate["code"], row["code"]))
            for row in rows
        )
    )


def _named(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:MOST_NAMED]) + (f" and {len(names) - MOST_NAMED} more" if names[MOST_NAMED:] else "")


def _lacking(warehouse: Warehouse, rough: list[Row]) -> list[Step]:
    """The two inputs for want of which most estimates of greenhouse gases are missing."""
    wanted = warehouse.rows(
        """
        select missing, list(distinct {category: category, code: crt_code, gas: gas}) as estimates
        from fct_emissions_by_source inner join (from dim_category where crt_code is not null) using (category)
        where missing is not null and gas in ('CO2', 'CH4', 'N2O')
        group by missing order by count(*) desc, missing limit 2
        """
    )
    found = []
    for row in wanted:
        gases, categories = (_named(sorted(each[key] for each in row["estimates"])) for key in ("gas", "category"))
        found.append(Step(f"{row['missing']}, for {gases} from {categories}", _size(rough, row["estimates"])))
    return found


def _omitted(omitted: list[Row], rough: list[Row]) -> list[Step]:
    """One step for the categories that the same input would fill."""
    alike = defaultdict(list)
    for row in omitted:
        alike[row["least_input"]].append(row)
    found = []
    for least_input, rows in alike.items():
        categories = [row["code"].replace(".", "") for row in rows]
        name = _named(categories) + (f" ({LABELS[rows[0]['code']].lower()})" if len(set(categories)) == 1 else "")
        found.append(Step(f"for {name}, {least_input}", _size(rough, rows)))
    return found


def _untried(warehouse: Warehouse, rough: list[Row]) -> list[Step]:
    """The rows of the seed next_steps for what is mostly reported, or is in a sector that is not begun."""
    lines = warehouse.rows(
        f"""select code, is_ours, coalesce(sum(amount_t), 0) as amount_t
        from {LATEST.format(mart="fct_national_inventory")} where pool = 'CO2e' group by all"""
    )
    begun = warehouse.column("select distinct code[1] from fct_coverage where pool = 'CO2e'")
    found = []
    for step in seed("next_steps"):
        code, text = step["crt_code"], f"for {step['label']}, {step['inputs']}"
        within = [line for line in lines if is_within(line["code"], code)]
        our_t = sum(line["amount_t"] for line in within if line["is_ours"])
        reported_t = sum(line["amount_t"] for line in within if not line["is_ours"])
        if reported_t > our_t:
            found.append(Step(text, reported_t, is_reported=True))
        elif code[0] not in begun:
            found.append(Step(text, _size(rough, [{"code": code}])))
    return found
