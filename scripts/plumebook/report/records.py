"""What is on record for a reviewer: the methods, the filled years, the findings and the account of inputs."""

from plumebook.report import names
from plumebook.report.parts import YEARS, Scope, Section, table

# A longer table is folded.
MOST_UNFOLDED = 15


def methods(scope: Scope) -> Section:
    found = scope.rows(
        """
        select category, stage, method, string_agg(distinct tier::text, ', ' order by tier::text) as tiers,
            string_agg(distinct equation, ', ' order by equation) filter (equation <> 'none') as equations
        from {fct_emission_terms} group by all order by all
        """
    )
    rows = [
        {
            "Category": scope.label(row["category"]),
            "Stage": names.code("stage", row["stage"]),
            "Method": names.method(row["method"]),
            "Tier as calculated": row["tiers"],
            "Equations": row["equations"],
        }
        for row in found
    ]
    text = (
        "Each category's own section has its factors. plumebook explain shows any one figure, down to its input rows."
    )
    return Section("Methods and factors", text, tables=table("Methods", rows, is_folded=len(rows) > MOST_UNFOLDED))


def filled(scope: Scope) -> Section:
    rows = scope.rows(
        f"""
        select if(input_table = 'factors', 'factors|' || parameter, series_key) as "Series",
            filled_by as "Filled by", {YEARS} as "Between", count(*) as "Values", max(r_squared) as "R²"
        from {{fct_series}}
        where origin = 'filled' and (size_class is null or (sector, fuel) in (
            select (sector, fuel) from {{fct_fuel_splits}} where size_class <> 'unsplit'))
        group by 1, 2 order by all
        """
    )
    for row in rows:
        input_table, *keys = (key for key in row["Series"].split("|") if key and key != scope.region)
        keys = [names.parameter(key) if input_table == "factors" else key.replace("_", " ") for key in keys]
        row["Series"] = ", ".join([names.plain(input_table), *keys])
    text = f"The inputs do not give every year: {sum(row['Values'] for row in rows):,} values are filled."
    return Section(
        "Filled values", text, tables=table("Series with filled years", rows, is_folded=len(rows) > MOST_UNFOLDED)
    )


def findings(scope: Scope) -> Section:
    rows = scope.rows(
        """
        select case when is_accepted then 'accepted' else severity end as "Kind", check_name as "Check", count(*) as "Count",
            max(at_stake_co2e_t) / 1000 as "At stake, kt CO2e",
            first(concat_ws(': ', nullif(concat_ws(', row ', input_file, input_row), ''), message)
                order by at_stake_co2e_t desc nulls last, message) as "Example",
            accepted_reason as "Accepted because"
        from {fct_findings} group by severity, check_name, is_accepted, accepted_reason
        order by severity desc, is_accepted, 4 desc nulls last, check_name
        """
    )
    text = "One row for each kind, with its largest case; fct_findings has them all."
    return Section("Findings", text, tables=table("Checks", rows))


def account(scope: Scope) -> Section:
    rows = scope.warehouse.rows(
        """
        select input_file as "File", replace(fate, '_', ' ') as "Fate", sum(figures)::int as "Figures",
            if(count(distinct coalesce(unit, '')) = 1 and fate <> 'used', sum(amount), null) as "Amount",
            if(count(distinct unit) = 1 and fate <> 'used', min(unit), null) as "Unit",
            left(string_agg(distinct reason, '; ' order by reason), 300) as "Why"
        from fct_input_account where coalesce(region = getvariable('region'), true)
        group by input_file, fate order by fate <> 'unmapped', input_file, fate <> 'used', fate
        """
    )
    text = "What became of every figure. fct_input_account has it by year and unit."
    is_folded = len(rows) > MOST_UNFOLDED and rows[0]["Fate"] != "unmapped"
    return Section("Account of inputs", text, tables=table("Figures", rows, is_folded=is_folded))
