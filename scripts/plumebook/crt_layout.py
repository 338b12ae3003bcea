"""The layout of the common reporting tables, from the seeds in seeds/reporting. Exports and the import share it."""

from functools import cache

from plumebook.project import seed


def is_within(code: str, whole: str) -> bool:
    return not whole or f"{code}.".startswith(f"{whole}.")


def is_in_sum(code: str, whole: str) -> bool:
    """The same for a row of fct_category_totals, where `total` holds every code."""
    return whole == "total" or f"{code}.".startswith(f"{whole}.")


def of_table(name: str, table: str) -> list[dict[str, str]]:
    """A table's rows in one of the seeds, in their order."""
    return [row for row in seed(name) if row["table_name"] == table]


@cache
def fuel_rows(code: str) -> list[dict[str, str]]:
    rows = seed("crt_fuel_rows")
    return [row for row in rows if row["for_code"] == code] or [row for row in rows if not row["for_code"]]


def fuel_label(code: str, fuel: str) -> str | None:
    """The row of a code that is named for this fuel."""
    return next((row["label"] for row in fuel_rows(code) if row["fuel"] == fuel), None)


def official_row(code: str) -> str:
    """The finest row of a background table that holds a code; blank if there is none."""
    while code and code not in BACKGROUND:
        code = code.rpartition(".")[0]
    return code


def codes_of(role: str) -> tuple[str, ...]:
    return tuple(row["code"] for row in seed("crt_code_roles") if row["role"] == role)


_KINDS = {row["table_name"]: row["kind"] for row in seed("crt_tables")}
# The row of each code in the tables that have activity data
BACKGROUND = {row["code"]: row for row in seed("crt_rows") if _KINDS[row["table_name"]] not in ("sectoral", "summary")}
KT_PER_UNIT = {row["unit"]: float(row["kt_per_unit"]) for row in seed("crt_factor_units")}
LABELS = {row["crt_code"]: row["label"] for row in seed("category_trees") if row["scheme"] == "crt"}
GASES = tuple(row["gas"] for row in seed("gases") if row["kind"] == "greenhouse")
BASKET_OF = {row["fluorinated_gas"]: row["basket"] for row in seed("fluorinated_gases")}
FUEL_OF = {row["label"]: row["fuel"] for row in seed("crt_fuel_rows")}
# The keys that leave nothing to explain
NIL = {"NO", "NA"}
BASKETS = tuple(row["gas"] for row in of_table("crt_columns", "Summary2") if row["gas"] not in (*GASES, "CO2e"))
