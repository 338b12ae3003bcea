"""What a balance's own arithmetic says about our reading of it."""

import numpy as np

from plumebook.errors import counted
from plumebook.reader.balances.items import Item, labels_rows
from plumebook.reader.balances.nesting import Check
from plumebook.reader.balances.reading import Balance, is_burnt
from plumebook.reader.balances.report import Place, Refusal
from plumebook.reader.balances.titles import scale
from plumebook.reader.grid import shown

MOST_EXCESS = 0.05


def check(balance: Balance) -> None:
    _refuse_repeated_labels(balance)
    _refuse_fuels_in_doubt(balance)
    _refuse_mixed_signs(balance)
    flows = balance.flows
    for found in flows.nesting.checks + flows.supply.checks:
        _check_total_row(balance, found)
    for found in balance.fuel_nesting.checks:
        _check_total_column(balance, found)
    _check_closing(balance)
    _look_for_unlabelled_totals(balance)


def _place(balance: Balance, flow: Item, column: int) -> Place:
    figure = balance.matrix.figures.get((flow.index, *balance.column(column)))  # type: ignore[arg-type]
    return figure.place if figure else flow.place


def _names(items: list[Item]) -> str:
    return ", ".join(item.name for item in items[:4]) + (f" and {len(items) - 4} more" if len(items) > 4 else "")


def _two_readings(item: Item, first: tuple[str, Item, str], second: tuple[str, Item, str], why: str) -> Refusal:
    rows = [labels_rows([(named.label.text, means)], header=False) for _, named, means in (first, second)]
    message = (
        f"{item.name} has two readings, since {why}. Either {first[0]}, or {second[0]}. Say which in labels.csv, under"
        f" the header label,means.\nFor the first: {rows[0]}\nFor the second: {rows[1]}"
    )
    return Refusal("two_readings", message, item.place)


def refuse_undivided(item: Item, burnt: str, means: str) -> Refusal:
    why = "no other label says what it holds"
    return _two_readings(item, (burnt, item, means), ("it is not burnt", item, "outside_scope"), why)


def _refuse_repeated_labels(balance: Balance) -> None:
    for items, nesting in ((balance.flows.items, balance.flows.nesting), (balance.fuels, balance.fuel_nesting)):
        seen: dict[object, int] = {}
        for at, item in enumerate(items):
            if not nesting.own[at].any() or item.block in ("memo", "aside") or item.meaning.kind == "aside":
                continue
            headings = item.label.headings if item.meaning.axis == "flow" else ()
            first = seen.setdefault((item.key, headings, item.block, item.meaning, nesting.parents.get(at)), at)
            if first != at and (nesting.own[first] * nesting.own[at]).any():
                where = items[first].place
                there = f"row {where.row}" if where.row != item.place.row else f"column {where.column}"
                message = (
                    f"{item.name} is in {there} too, for the same year and region. Remove one, or put each under a"
                    " heading that tells them apart, such as Transformation input, Own use or Non-energy use."
                )
                raise Refusal("repeated_key", message, item.place)


def _refuse_fuels_in_doubt(balance: Balance) -> None:
    """A label such as "Charbon" is another fuel under the heading of biomass, or if kilns make it."""
    for column in balance.burnable:
        fuel = balance.fuels[column]
        places = [balance.place(turn, column) for turn in range(len(balance.matrix.cases))]
        rows = [
            item for item, own in zip(balance.flows.items, balance.flows.nesting.own, strict=True) if own[places].any()
        ]
        for other in (balance.vocabulary.meanings["fuel", name] for name in fuel.meaning.products if not fuel.is_own):
            headings = [balance.vocabulary.read("fuel", text) for text in fuel.label.headings]
            groups = [each.meaning for each in headings if each and each.meaning.may_hold & other.tags]
            is_under = any(fuel.meaning.kind == "group" or not group.may_hold & fuel.meaning.tags for group in groups)
            makers = [row for row in rows if other.code in row.meaning.products and row.block != "own_use"]
            makers = [row for row in makers if fuel.meaning.code not in row.meaning.products | row.meaning.feed]
            if rows and (is_under or makers):
                why = f"it stands under {shown(fuel.label.headings[-1])}" if is_under else f"{makers[0].name} make it"
                first, second = ((f"it is {code}", fuel, code) for code in (other.code, fuel.meaning.code))
                raise _two_readings(fuel, first, second, why)


def _refuse_mixed_signs(balance: Balance) -> None:
    """Fuel that is burnt has one sign throughout a block, and so has each flow of supply but for stocks."""
    items, own = balance.flows.items, balance.flows.nesting.own
    groups: dict[object, list[int]] = {}
    for at, item in enumerate(items):
        is_late = any(earlier.block == "final" and not earlier.is_blank for earlier in items[:at])
        if is_burnt(item) and item.meaning.kind != "bunkers":
            groups.setdefault((item.block, item.block != "final" and is_late and not balance.is_plain), []).append(at)
        elif item.block == "non_energy" or item.meaning.kind in ("adds", "takes", "bunkers") and item.meaning.code:
            groups[at] = [at] * (item.block != "memo")
    for rows in filter(None, groups.values()):
        values, first = own[rows], items[rows[0]]
        is_positive = first.meaning.kind == "adds" or first.block == "final" and balance.is_plain
        # In a tie, inputs are taken to be negative, as most balances have them.
        has_signs = first.block == "transformation" and not balance.is_plain
        sign = 1 if is_positive or (values > 0).sum() - (values < 0).sum() >= has_signs else -1
        for row, column in np.argwhere(values * sign < 0).tolist():
            item = items[rows[row]]
            message = (
                f"this figure is {'negative' if sign > 0 else 'positive'}, and the other fuel of {item.name} and the"
                f" rows like it is {'positive' if sign > 0 else 'negative'}. Give it the same sign, or 0."
            )
            if is_positive:
                message = f"this figure is negative, which {item.name} cannot be. Give 0 or more."
            balance.matrix.report.error("negative", message, _place(balance, item, column), "a figure's sign")


def _difference(check: Check, column: int, unit: str) -> str:
    total, parts = (float(values[column]) / scale(unit)[1] + 0 for values in (check.fit.total, check.fit.parts))
    return f"{total:,.7g} {unit}, and its parts add up to {parts:,.7g}"


def _worst(check: Check, wrong: np.ndarray) -> tuple[int, str]:
    """The column that differs most, and words for the others."""
    more = int(wrong.sum()) - 1
    column = int(np.argmax(abs(check.fit.total - check.fit.parts) * wrong))
    return column, f" {counted(more, 'more figure')} of it {'differs' if more == 1 else 'differ'}." if more else ""


def overcounted(balance: Balance, check: Check) -> np.ndarray:
    """The columns in which the sectors clearly exceed a total in final consumption."""
    total, fit = balance.flows.items[check.total], check.fit
    is_final = total.block == "final"
    return fit.wrong & (abs(fit.parts) > (1 + MOST_EXCESS) * abs(fit.total)) & is_final


def _is_rest_expected(check: Check, parts: list[Item]) -> bool:
    return not check.is_stated and check.fit.is_within and any(part.is_part for part in parts)


def _check_total_row(balance: Balance, check: Check) -> None:
    items, matrix = balance.flows.items, balance.matrix
    total, parts = items[check.total], [items[at] for at in check.parts]
    if check.surplus is not None and is_burnt(extra := items[check.surplus]):
        first = ("it is a part or a total of other rows, and would count twice", extra, "outside_scope")
        second = (
            f"it is burnt as well, and {total.name} is wrong and should best be corrected",
            total,
            "outside_scope",
        )
        raise _two_readings(extra, first, second, f"{total.name} adds up only without it")
    if not check.fit.wrong.any() or _is_rest_expected(check, parts):
        return
    column, others = _worst(check, check.fit.wrong)
    case, fuel = balance.column(column)
    figure = matrix.figures[total.index, case, fuel]  # type: ignore[index]
    has_rest = balance.flows.nesting.own[check.total][column] != 0
    outcome = "The parts count. Check the figures, and what each label means."
    if has_rest and is_burnt(total):
        outcome = f"The rest counts as {total.meaning.code}."
    elif has_rest and total.block == "final":
        outcome = "The rest is in no sector, so the estimate is incomplete."
    elif overcounted(balance, check).any():
        outcome = "Something may count twice, so the estimate is marked as incomplete. Check what each label means."
    message = (
        f"{balance.fuels[fuel].name} in {total.name} of {matrix.cases[case].year} is"
        f" {_difference(check, column, figure.unit)}: {_names(parts)}.{others} {outcome}"
    )
    matrix.report.once(
        "warning" if check.is_stated or not check.fit.is_within else "note", "stated_total", message, figure.place
    )


def _check_total_column(balance: Balance, check: Check) -> None:
    matrix, total = balance.matrix, balance.fuels[check.total]
    counting = [
        item.index
        for item in balance.flows.items
        if item.index is not None and (is_burnt(item) or item.block == "supply")
    ]
    wrong = check.fit.wrong & np.repeat(np.isin(np.arange(len(matrix.labels["flow"])), counting), len(matrix.cases))
    parts = [balance.fuels[at] for at in check.parts]
    if not wrong.any() or _is_rest_expected(check, parts):
        return
    column, others = _worst(check, wrong)
    flow, case = divmod(column, len(matrix.cases))
    figure = matrix.figures[flow, case, check.total]
    (row,) = (item for item in balance.flows.items if item.index == flow)
    outcome = "Check the figures, and that no fuel's column is missing."
    if total.meaning.code and balance.fuel_nesting.own[check.total][column]:
        outcome = f"The rest counts as {total.meaning.code}."
    message = (
        f"{total.name} in {row.name} of {matrix.cases[case].year} is"
        f" {_difference(check, column, figure.unit or matrix.one_unit)}: {_names(parts)}.{others} {outcome}"
    )
    matrix.report.once(
        "warning" if check.is_stated or not check.fit.is_within else "note", "stated_total", message, figure.place
    )


def _check_closing(balance: Balance) -> None:
    """Supply should equal the uses if there is a row for the statistical difference, or if it does for most fuels."""
    items, closing = balance.flows.items, balance.flows.supply.closing
    stated = [item for item in items if item.meaning.name == "statistical_difference"]
    is_cut = any(item.is_own and item.block == "memo" and not item.is_blank for item in items)
    if (
        not closing
        or is_cut
        or not closing.fit.wrong.any()
        or not stated
        and closing.fit.right < closing.fit.wrong.sum()
    ):
        return
    column, others = _worst(closing, closing.fit.wrong)
    case, fuel = balance.column(column)
    unit = next(each.unit for index, each in balance.matrix.figures.items() if index[1:] == (case, fuel) and each.unit)
    message = (
        f"{balance.fuels[fuel].name} does not close in {balance.matrix.cases[case].year}: its supply and its uses, with"
        f" any statistical difference, differ by {abs(closing.fit.parts[column]) / scale(unit)[1]:,.7g} {unit}.{others} Check the"
        " figures, and that no row is missing or is a total of others."
    )
    balance.matrix.report.once("warning", "stated_total", message, _place(balance, (stated or items)[0], column))


def _look_for_unlabelled_totals(balance: Balance) -> None:
    items, nesting = balance.flows.items, balance.flows.nesting
    rows = [
        at for at, item in enumerate(items) if is_burnt(item) and at not in nesting.totals and nesting.own[at].any()
    ]
    for place, at in enumerate(rows):
        item = items[at]
        for other in rows[:place]:
            is_same = (items[other].meaning, items[other].block) == (item.meaning, item.block) and not item.is_own
            if is_same and (fit := balance.amounts.fit(at, [other])).is_no_chance and fit.is_exact and not fit.gap:
                first, second = (
                    ("it repeats that row", item, "outside_scope"),
                    ("it is more fuel", item, item.meaning.code),
                )
                raise _two_readings(item, first, second, f"it has the figures of {items[other].name}")
        for run in (rows[place + 1 :], rows[:place][::-1]):
            if not (parts := [items[part] for part in _adding_up(balance, at, run, item.is_own)]):
                continue
            if item.meaning.note and item.meaning.is_group and not item.is_own:
                readings = (
                    ("it is their total", item, "outside_scope"),
                    ("it stands beside them", item, item.meaning.code),
                )
                raise _two_readings(item, *readings, f"it is the sum of {_names(parts)}")
            row = labels_rows([(item.label.text, "total")], header=False)
            message = f"{item.name} is the sum of {_names(parts)}, and is added to them. If it is their total, add this row to labels: {row}"
            balance.matrix.report.once("warning", "total_row", message, item.place)


def _adding_up(balance: Balance, total: int, run: list[int], is_suspect: bool) -> list[int]:
    """The first rows of a run, if they add up to another beyond chance."""
    for end in range(2, len(run) + 1):
        fit = balance.amounts.fit(total, run[:end])
        if not fit.is_within or fit.unstated:
            break
        if fit.is_exact and fit.is_no_chance and fit.gap < 1e-3 and (is_suspect or fit.right > 1):
            return run[:end]
    return []
