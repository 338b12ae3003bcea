"""Writing to a draft: a warehouse file in a scratch folder, which is put in place only when it is whole."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import duckdb

from plumebook.warehouse import literal

# A core works on one row group at a time, and at DuckDB's usual size most tables would be a single one.
ROW_GROUP = 8_192


def host_of(draft: Path) -> Path:
    """The empty database to which a draft is attached, since DuckDB takes a file's options only in that way."""
    return draft.with_name("host.duckdb")


@contextlib.contextmanager
def opened(draft: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """Other connections to the host share the draft. It is written out once, at the end, and has no log."""
    with duckdb.connect(host_of(draft)) as connection:
        connection.execute("set checkpoint_threshold = '100GB'; set max_vacuum_tasks = 0")
        # These would save a third of the file, and take longer than all the rest of writing it.
        connection.execute("set disabled_compression_methods = 'fsst,alp,alprd,rle,bitpacking'")
        options = f"row_group_size {ROW_GROUP}, recovery_mode no_wal_writes"
        connection.execute(f"attach {literal(draft)} as plumebook ({options}); use plumebook")
        yield connection
        connection.execute("checkpoint plumebook; use host; detach plumebook")
