"""The lines that make a figure in two years. Those that we calculate go on to estimates.py; the others are not split."""

import re
from collections import defaultdict

from plumebook.change.causes import Cause, Request, change_of
from plumebook.change.estimates import Estimate
from plumebook.change.ledger import BUNKERS, NATIONAL, Ledger
from plumebook.crt_layout import is_in_sum
from plumebook.warehouse import Row


def in_tree(request: Request, code: str) -> list[Cause]:
    """The causes of the change in the row of fct_category_totals that has this code."""
    of_gas = ("pool = ?" if request.gas == "CO2e" else "gas = ?", request.gas)
    amount = "amount_t" if request.is_co2e else "emissions_t"
    lines: dict[tuple[str, str, bool], list[Row]] = defaultdict(list)
    for row in request.rows("fct_national_inventory", *of_gas):
        lines[row["code"], row["gas"], row["is_ours"]].append(row)
    sides = {key: {row["side"] for row in rows} for key, rows in lines.items()}
    coverage = request.rows("fct_coverage", *of_gas)
    changing = _changing_owner(sides, coverage)
    gaps = request.rows("fct_gaps", f"code <> 'total' and ({of_gas[0]} or gas is null)", request.gas)
    # Our estimate is not said to end where its source goes on without a number.
    keyed = [row for row in coverage if re.search("NE|IE|C", row[f"{row['taken_from']}_key"] or "")]
    wanted = {key: rows for key, rows in lines.items() if is_in_sum(key[0], code)}
    ledger = Ledger(request, NATIONAL, {rows[0]["category"] for rows in wanted.values() if rows[0]["is_ours"]})
    causes: list[Cause] = []
    for key, rows in wanted.items():
        line_code, gas, is_ours = key
        if key in changing:
            part = "owner"
        elif _is_lacking(line_code, gas, {0, 1} - sides[key], gaps + keyed if is_ours else gaps):
            part = "incomplete"
        elif not is_ours:
            part = "reported"
        else:
            causes += Estimate(ledger, rows[0]["category"], line_code, gas).causes()
            continue
        before, after = (sum(row[amount] or 0 for row in rows if row["side"] == side) for side in (0, 1))
        label = ledger.category_label(rows[0]["category"]) or (None if is_ours else rows[-1]["name"])
        causes.append(Cause(part, line_code, ", ".join(filter(None, [label, gas])), change_of((before, after))))
    return causes


def outside_tree(request: Request) -> list[Cause]:
    """The causes for an estimate that does not count: bunkers, biogenic CO2, or one that a reported figure replaces."""
    bunkers = request.rows("fct_bunkers", "category = ?", request.category)
    ledger = Ledger(request, BUNKERS if bunkers else NATIONAL, {request.category})
    gases = {row["gas"] for row in bunkers if row["co2e_t"] is not None} if request.gas == "CO2e" else {request.gas}
    estimates = [Estimate(ledger, request.category, request.category, gas) for gas in sorted(gases)]
    return [cause for estimate in estimates for cause in estimate.causes()]


def _changing_owner(sides: dict[tuple[str, str, bool], set[int]], coverage: list[Row]) -> set[tuple[str, str, bool]]:
    """The lines of ours that have a reported figure in their place in the other year, and those figures."""
    calculated = {(row["code"], row["gas"], row["side"]) for row in coverage if row["taken_from"] == "calculated"}
    reported = [(code, gas) for code, gas, is_ours in sides if not is_ours]
    changing = set()
    for (code, gas, is_ours), present in sides.items():
        other_side = 1 - max(present)
        if len(present) == 2 or is_ours == ((code, gas, other_side) in calculated):
            continue
        if not is_ours:
            changing.add((code, gas, False))
            continue
        for their_code, their_gas in reported:
            is_related = is_in_sum(code, their_code) or is_in_sum(their_code, code)
            if their_gas == gas and is_related and other_side in sides[their_code, gas, False]:
                changing |= {(code, gas, True), (their_code, gas, False)}
    return changing


def _is_lacking(code: str, gas: str, absent: set[int], lacking: list[Row]) -> bool:
    return bool(absent) and any(
        row["side"] in absent and row["gas"] in (None, gas) and is_in_sum(code, row["code"]) for row in lacking
    )
