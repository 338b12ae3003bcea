"""What the reader has to say about the files, and its account of their figures."""

from collections import Counter
from dataclasses import asdict, dataclass, field

import pyarrow as pa

from plumebook.reader.schema import tables

MOST_OF_A_KIND = 1000


@dataclass(frozen=True)
class Finding:
    severity: str
    check_name: str
    message: str
    input_file: str
    input_row: int | None = None
    input_column: str | None = None
    # Findings of one check and file with the same cause are shown as one. Without it, their messages must be equal.
    cause: str | None = None


@dataclass
class Findings:
    items: list[Finding] = field(default_factory=list)
    account: list[dict[str, object]] = field(default_factory=list)
    headers: list[dict[str, str]] = field(default_factory=list)
    _counts: Counter[tuple[str, str, str]] = field(default_factory=Counter)

    def add(
        self,
        severity: str,
        check: str,
        message: str,
        file: str,
        row: int | None = None,
        column: str | None = None,
        cause: str | None = None,
    ) -> None:
        self._counts[severity, check, file] += 1
        if self._counts[severity, check, file] <= MOST_OF_A_KIND:
            self.items.append(Finding(severity, check, message, file, row, column, cause))

    def enter(self, rows: pa.Table, table: str, fate: str, reason: str | None = None) -> None:
        """Puts typed rows in the account."""
        keys = [name for name in ("input_file", "region", "year", "unit") if name in rows.column_names]
        sums = [(name, "sum") for name in ("value", "share") if name in rows.column_names and "year" in keys]
        for row in rows.group_by(keys).aggregate([([], "count_all"), *sums]).to_pylist():
            amounts = {"figures": row["count_all"], "amount": row.get("value_sum", row.get("share_sum"))}
            self.account.append(row | amounts | {"input_table": table, "fate": fate, "reason": reason})

    def to_arrow(self) -> pa.Table:
        more = [
            Finding(severity, check, f"{count - MOST_OF_A_KIND:,} more of the kind {check} are not listed.", file)
            for (severity, check, file), count in self._counts.items()
            if count > MOST_OF_A_KIND
        ]
        rows = [asdict(finding) for finding in self.items + more]
        return pa.Table.from_pylist(rows, tables()["reader_findings"].arrow_schema)
