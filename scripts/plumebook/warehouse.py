"""Reading a built warehouse, or a frozen submission."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import duckdb

from plumebook import migrations
from plumebook.errors import UserError
from plumebook.frozen import open_submission

Row = dict[str, Any]
MOST_CHOICES = 12


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


@dataclass
class Warehouse:
    connection: duckdb.DuckDBPyConnection
    path: Path

    def __post_init__(self) -> None:
        self._unread = set(migrations.DERIVED_MARTS)

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        for mart in [mart for mart in self._unread if mart in sql]:
            self._unread.remove(mart)
            migrations.work_out_once(self.connection, mart)
        cursor = self.connection.execute(sql, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def column(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        return [row[0] for row in self.connection.execute(sql, parameters).fetchall()]

    def select(self, mart: str, order: str = "all", **equal: object) -> list[Row]:
        where, parameters = condition(equal)
        return self.rows(f"select * from {mart} where {where} order by {order}", parameters)

    def column_or_null(self, mart: str, name: str) -> str:
        """For a select list. No mart of an opened warehouse needs it: see migrations.py."""
        return name if name in self.column(f"describe {mart}") else f"null::text as {name}"

    def stored(self, mart: str) -> str:
        """For a from clause: the mart as it is stored, without the columns of later versions."""
        return f"{quoted(self.column('select current_database()')[0])}.main.{mart}"

    def marts(self) -> list[str]:
        """The marts that are stored. Those of later versions can be read too: contracts.marts() lists them."""
        return self.column(
            "select table_name from information_schema.tables where table_schema = 'main'"
            " and table_catalog = current_database() and regexp_matches(table_name, '^(fct|dim)_') order by 1"
        )

    def choose(self, column: str, wanted: object, among: str = "fct_emissions", **equal: object) -> Any:
        """The value of `column` that the user means: the one asked for, or the only one. Else lists the choices."""
        where, parameters = condition(equal)
        choices = self.column(f"select distinct {column} from {among} where {where} order by 1", parameters)
        if wanted is None and len(choices) == 1:
            return choices[0]
        if not choices:
            raise UserError(f"{self.path} has no estimates for this request. Check the inputs, and build it again.")
        if wanted is not None and (found := _match(column, str(wanted), choices)) is not None:
            return found
        if wanted is None:
            raise UserError(f"Choose one with --{column}: {_listing(choices)}.")
        raise UserError(f'There is no {column} "{wanted}" here. There are: {_listing(choices, str(wanted))}.')

    def narrow(self, among: str = "fct_emissions", **wanted: object) -> Row:
        """The filters that the user gave, each checked against what is there."""
        chosen: Row = {}
        for column, value in wanted.items():
            if value is not None:
                chosen[column] = self.choose(column, value, among, **chosen)
        return chosen


# Every region and year with something to show, ours or reported.
EVERYTHING = """(
    select inventory, region, year from fct_emissions
    union select inventory, region, year from fct_national_inventory
    union select inventory, region, year from fct_reference_approach
    union select inventory, region, year from fct_bunkers
)"""
# The estimates that can be added up: none of a region within another that has estimates.
OUTERMOST = """(
    with recursive wholes(region, whole) as (
        select region, unnest([parent, nullif(country, region)]) from dim_region
        union select wholes.region, unnest([above.parent, nullif(above.country, above.region)])
        from wholes inner join dim_region as above on wholes.whole = above.region
    )
    from fct_emissions anti join (
        select inventory, wholes.region from wholes inner join (select distinct inventory, region as whole from fct_emissions) using (whole)
        where wholes.region <> whole
    ) using (inventory, region)
)"""
# The totals in CO2e that lack a part.
INCOMPLETE = "(select inventory, region, year from fct_national_totals where pool = 'CO2e' and not is_complete)"

# What to say beside a total and its interval, for a row of fct_national_totals that is called totals.
CAVEATS = """nullif(concat_ws(
    '; ', case when not totals.is_complete then 'incomplete' end,
    case when totals.covered_share < 0.9995 then printf('the interval covers %.1f %% of the total', 100 * totals.covered_share) end
), '')"""


def condition(equal: Row) -> tuple[str, list[object]]:
    return " and ".join(["true", *(f"{column} = ?" for column in equal)]), list(equal.values())


def _listing(choices: list[Any], wanted: str = "") -> str:
    """All the choices if they are few. Otherwise a range of years, or the few that are most like the one wanted."""
    names = [str(choice) for choice in choices]
    if len(names) <= MOST_CHOICES:
        return ", ".join(names)
    if isinstance(choices[0], int):
        return f"{len(names)} years from {names[0]} to {names[-1]}"
    names.sort(key=lambda name: -SequenceMatcher(None, wanted.lower()[:100], name.lower()).ratio())
    shown = names[: 5 if wanted else MOST_CHOICES]
    return f"{', '.join(shown)} and {len(names) - len(shown)} more"


def _match(column: str, wanted: str, choices: list[Any]) -> Any:
    for spell in (str, lambda choice: "".join(filter(str.isalnum, str(choice).casefold()))):
        for choice in choices:
            if spell(choice) == spell(wanted):
                return choice
    if column in ("region", "gas"):
        from plumebook.reader import spellings
        from plumebook.reader.codes import Codes

        code = spellings.country(wanted) if column == "region" else Codes().find(("gas",), wanted)
        return code if code in choices else None
    return None


def open_warehouse(path: Path) -> Warehouse:
    if path.is_dir():
        connection = open_submission(path)
        migrations.add_later_marts(connection)
        return Warehouse(connection, path)
    if not path.exists():
        raise UserError(f"There is no warehouse at {path}. Run plumebook build, or name one with --db.")
    if not is_duckdb_file(path):
        raise UserError(f"{path} is not a plumebook warehouse. Name one with --db.")
    # Attached under a fixed name, since a file called main.duckdb or temp.duckdb would clash with DuckDB's own.
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    try:
        connection.execute(f"attach {literal(path.absolute())} as plumebook (read_only); use plumebook")
    except duckdb.Error as error:
        if "lock" in str(error):
            raise UserError(
                f"Another program has {path} open for writing. Close it, or open it there read-only."
            ) from error
        raise UserError(f"{path} is damaged. Build it again.") from error
    warehouse = Warehouse(connection, path)
    if "fct_emissions" not in warehouse.marts():
        raise UserError(f"{path} is not a plumebook warehouse. Run plumebook build.")
    migrations.add_later_marts(connection)
    return warehouse


def is_duckdb_file(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"
