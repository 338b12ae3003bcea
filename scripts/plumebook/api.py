"""plumebook for programs: the one module that is supported. docs/python.md is its manual."""

import contextlib
import io
import os
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import duckdb

from plumebook import build as building
from plumebook import change, diff, display, explain, exports, frames, submission
from plumebook.change import printing
from plumebook.cli import DEFAULT_DB, Format
from plumebook.errors import UserError, nearest, plain_message
from plumebook.query import is_read_only
from plumebook.warehouse import Row, Warehouse, open_warehouse, quoted

__all__ = ["Explanation", "Recalculation", "Results", "UserError", "build", "check", "open", "request"]

PathLike = str | os.PathLike[str]
# A folder, a workbook or a submission; or Arrow, pandas or Polars tables by the names of the input tables.
Inputs = PathLike | Mapping[str, Any]


def build(inputs: Inputs, db: PathLike = DEFAULT_DB, *, strict: bool = False) -> "Results":
    """Checks the inputs, builds the warehouse `db` and opens it. With `strict`, a warning is an error too."""
    with _user_errors(), _as_path(inputs) as path:
        building.build(path, Path(db), strict)
    return open(db)


def check(inputs: Inputs) -> list[Row]:
    """The errors in the inputs or, if there are none, the warnings that are not accepted. Nothing is built."""
    with _user_errors(), _as_path(inputs) as path:
        try:
            return building.check(path)
        except building.BuildRefused as refused:
            return list(refused.findings)


def request(inputs: Inputs, out: PathLike, *, year: int, region: str | None = None, everything: bool = False) -> str:
    """Writes the form of the figures that `year` lacks; `everything` is --all. Returns what the command says."""
    from plumebook import request as requesting

    with _user_errors(), _as_path(inputs) as path:
        return requesting.request(path, year, Path(out), region, everything)


def open(db: PathLike = DEFAULT_DB) -> "Results":
    """Opens a warehouse or a frozen submission, of this version or an earlier one, for reading."""
    with _user_errors():
        return Results(open_warehouse(Path(db)))


class Explanation(dict[str, Any]):
    """What `plumebook explain --json` gives. It prints as the command does."""

    def __repr__(self) -> str:
        show = printing.show if "since" in self else explain.show
        return _printed(lambda: show(self, as_json=False))


class Recalculation(diff.Recalculation):
    """Lists of rows: national, totals, causes, activities and new_years. It prints as the command's tables."""

    def __repr__(self) -> str:
        return _printed(lambda: diff.show(self))


class Results:
    """An open warehouse or submission. Use it in a `with` statement, or close it."""

    def __init__(self, warehouse: Warehouse) -> None:
        self.path = warehouse.path
        self._warehouse: Warehouse | None = warehouse

    def __repr__(self) -> str:
        return f"<plumebook results in {self.path}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._warehouse:
            self._warehouse.connection.close()
        self._warehouse = None

    def table(self, name: str) -> duckdb.DuckDBPyRelation:
        """A mart, or a table that you have added. One outside the schema main is `schema.table`."""
        with self._opened() as warehouse:
            try:
                return warehouse.connection.table(".".join(map(quoted, name.split("."))))
            except duckdb.Error as error:
                guess = nearest(name, warehouse.column("show tables"))
                advice = f'Did you mean "{guess}"?' if guess else "docs/marts.md lists the marts."
                raise UserError(f'{self.path} has no table "{name}". {advice}') from error

    def sql(self, query: str, params: Sequence[object] | Mapping[str, object] | None = None) -> duckdb.DuckDBPyRelation:
        """One query that only reads. `params` are the values of its ? or $name."""
        with self._opened() as warehouse:
            try:
                if not is_read_only(warehouse, query):
                    raise UserError("Give one query that only reads: select, from, pivot, describe or summarize.")
                return warehouse.connection.sql(query, params=params)
            except duckdb.Error as error:
                raise UserError(f"The query could not be run. {error}") from error

    def explain(
        self,
        category: str,
        gas: str = "CO2e",
        *,
        inventory: str | None = None,
        region: str | None = None,
        year: int | None = None,
        source: str | None = None,
        since: int | None = None,
    ) -> Explanation:
        """How one figure came about, down to the input rows; or with `since`, why it has changed from that year.

        The year is the latest historical one if not given.
        """
        with self._opened() as warehouse:
            if since is not None:
                return Explanation(
                    change.explain_change(warehouse, category, gas, since, inventory, region, year, source)
                )
            return Explanation(explain.explain(warehouse, category, gas, inventory, region, year, source))

    def diff(
        self,
        previous: "Results | PathLike | None" = None,
        *,
        inventory: str | None = None,
        old_inventory: str | None = None,
        region: str | None = None,
        year: int | None = None,
    ) -> Recalculation:
        """What has changed since `previous`, and why. Without it, `old_inventory` of these results is the old side."""
        if previous is None and old_inventory is None:
            raise UserError("Name what to compare with: previous, or old_inventory.")
        with self._opened() as new, _earlier(previous) as old:
            if previous is None:
                inventory = new.choose("inventory", inventory, "dim_inventory")
            old_side, new_side = (
                diff.Side(warehouse, name and warehouse.choose("inventory", name, "dim_inventory"))
                for warehouse, name in ((old or new, old_inventory or inventory), (new, inventory))
            )
            return Recalculation(**vars(diff.compare(old_side, new_side, region, year)))

    def export(
        self,
        kind: str,
        out: PathLike,
        *,
        inventory: str | None = None,
        region: str | None = None,
        year: int | None = None,
        previous: "Results | PathLike | None" = None,
        template: PathLike | None = None,
        category: str | None = None,
    ) -> str:
        """Writes a format of `plumebook export`. Returns what the command says, which names anything left out."""
        if kind not in list(Format):
            raise UserError(f'There is no format "{kind}". There are: {", ".join(Format)}.')
        with self._opened() as warehouse, _earlier(previous) as earlier:
            file = None if template is None else Path(template)
            return exports.export(warehouse, kind, Path(out), inventory, region, year, earlier, file, category)

    def report(
        self,
        out: PathLike,
        *,
        inventory: str | None = None,
        region: str | None = None,
        year: int | None = None,
        previous: "Results | PathLike | None" = None,
    ) -> Path:
        """Writes the report as one HTML file, and returns its path."""
        from plumebook.report import write_report  # Its charts are slow to import.

        with self._opened() as warehouse, _earlier(previous) as earlier:
            write_report(warehouse, Path(out), inventory, region, year, earlier)
        return Path(out)

    def freeze(self, folder: PathLike) -> Path:
        """Stores the inputs and the marts as a submission in a new folder, and returns its path."""
        with self._opened() as warehouse:
            submission.freeze(warehouse, Path(folder))
        return Path(folder)

    @contextlib.contextmanager
    def _opened(self) -> Iterator[Warehouse]:
        if self._warehouse is None:
            raise UserError(f"{self.path} has been closed. Open it again.")
        with _user_errors():
            yield self._warehouse


@contextlib.contextmanager
def _earlier(previous: Results | PathLike | None) -> Iterator[Warehouse | None]:
    if previous is None:
        yield None
    elif isinstance(previous, Results):
        with previous._opened() as warehouse:
            yield warehouse
    else:
        with open(previous) as results, results._opened() as warehouse:
            yield warehouse


@contextlib.contextmanager
def _as_path(inputs: Inputs) -> Iterator[Path]:
    if isinstance(inputs, str | os.PathLike):
        yield Path(inputs)
    elif isinstance(inputs, Mapping):
        with tempfile.TemporaryDirectory() as folder:
            frames.write_tables(inputs, Path(folder))
            yield Path(folder)
    else:
        raise UserError("The inputs must be a path, or a dict of tables such as {'population': frame}.")


@contextlib.contextmanager
def _user_errors() -> Iterator[None]:
    """Whatever the command would show as a plain message becomes a UserError."""
    try:
        yield
    except building.BuildRefused as refused:
        lines = list(dict.fromkeys(map(display.located, refused.findings)))
        error = UserError("\n".join(lines[: display.MOST_LISTED]))
        error.findings = refused.findings
        raise error from None
    except Exception as error:
        if type(error) is UserError or (message := plain_message(error)) is None:
            raise
        raise UserError(message) from error


def _printed(show: Callable[[], None]) -> str:
    with contextlib.redirect_stdout(io.StringIO()) as text:
        show()
    return "\n".join(line.rstrip() for line in text.getvalue().strip("\n").splitlines())
