"""What a warehouse or submission of an earlier version lacks, as temporary views. Nothing stored is changed.

Once a warehouse is open, it has every mart and column of today's contracts, so no other module asks what is there.
A mart that is not stored is empty, and a column null, unless it is listed here. The SQL here is Jinja, as in a model.
"""

import duckdb

from plumebook import contracts

# Marts that their own models make from the other marts and today's seeds.
DERIVED_MARTS = ("fct_category_totals", "fct_crt_entries", "fct_crt_cells", "fct_methods", "fct_implied_factors")

# What the derived marts read of models that rest on the inputs, which no earlier version stored.
_PLACE = "'' as inventory, '' as region, 0 as year"
EMPTY_MODELS = {
    "int_combustion__national_fuel": f"select {_PLACE}, '' as sector, '' as fuel, '' as notation_key limit 0",
    "int_combustion__lacking": f"select {_PLACE}, '' as category, '' as lacking limit 0",
}

# A query need not give every column.
LATER_MARTS = {
    "fct_finding_details": "from {{ ref('fct_findings') }}",
    # Incomplete as version 1 judged it: a part is NE or C, or a category of ours that other years have is absent.
    "fct_national_totals": """
        with estimates as (
            select inventory, region, year, if(gas in ('CO2', 'CH4', 'N2O'), 'CO2e', gas) as pool,
                bool_and(is_complete) and count(distinct category) = len(
                    list_distinct(flatten(list(list(category)) over (partition by inventory, region, pool)))
                ) as is_complete
            from {{ ref('fct_emissions') }} group by inventory, region, year, pool
        )
        select inventory, region, year, pool, sum(amount_t) as total_t,
            sum(if(is_land_use, 0, amount_t)) as without_land_use_t,
            coalesce(bool_and(estimates.is_complete), true) as is_complete,
            sum(if(is_ours or uncertainty_pct > 0, abs(amount_t), 0)) / nullif(sum(abs(amount_t)), 0) as covered_share
        from {{ ref('fct_national_inventory') }} left join estimates using (inventory, region, year, pool)
        group by inventory, region, year, pool
        """,
    # The owners follow from the lines that counted. The reasons were not stored.
    "fct_coverage": """
        with lines as (
            select inventory, region, year, replace(code, '.', '') as category, gas, code, bool_or(is_ours) as has_ours,
                sum(emissions_t) filter (not is_ours) as reported_t,
                sum(amount_t) filter (not is_ours and pool = 'CO2e') as reported_co2e_t
            from {{ ref('fct_national_inventory') }} group by all
        ),
        ours as (
            select inventory, region, year, category, gas, crt_code as code,
                emissions_t as calculated_t, co2e_t as calculated_co2e_t, notation_key as calculated_key
            from {{ ref('fct_emissions') }} inner join {{ ref('categories') }} using (category)
            where gas <> 'CO2_biogenic'
        ),
        keys as (
            select inventory, region, year, category, gas, code, max(notation_key) as reported_key
            from {{ ref('fct_reported_emissions') }} where is_countable and scheme = 'crt'
            group by all having count(notation_key) = count(*)
        )
        select *, if(gas in (select gas from {{ ref('gases') }} where kind = 'pollutant'), gas, 'CO2e') as pool,
            if(coalesce(has_ours, calculated_key is not null), 'calculated', 'reported') as taken_from
        from ours
        full join lines using (inventory, region, year, category, gas, code)
        full join keys using (inventory, region, year, category, gas, code)
        """,
    "fct_gaps": """
        select inventory, region, year, pool, category, code, gas, 'estimate' as kind, false as is_declared
        from {{ ref('fct_coverage') }} inner join {{ ref('fct_emissions') }} using (inventory, region, year, category, gas)
        where taken_from = 'calculated' and not is_complete
        union all
        select inventory, region, year, pool, 'total', 'total', nullif(pool, 'CO2e'), 'missing', false
        from {{ ref('fct_national_totals') }} where not is_complete
        """,
}

# Earlier findings named the gases that are not estimated only in their message, as in "CH4, N2O from 5D1 ...".
_GASES = """
    coalesce(gas, case
        when check_name = 'not_estimated' and message not similar to '(Everything|Air pollution) .*'
            then split_part(message, ' from ', 1)
    end)
    """

# By mart and column: an expression over the row as it is stored, which is called `stored`.
LATER_COLUMNS = {
    "fct_findings": {"gases": _GASES},
    "fct_finding_details": {"gases": _GASES},
    "fct_fuel_splits": {
        "crt_code": "select min(crt_code) from {{ ref('dim_category') }} where category = stored.category",
    },
    "fct_national_totals": {
        "is_national": """
            select count(distinct code[1]) = 4 from {{ ref('fct_coverage') }}
            where code[1] in ('1', '2', '3', '5') and not contains(concat(calculated_key, reported_key), 'NE')
                and inventory = stored.inventory and region = stored.region and year = stored.year and pool = stored.pool
            """,
    },
    "fct_national_inventory": {
        "code": """
            select arg_max(
                coalesce(crt_code || if(keeps_detail, given.code[len(schemes.code) + 1:], ''), given.code),
                len(concat(schemes.code))
            )
            from (
                select distinct category, code, scheme, false as is_ours from {{ ref('fct_reported_emissions') }}
                union all select category, crt_code, 'crt', true from {{ ref('categories') }}
            ) as given
            left join {{ ref('scheme_codes') }} as schemes
                on given.scheme = schemes.scheme and {{ is_within('given.code', 'schemes.code') }}
            where category = stored.category and is_ours = stored.is_ours
            """,
        "emissions_t": """
            select stored.amount_t * if(
                stored.pool = 'CO2e' and stored.amount_t <> 0, sum(emissions_t) / nullif(sum(co2e_t), 0), 1
            )
            from (
                select inventory, region, year, category, gas, emissions_t, co2e_t, true as is_ours
                from {{ ref('fct_emissions') }}
                union all by name select *, false as is_ours from {{ ref('fct_reported_emissions') }}
            )
            where inventory = stored.inventory and region = stored.region and year = stored.year
                and category = stored.category and gas = stored.gas and is_ours = stored.is_ours
            """,
        "is_complete": """
            select coalesce(bool_and(is_complete), true) from {{ ref('fct_emissions') }}
            where stored.is_ours and inventory = stored.inventory and region = stored.region and year = stored.year
                and category = stored.category and gas = stored.gas
            """,
    },
    "fct_key_categories": {"is_assessed": "stored.approach = 1 or stored.share > 0 or stored.amount_t = 0"},
    "dim_inventory": {
        "key_category_threshold": "select max(threshold) from {{ ref('check_limits') }} where check_name = 'key_approach_1'",
    },
    "fct_trend_uncertainty": {
        "is_complete": """
            select bool_and(is_complete) from {{ ref('fct_national_totals') }}
            where inventory = stored.inventory and region = stored.region and pool = 'CO2e'
                and year in (stored.year, stored.base_year)
            """,
    },
}


def add_later_marts(connection: duckdb.DuckDBPyConnection) -> None:
    """Adds a view for each mart that is missing, and one in front of each mart that lacks a column."""
    stored = _stored_columns(connection)
    outdated = [mart for mart in contracts.marts() if not contracts.columns(mart).keys() <= set(stored.get(mart, ()))]
    if outdated:
        views = _Views(connection, stored, outdated)
        for mart in outdated:
            connection.execute(f"create or replace temp view {mart} as {views.query(mart)}")


def work_out_once(connection: duckdb.DuckDBPyConnection, mart: str) -> None:
    """Keeps the rows of a derived mart that is a view, since to plan its query again for each reading takes long."""
    if connection.execute("from duckdb_views() where temporary and view_name = ?", [mart]).fetchall():
        connection.execute(f"create temp table if not exists rows_of_{mart} as from {mart}")
        connection.execute(f"create or replace temp view {mart} as from rows_of_{mart}")


def show_as_stored(connection: duckdb.DuckDBPyConnection) -> None:
    """Takes away the views in front of stored marts. Those of missing marts do not depend on them, and stay."""
    stored = _stored_columns(connection)
    for (view,) in connection.execute("select view_name from duckdb_views() where temporary").fetchall():
        if view in stored and view in contracts.marts():
            connection.execute(f"drop view temp.main.{view}")


def _stored_columns(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    return dict(
        connection.execute(
            "select table_name, list(column_name order by column_index) from duckdb_columns()"
            " where database_name = current_database() and schema_name = 'main' and not internal group by table_name"
        ).fetchall()
    )


class _Views:
    """Writes queries that read only stored tables and seeds. Everything between is a CTE, named for its model."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, stored: dict[str, list[str]], outdated: list[str]
    ) -> None:
        from plumebook.rendering import Renderer  # Jinja is slow to import, and a current warehouse needs none.

        self.connection, self.stored, self.outdated = connection, stored, outdated
        self.database = connection.execute("select current_database()").fetchall()[0][0]
        self.renderer = Renderer(self._ref)
        self.ctes: dict[str, str] = {}

    def query(self, mart: str) -> str:
        return self._with_ctes(f"from {self._ref(mart)}")

    def _with_ctes(self, query: str) -> str:
        needed: list[str] = []
        for name, sql in reversed(self.ctes.items()):
            if any(name in text for text in (query, *needed)):
                needed.insert(0, f"{name} as (\n{sql}\n)")
        return f"with {', '.join(needed)} from ({query})" if needed else query

    def _ref(self, name: str) -> str:
        if name in contracts.marts() and name not in self.outdated:
            return f"{self.database}.main.{name}"
        cte = f'"today\'s {name}"'
        if cte not in self.ctes:
            self.ctes[cte] = (
                self._mart(name) if name in self.outdated else EMPTY_MODELS.get(name) or self.renderer.node(name)
            )
        return cte

    def _mart(self, mart: str) -> str:
        columns = contracts.columns(mart)
        if mart in DERIVED_MARTS:
            rows, present = self.renderer.node(mart), list(columns)
        elif mart in self.stored:
            rows, present = f"from {self.database}.main.{mart}", self.stored[mart]
        elif mart in LATER_MARTS:
            rows = self.renderer.text(LATER_MARTS[mart])
            present = self.connection.sql(self._with_ctes(rows)).columns
        else:
            rows, present = "select 1 limit 0", []
        selected = []
        for name, data_type in columns.items():
            later = LATER_COLUMNS.get(mart, {}).get(name)
            value = f'stored."{name}"' if name in present else self.renderer.text(later) if later else "null"
            selected.append(f'cast(({value}) as {data_type}) as "{name}"')
        return f"select {', '.join(selected)} from (\n{rows}\n) as stored"
