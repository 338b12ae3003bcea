"""A category's implied emission factors through the years, beside the IPCC's range and other Parties' factors."""

from markupsafe import Markup

from plumebook.report import charts, names
from plumebook.report.parts import Scope, Table, by, table
from plumebook.report.wording import figure, in_sentence, listed, marked, some_years
from plumebook.warehouse import Row


def by_category(scope: Scope) -> dict[str, list[Row]]:
    rows = scope.rows(
        f"""
        with incomplete as (
            select distinct year, code, fuel as fuel_label, gas, false as is_complete from {{fct_crt_cells}}
            where quantity = 'emissions' and not is_complete
        )
        select factors.*, coalesce(factors.fuel_label, 'The whole category') as name, coalesce(is_complete, true) as is_complete
        from {{fct_implied_factors}} as factors
        left join incomplete on (factors.year, factors.code, factors.gas) = (incomplete.year, incomplete.code, incomplete.gas)
            and factors.fuel_label is not distinct from incomplete.fuel_label
        where factors.year <= {scope.year} order by name, factors.year
        """
    )
    return by(sorted(rows, key=lambda row: names.gas_order(row["gas"])), "category")


def _range(low: float | None, high: float | None) -> str | None:
    return None if low is None or high is None else f"{figure(low)} to {figure(high)}"


def tables(rows: list[Row]) -> list[Table]:
    years = some_years((row["year"] for row in rows), 3)
    lines = []
    for gas, of_gas in by(rows, "gas").items():
        for series in by(of_gas, "name").values():
            last = series[-1]
            values = {row["year"]: marked(row["value"], row["is_complete"]) for row in series}
            # A fuel that was burnt only in other years is in the chart.
            if values.keys() & years:
                lines.append(
                    {
                        "Gas": f"{gas}, biogenic" if last["is_biogenic"] else gas,
                        "Fuel": last["fuel_label"],
                        "Unit": last["unit"],
                        **{str(year): values.get(year) for year in years},
                        "IPCC's range": _range(last["ipcc_low"], last["ipcc_high"]),
                        "Other Parties' median": last["parties_median"],
                        "Their 10th to 90th percentile": _range(last["parties_p10"], last["parties_p90"]),
                    }
                )
    return table("Implied emission factors", lines, is_folded=True)


def _of_first_gas(rows: list[Row]) -> list[Row]:
    """The rows are in the order of the reporting tables, so that is CO2 if they have it."""
    return [row for row in rows if (row["gas"], row["unit"]) == (rows[0]["gas"], rows[0]["unit"])]


def figures(rows: list[Row]) -> list[tuple[str, Markup]]:
    series = [
        {"year": row["year"], "name": row["name"], "amount": row["value"], "is_complete": row["is_complete"]}
        for row in _of_first_gas(rows)
    ]
    if len(by(series, "year")) < 2:
        return []
    return [(f"Implied emission factor of {rows[0]['gas']}", charts.lines(series, rows[0]["unit"]))]


def sentence(rows: list[Row], year: int) -> str:
    """On the first gas, and any factor that is outside the IPCC's range."""
    latest = [row for row in rows if row["year"] == year]
    if not latest:
        return ""

    def of_fuel(row: Row) -> str:
        fuel = f" for {in_sentence(row['fuel_label'])}" if row["fuel_label"] else ""
        return f"{fuel} (biogenic, and in no total)" if row["is_biogenic"] else fuel

    values = [
        f"{figure(row['value'])} {row['unit']}{of_fuel(row)}{'' if row['is_complete'] else ' (incomplete)'}"
        for row in sorted(_of_first_gas(latest), key=lambda row: -(row["emissions_t"] or 0))
    ]
    text = f"In {year} the implied factor of {latest[0]['gas']} is {listed(values)}."
    # As they are shown, so that a factor at the end of its range is not called outside it.
    outside = [
        f"{row['gas']}{of_fuel(row)}"
        for row in latest
        if row["ipcc_low"] is not None and row["ipcc_high"] is not None
        if not _shown(row["ipcc_low"]) <= _shown(row["value"]) <= _shown(row["ipcc_high"])
    ]
    return f"{text} Outside the IPCC's range: {'; '.join(outside)}." if outside else text


def _shown(value: float) -> float:
    return float(figure(value).replace(",", ""))
