"""The rows of fuel_use and fuel_supply that all the balances give: one for each key, and a zero for what is nil."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from plumebook.reader.balances.entries import UNKNOWN_FUEL, Entries, Key, Target
from plumebook.reader.balances.layout import PASSED_ON
from plumebook.reader.balances.matrix import Case, Figure
from plumebook.reader.balances.report import Place, Report
from plumebook.reader.balances.titles import scale
from plumebook.reader.blocks import Block
from plumebook.reader.findings import Findings
from plumebook.reader.grid import number_text
from plumebook.reader.numbers import Number
from plumebook.reader.schema import tables

GAP_KEYS = {"NE", "C"}


Rows = dict[Key, tuple[Entries, Figure]]


def blocks(balances: list[Entries], own_keys: set[Key], findings: Findings) -> Iterator[Block]:
    """`own_keys` are those of the user's rows of fuel_use, which need no zero."""
    rows = _summed(balances)
    _add_nils(rows, balances, own_keys)
    by_file: dict[tuple[str, str], list[tuple[Key, Figure]]] = defaultdict(list)
    for key, (balance, figure) in rows.items():
        by_file[key.target[0], balance.report.file].append((key, figure))
    for (table, file), found in by_file.items():
        is_plain = all(balance.is_plain for balance in balances if balance.report.file == file)
        findings.headers.append(
            {"input_file": file, "names": "|sector|fuel|", "layout": "plain" if is_plain else "balance"}
        )
        yield _block(table, file, found)
    for balance in balances:
        for (table, case, unit, fate, reason), amounts in balance.account.items():
            keys = {"input_file": balance.report.file, "input_table": table, "region": case.region, "year": case.year}
            sums = {"figures": len(amounts), "amount": sum(amounts)}
            findings.account.append(keys | sums | {"unit": unit or None, "fate": fate, "reason": reason})


def _summed(balances: list[Entries]) -> Rows:
    rows: Rows = {}
    burning = {_series(key) for balance in balances for key, figures in balance.figures.items() if _counts(figures)}
    sectors = {series[:3] for series in burning}
    for balance in balances:
        for key, figures in _with_gaps_apart(balance.figures).items():
            series = _series(key)
            # Most of a published balance is zeros. A sector that burns nothing keeps one series of them.
            if series[:3] not in sectors:
                sectors.add(series[:3])
                burning.add(series)
            if series not in burning and not (balance.is_plain or key.case.inventory or key in balance.kept):
                continue
            figure = _sum(key, figures, balance.report)
            earlier, other = rows.setdefault(key, (balance, figure))
            if earlier is not balance and _counts([figure]):
                if _counts([other]):
                    _refuse_second(key, balance.report, figure, f"{earlier.report.file}, row {other.place.row}")
                rows[key] = balance, figure
    return rows


def _counts(figures: list[Figure]) -> bool:
    return any(each.number.value or each.number.key for each in figures)


def _with_gaps_apart(given: dict[Key, list[Figure]]) -> dict[Key, list[Figure]]:
    """What is confidential or not estimated, beside a figure of the same fuel, leaves its sector incomplete."""
    apart: dict[Key, list[Figure]] = {}
    for key, figures in given.items():
        if len(figures) > 1 and key.target[0] == "fuel_use" and any(each.number.value for each in figures):
            gaps = [each for each in figures if GAP_KEYS & set((each.number.key or "").split(","))]
            apart |= {key._replace(fuel=UNKNOWN_FUEL): gaps} if gaps else {}
    return given | apart


def _refuse_second(key: Key, report: Report, figure: Figure, first: str) -> None:
    message = (
        f"{key.fuel} in {key.target[1]}, for {key.case.region} in {key.case.year}, is in {first} too. Remove one, or"
        " give each balance its own year and region: in its title or its sheet's name, with a region that is no"
        " country listed in regions."
    )
    report.error("repeated_key", message, figure.place, "two balances of one year")


def _sum(key: Key, figures: list[Figure], report: Report) -> Figure:
    """Several rows or columns of a balance may be one sector's one fuel."""
    if len(figures) == 1:
        return figures[0]
    amounts = [each for each in figures if each.number.value]
    if len(amounts) < 2:
        keyed = [each for each in figures if each.number.key]
        return (amounts or sorted(keyed, key=lambda each: each.number.key not in GAP_KEYS) or figures)[0]
    first = amounts[0]
    for other in amounts:
        if scale(other.unit)[0] != scale(first.unit)[0] or _is_gross(other) != _is_gross(first):
            message = (
                f"this figure and that of row {first.place.row}, column {first.place.column} are both {key.fuel}, in"
                f" {other.unit} and {first.unit}. Give both in one unit, on one basis."
            )
            report.error("two_units", message, other.place, "one fuel in two units")
    value = sum((each.number.value or 0) * scale(each.unit)[1] / scale(first.unit)[1] for each in amounts)
    cells = ", ".join(f"{each.place.column}{each.place.row}" for each in amounts)
    passed_on = {name: text for name, text in first.passed_on if name == "basis"} | {"reference": f"the sum of {cells}"}
    return first._replace(number=Number(value), passed_on=tuple(passed_on.items()))


def _is_gross(figure: Figure) -> bool:
    return dict(figure.passed_on).get("basis", "").lower() in ("gross", "gcv")


def _series(key: Key) -> tuple[str, str, Target, str]:
    return key.case.inventory, key.case.region, key.target, key.fuel


def _add_nils(rows: Rows, balances: list[Entries], own_keys: set[Key]) -> None:
    """In a year that a balance has, what it burns in other years and not in this one is nil."""
    series: dict[tuple[str, str], dict[tuple[Target, str], tuple[set[str], Figure]]] = defaultdict(dict)
    for key, (balance, figure) in rows.items():
        if key.target[0] == "fuel_use":
            of_region = series[key.case.inventory, key.case.region]
            files, first = of_region.setdefault((key.target, key.fuel), (set(), figure))
            files.add(_workbook(balance))
            of_region[key.target, key.fuel] = files, first if first.number.value else figure
    named_in: dict[Case, set[str]] = defaultdict(set)
    for balance in balances:
        for case in balance.cases:
            named_in[case].update(balance.sectors)
    gaps = {key for balance in balances for key in balance.gaps}
    for balance in balances:
        for case in balance.cases:
            of_region = series[case.inventory, case.region]
            sectors = {target[1] for (target, _), (files, _) in of_region.items() if _workbook(balance) in files}
            # A year with under half of the file's rows is only begun, and those that it lacks are not nil.
            named = named_in[case] | (sectors if 2 * len(sectors & named_in[case]) >= len(sectors) else set())
            for (target, fuel), (_, figure) in of_region.items():
                key, shared = Key(case, target, fuel), Key(case._replace(inventory=""), target, fuel)
                if target[1] in named and not any(key in each or shared in each for each in (rows, own_keys, gaps)):
                    rows[key] = balance, _nil(figure, balance, key, is_named=target[1] in named_in[case])


def _nil(like: Figure, balance: Entries, key: Key, is_named: bool) -> Figure:
    sector = key.target[1]
    place = balance.sectors.get(sector) or next(iter(balance.sectors.values()), Place(1))
    if not is_named and like.number.value:
        message = f"{sector} has no row in {key.case.year}, as it has in other years, and is nil there."
        balance.report.once("warning" if balance.is_plain else "note", "balance_assumption", message, place)
    basis = tuple(pair for pair in like.passed_on if pair[0] == "basis")
    return Figure(Number(0), like.unit, place, (*basis, ("reference", "nil, as the balance has no figure")))


def _workbook(balance: Entries) -> str:
    return balance.report.file.partition(" [")[0]


def _block(table: str, file: str, found: list[tuple[Key, Figure]]) -> Block:
    rows = [
        {
            "inventory": key.case.inventory,
            "region": key.case.region,
            "year": str(key.case.year),
            "sector" if table == "fuel_use" else "flow": key.target[1],
            "fuel": key.fuel,
            "value": figure.number.key or number_text(float(figure.number.value or 0)),
            "unit": figure.unit if figure.number.value or scale(figure.unit)[0] else "TJ",
            **dict.fromkeys(PASSED_ON, ""),
            **dict(figure.passed_on),
        }
        for key, figure in found
    ]
    cells = {name: pa.chunked_array([[row[name] for row in rows]], pa.string()) for name in rows[0]}
    return Block(tables()[table], file, cells, np.array([figure.place.row or 1 for _, figure in found], dtype=np.int32))
