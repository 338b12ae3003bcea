"""plumebook explain --since: the change of one figure between two years, split by its causes, as data.

lines.py tells what is calculated in both years from what is not, estimates.py splits the former, and printing.py prints.
"""

from collections import defaultdict
from collections.abc import Iterable

from plumebook.change import lines
from plumebook.change.causes import PARTS, Cause, Request, change_of, net
from plumebook.crt_layout import is_in_sum
from plumebook.errors import UserError
from plumebook.explanation import FIGURES, chosen_figure, refuse_divided_basket
from plumebook.warehouse import Row, Warehouse

# Our estimates, whether or not they count
ESTIMATES = """(
    select inventory, region, year, category, gas, emissions_t, co2e_t, notation_key, is_complete from fct_emissions
    union all by name
    select inventory, region, year, category, gas, emissions_t, co2e_t, notation_key, is_complete from fct_bunkers
    union all by name
    select inventory, region, year, category, 'CO2e' as gas, sum(co2e_t) as co2e_t, bool_and(is_complete) as is_complete
    from fct_bunkers group by all
)"""


def explain_change(
    warehouse: Warehouse,
    category: str,
    gas: str,
    since: int,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
    source: str | None = None,
) -> Row:
    """The `parts` add up to `change_t`, and so do the `children` and the `causes`."""
    if source is not None:
        raise UserError("--since splits the change of a whole category, and names its sources. Leave out --source.")
    keys = chosen_figure(warehouse, category, gas, inventory, region, year)
    year = keys.pop("year")
    since = warehouse.choose("year", since, FIGURES, **keys)
    if since >= year:
        raise UserError(f"--since must be earlier than the year to explain, which is {year}. --year names another.")
    refuse_divided_basket(warehouse, keys | {"year": since})
    ends, is_in_tree = _ends(warehouse, keys, (since, year))
    # A basket of gases has no mass.
    is_co2e = keys["gas"] == "CO2e" or any(end["emissions_t"] is None and end["co2e_t"] is not None for end in ends)
    request = Request(warehouse, **keys, years=(since, year), is_co2e=is_co2e)
    causes = lines.in_tree(request, ends[0]["code"]) if is_in_tree else lines.outside_tree(request)
    filled = _filled_years(request, {cause.code.replace(".", "") for cause in causes})
    before, after = (_end(end, request.amount) | {"is_filled": end["year"] in filled} for end in ends)
    labels = _category_labels(warehouse)
    return keys | {
        "label": labels.get(keys["category"]),
        "since": since,
        "year": year,
        "unit": "t CO2e" if is_co2e else "t",
        "is_in_tree": is_in_tree,
        "before": before,
        "after": after,
        "change_t": change_of((before["amount_t"] or 0, after["amount_t"] or 0)),
        "parts": _parts(causes),
        "children": _children(request, causes, labels),
        "causes": _merged(causes),
    }


def _ends(warehouse: Warehouse, keys: Row, years: tuple[int, int]) -> tuple[list[Row], bool]:
    """The two figures, and whether they are the tree's. They are our estimates where the tree lacks one of them."""
    for mart in ("fct_category_totals", ESTIMATES):
        ends = [row for year in years for row in warehouse.select(mart, **keys, year=year)]
        if len(ends) == len(years):
            return ends, mart != ESTIMATES
    raise UserError(
        f"{keys['gas']} from {keys['category']} counts in only one of {years[0]} and {years[1]}."
        " Explain the category above it."
    )


def _filled_years(request: Request, categories: set[str]) -> set[int]:
    """Those of the two in which an activity of these categories is not given, but interpolated, held or projected."""
    terms = """(
        select distinct inventory, region, year, category
        from fct_emission_terms inner join fct_term_factors using (term_id)
        where is_activity and origin = 'filled' and value <> 0
    )"""
    return {row["year"] for row in request.rows(terms, "list_contains(?::text[], category)", sorted(categories))}


def _end(figure: Row, amount: str) -> Row:
    return {"amount_t": figure[amount], "notation_key": figure["notation_key"], "is_complete": figure["is_complete"]}


def _category_labels(warehouse: Warehouse) -> dict[str, str]:
    """The CRT's meaning of a code comes last, and so prevails."""
    return {row["category"]: row["label"] for row in warehouse.select("dim_category", "scheme = 'crt'")}


def _parts(causes: Iterable[Cause]) -> dict[str, float]:
    amounts = defaultdict(list)
    for cause in causes:
        amounts[cause.part].append(cause.change_t)
    return {part: net(amounts[part]) for part in PARTS}


def _children(request: Request, causes: list[Cause], labels: dict[str, str]) -> list[Row]:
    """The parts of each category one level down. What is given for the category as a whole is under its own name."""
    below = request.warehouse.rows(
        "select distinct category, code from fct_category_totals where inventory = ? and region = ? and parent = ?",
        [request.inventory, request.region, request.category],
    )
    by_child = defaultdict(list)
    for cause in causes:
        holders = (row["category"] for row in below if is_in_sum(cause.code, row["code"]))
        by_child[next(holders, request.category)].append(cause)
    if by_child.keys() <= {request.category}:
        return []
    return [
        {
            "category": child,
            "label": labels.get(child),
            "change_t": net([cause.change_t for cause in own]),
            "parts": _parts(own),
        }
        for child, own in sorted(by_child.items())
    ]


def _merged(causes: list[Cause]) -> list[Row]:
    """The largest first. A change of activity that reaches several gases is one cause."""
    amounts = defaultdict(list)
    for cause in causes:
        amounts[cause._replace(change_t=0)].append(cause.change_t)
    rows = [_as_row(cause, change_t) for cause, each in amounts.items() if (change_t := net(each))]
    return sorted(rows, key=lambda row: (-abs(row["change_t"]), row["category"], row["name"]))


def _as_row(cause: Cause, change_t: float) -> Row:
    return {
        "part": cause.part,
        "category": cause.code.replace(".", ""),
        "name": cause.name,
        "change_t": change_t,
        "before": cause.before,
        "after": cause.after,
        "unit": cause.unit,
        "shares": [{"name": name, "before_pct": before, "after_pct": after} for name, before, after in cause.shares],
    }
