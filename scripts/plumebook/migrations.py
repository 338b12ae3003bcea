"""What a warehouse or submission of an earlier version lacks, as temporary views. Nothing stored is changed."""

import duckdb

LATER_MARTS = {
    # Incomplete as version 1 judged it: a part is NE or C, or a category of ours that other years have is absent.
    "fct_national_totals": """
        with estimates as (
            select inventory, region, year, if(gas in ('CO2', 'CH4', 'N2O'), 'CO2e', gas) as pool,
                bool_and(is_complete) and count(distinct category) = len(
                    list_distinct(flatten(list(list(category)) over (partition by inventory, region, pool)))
                ) as is_complete
            from fct_emissions group by inventory, region, year, pool
        )
        select inventory, region, year, pool, sum(amount_t) as total_t, sum(if(is_land_use, 0, amount_t)) as without_land_use_t,
            coalesce(bool_and(is_complete), true) as is_complete, null::text as lacking_sectors, null::text as lacking,
            sum(if(is_ours or uncertainty_pct > 0, abs(amount_t), 0)) / nullif(sum(abs(amount_t)), 0) as covered_share
        from fct_national_inventory left join estimates using (inventory, region, year, pool)
        group by inventory, region, year, pool
        """,
    "fct_factor_curves": """
        select inventory, region, year, category, source, '' as part, '' as parameter, 0e0 as z, 1e0 as ratio, '' as settings
        from fct_emission_terms limit 0
        """,
}


def add_later_marts(connection: duckdb.DuckDBPyConnection) -> None:
    present = {name for (name,) in connection.execute("show tables").fetchall()}
    for name, query in LATER_MARTS.items():
        if name not in present:
            connection.execute(f"create temp view {name} as {query}")
