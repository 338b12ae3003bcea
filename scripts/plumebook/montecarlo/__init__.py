"""plumebook uncertainty: reads the ledger, runs the kernel region by region, and stores Approach 2."""

import math
import shutil
from collections import defaultdict
from functools import partial
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any

import pyarrow as pa

from plumebook import display, drafts
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import put_in_place, scratch_beside
from plumebook.montecarlo.kernel import Interval, Ledger, Quantity, Term, simulate
from plumebook.warehouse import CAVEATS, EVERYTHING, Row, Warehouse, condition, open_warehouse

MOST_SHOWN = 20
# NumPy lets go of the interpreter only while it works on a block, and each thread keeps its own draws in memory.
THREADS = 2
ACTIVITY, FACTOR = "reported activity", "reported factor"
# Each term with the range that is stated for its category, which takes the place of its own.
STATED_TERMS = """(
    select terms.*, stated.activity_pct, stated.factor_pct
    from fct_emission_terms as terms
    left join (from fct_stated_ranges where is_ours) as stated
        on terms.inventory = stated.inventory and terms.region = stated.region and terms.year = stated.year
        and terms.category = stated.category and terms.gas = stated.gas and terms.fuel is not distinct from stated.fuel
)"""


def ledgers(warehouse: Warehouse, **chosen: object) -> list[Ledger]:
    """Each region's terms, in an order that the order of the inputs does not change."""
    where, parameters = condition(chosen)
    connection = warehouse.connection
    connection.execute(
        f"""
        create or replace temp table factors as
        with curves as (
            select inventory, region, year, category, source, part, parameter, list((z, ratio) order by z) as curve
            from fct_factor_curves where {where} group by all
        )
        select term_id, variable_id, value, low, high, maximum, split_id, is_activity, curve,
            (high > low or split_id is not null) and if(is_activity, activity_pct, factor_pct) is null as varies
        from fct_term_factors
        inner join (
            select term_id, inventory, region, year, category, source, part, activity_pct, factor_pct
            from {STATED_TERMS} where {where}
        ) using (term_id)
        left join curves using (inventory, region, year, category, source, part, parameter)
        """,
        parameters * 2,
    )
    connection.execute(
        "create or replace temp table quantities as select row_number() over (order by variable_id, value, low, high, split_id) - 1 as id, *"
        " from (select variable_id, value, low, high, min(maximum), split_id, min(curve) from factors where varies group by all)"
    )
    quantities = [
        Quantity(*row[:-1])._replace(curve=tuple(row[-1] or ()))
        for row in connection.execute("select * exclude (id) from quantities order by id").fetchall()
    ]
    found: dict[tuple[str, str], Ledger] = {}

    def terms_of(inventory: str, region: str, year: int) -> list[Term]:
        if (inventory, region) not in found:
            found[inventory, region] = Ledger(inventory, region)
        return found[inventory, region].years.setdefault(year, [])

    stated = {}
    for row in warehouse.select("fct_stated_ranges", "year", is_ours=True, **chosen):
        factor = (row["factor_pct"] or 0) / 100
        figure = tuple(row[key] for key in ("inventory", "region", "year", "category", "gas", "fuel"))
        stated[figure] = _multipliers(row, row["range_of"], factor, factor)
    for *place, category, gas, fuel, exact, ids, gwp, floor_group, in_total in connection.execute(
        """
        with products as (
            select term_id, list_product(list_sort(list(factors.value) filter (not varies))) as exact,
                list_sort(list(id) filter (varies)) as ids
            from factors
            left join quantities on varies and (factors.variable_id, factors.value, factors.low, factors.high)
                = (quantities.variable_id, quantities.value, quantities.low, quantities.high)
                and factors.split_id is not distinct from quantities.split_id
            group by term_id
        )
        select inventory, region, year, category, gas, fuel, coalesce(exact, 1), ids, gwp, floor_group, counted is not null
        from fct_emission_terms
        inner join products using (term_id)
        left join (select distinct inventory, region, year, category, gas, true as counted from fct_national_inventory where is_ours)
            using (inventory, region, year, category, gas)
        where equation <> 'floor'
        order by inventory, region, term_key
        """
    ).fetchall():
        varying = [quantities[i] for i in ids or ()] + stated.get((*place, category, gas, fuel), [])
        terms_of(*place).append(Term(category, gas, exact, varying, gwp, floor_group, in_total))
    for inventory, region, split_id, shares in connection.execute(
        f"select inventory, region, split_id, list((variable_id, value, low, high) order by variable_id)"
        f" from fct_split_shares where {where} group by all",
        parameters,
    ).fetchall():
        if ledger := found.get((inventory, region)):
            ledger.splits[split_id] = tuple(
                Quantity(*share)._replace(maximum=1.0, split_id=split_id) for share in shares
            )
    activities = set(warehouse.column("select distinct variable_id from factors where is_activity"))
    activities |= {q.variable_id for both in stated.values() for q in both if q.variable_id.startswith(ACTIVITY)}
    for line in warehouse.select("fct_national_inventory", "year", is_ours=False, **chosen):
        terms = [_reported_term(line)]
        if year := line["ranges_of_year"]:
            terms = _like_ours(line, terms[0], terms_of(line["inventory"], line["region"], year), activities)
        terms_of(line["inventory"], line["region"], line["year"]).extend(terms)
    for row in warehouse.rows(
        f"select distinct inventory, region, pool from fct_national_inventory where {where}", parameters
    ):
        found[row["inventory"], row["region"]].pollutants.add(row["pool"])
    for mart in _trend_marts(warehouse):
        for row in warehouse.select(mart, "year", approach=1, **chosen):
            ledger = found[row["inventory"], row["region"]]
            if "gas" in row:
                ledger.base_years[row["gas"]] = row["base_year"]
            else:
                ledger.base_year = row["base_year"]
    return list(found.values())


def _trend_marts(warehouse: Warehouse) -> list[str]:
    return [mart for mart in warehouse.marts() if mart.endswith("_trend_uncertainty")]


def _like_ours(line: Row, reported: Term, others: list[Term], activities: set[str]) -> list[Term]:
    """A reported figure as our terms of another year, scaled to it: with our factors, and an activity of its own."""
    place = (line["ranges_of_category"], line["gas"], False)
    ours = [term for term in others if (term.category, term.gas, term.is_reported) == place]
    groups: dict[str | None, float] = defaultdict(float)
    for term in ours:
        groups[term.floor_group] += term.exact * math.prod(quantity.value for quantity in term.quantities)
    if (total := sum(max(amount, 0) for amount in groups.values())) <= 0:
        return [reported]
    return [
        reported._replace(
            exact=reported.exact
            / total
            * term.exact
            * math.prod(q.value for q in term.quantities if q.variable_id in activities),
            quantities=[*reported.quantities, *(q for q in term.quantities if q.variable_id not in activities)],
            floor_group=term.floor_group if reported.exact > 0 else None,
        )
        for term in ours
    ]


def _multipliers(row: Row, name: str, below: float, above: float) -> list[Quantity]:
    """Two quantities around one, each the same in all years if it is correlated. The ends given are the factor's."""
    activity = (row["activity_pct"] or 0) / 100
    kinds = [
        (ACTIVITY, activity, activity, row["activity_correlated"]),
        (FACTOR, below, above, row["factor_correlated"]),
    ]
    return [
        Quantity(f"{kind}|{row['region']}|{name}|{'' if is_correlated else row['year']}", 1.0, 1 - fall, 1 + rise)
        for kind, fall, rise, is_correlated in kinds
        if fall or rise
    ]


def _reported_term(line: Row) -> Term:
    name = line["range_of"] or "|".join(str(line[key]) for key in ("category", "name", "gas", "is_land_use"))
    fall, rise = line["factor_fall"], line["factor_rise"]
    # The upper end of a removal is the smaller removal.
    quantities = _multipliers(line, name, *((fall, rise) if line["amount_t"] >= 0 else (rise, fall)))
    weight = 1.0 if line["pool"] == "CO2e" else None
    return Term(line["category"], line["gas"], line["amount_t"], quantities, weight, is_reported=True)


def run(
    db: Path,
    draws: int,
    seed: int,
    wanted: Row,
    progress: Progress = lambda *_: None,
    spark: Any = None,
) -> None:
    if db.is_dir():
        raise UserError(
            f"{db} is a frozen submission, which is never changed. Run this on a warehouse, and freeze that."
        )
    warehouse = open_warehouse(db)
    before = db.stat()
    chosen = warehouse.narrow(EVERYTHING, **wanted)
    year = chosen.pop("year", None)
    regions = ledgers(warehouse, **chosen)
    warehouse.connection.close()
    for ledger in regions if year else ():
        kept = {year, ledger.base_year, *ledger.base_years.values()}
        ledger.years = {key: terms for key, terms in ledger.years.items() if key in kept}
    kernel = partial(simulate, count=draws, seed=seed)
    intervals: list[Interval] = []
    progress("Drawing", 0, len(regions))
    with ThreadPool(THREADS) as pool:  # Unlike an executor's, its threads do not hold up an interrupt.
        slices = max(len(regions), 1)
        results = spark.parallelize(regions, slices).map(kernel).collect() if spark else pool.imap(kernel, regions)
        for done, result in enumerate(results, 1):
            intervals += [interval for interval in result if year in (None, interval.year)]
            progress("Drawing", done, len(regions))
    with scratch_beside(db) as folder:
        draft = folder / "draft.duckdb"
        shutil.copyfile(db, draft)
        _store(draft, intervals)
        if (db.stat().st_mtime_ns, db.stat().st_ino) != (before.st_mtime_ns, before.st_ino):
            raise UserError(f"{db} was rebuilt in the meantime, and is left as it is. Run this again.")
        put_in_place(draft, db)


def _store(draft: Path, intervals: list[Interval]) -> None:
    types = (pa.string(), pa.string(), pa.int32(), pa.string(), pa.string(), pa.float64(), pa.float64())
    table = pa.Table.from_pylist(
        [row._asdict() for row in intervals], pa.schema(zip(Interval._fields, types, strict=True))
    )
    with drafts.opened(draft) as connection:
        connection.register("drawn", table)
        trends = _trend_marts(Warehouse(connection, draft))
        for mart in ("fct_uncertainty", *trends):
            connection.execute(
                f"delete from {mart} where approach = 2 and (inventory, region, year) in (select (inventory, region, year) from drawn)"
            )
        connection.execute(
            """
            insert into fct_uncertainty
            select first.* replace (
                2 as approach, lower as lower_t, upper as upper_t, null as activity_pct, null as factor_pct,
                100 * (upper - lower) / 2 / nullif(abs(estimate_t), 0) as uncertainty_pct
            )
            from fct_uncertainty as first inner join drawn using (inventory, region, year, category, gas)
            """
        )
        for mart in trends:
            connection.execute(
                f"""
                insert into {mart}
                select first.* replace (2 as approach, (upper - lower) / 2 as uncertainty_pct, lower as lower_pct, upper as upper_pct)
                from {mart} as first inner join (from drawn where category is null) as drawn using (inventory, region, year)
                where drawn.gas {"is null" if mart == "fct_trend_uncertainty" else "= first.gas"}
                """
            )


def summarise(db: Path) -> None:
    rows = open_warehouse(db).rows(
        f"""
        select inventory, region, year, estimate_t as "t CO2e", lower_t as "2.5 %", upper_t as "97.5 %", {CAVEATS} as note
        from fct_uncertainty
        inner join (select * rename (pool as gas) from fct_national_totals) as totals using (inventory, region, year, gas)
        where approach = 2 and category = 'total' and gas = 'CO2e'
        qualify year = max(year) over (partition by inventory, region) order by estimate_t desc, inventory
        """
    )
    if rows:
        display.table(list(rows[0]), (list(row.values()) for row in rows[:MOST_SHOWN]))
    display.say("All results are in fct_uncertainty and the marts of trends, with approach = 2.")
