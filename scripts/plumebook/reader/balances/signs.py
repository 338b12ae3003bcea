"""The signs of a balance, as its totals of supply and its closing show them."""

from dataclasses import dataclass, field
from itertools import product

import numpy as np

from plumebook.reader.balances.items import Item
from plumebook.reader.balances.meanings import primary_fuels
from plumebook.reader.balances.nesting import Check, Nesting
from plumebook.reader.balances.sums import TOLERANCE, Amounts, Fit

STOCK = "stock_change"


@dataclass
class Supply:
    """`effects` is what each figure adds to the fuel that is available. Stocks have the sign that they were given."""

    effects: np.ndarray
    checks: list[Check] = field(default_factory=list)
    closing: Check | None = None
    # 1 if a positive stock change adds to supply, -1 if it takes from it, and 0 if the totals do not tell.
    stock_sign: int = 0

    @property
    def misfit(self) -> int:
        return sum(int(check.fit.wrong.sum()) for check in [*self.checks, self.closing] if check)


def read_supply(items: list[Item], amounts: Amounts, nesting: Nesting, fuels: np.ndarray) -> Supply:
    own = nesting.own
    power = own[[item.meaning.kind == "power" and item.block == "transformation" for item in items]]
    input_sign = 1 if (power > 0).sum() > (power < 0).sum() else -1
    found = Supply(np.array([_effect(item, own[at], fuels, input_sign) for at, item in enumerate(items)]))
    counted = [at for at in range(len(items)) if found.effects[at].any()]
    supplied = [at for at in counted if items[at].block == "supply"]
    for place, check in enumerate(nesting.checks):
        # A total of demand is the uses less what is made, whatever their signs.
        uses = [at for at in counted if at not in supplied]
        is_open = check.fit.wrong.any() and items[check.total].meaning.kind == "total"
        for rows in filter(None, (uses, [at for at in uses if at < check.total])) if is_open else ():
            demand, _ = _best(items, amounts, found.effects, rows, check.total, sign=-1)
            if demand.fit.is_exact:
                nesting.checks[place] = demand
    if not any(items[at].meaning.kind != "bunkers" for at in supplied):
        return found
    votes = 0
    for at, item in enumerate(items):
        if item.meaning.name in ("supply", "available") and item.block != "memo" and amounts.values[at].any():
            above = [other for other in counted if other < at and items[other].block not in ("final", "non_energy")]
            before_use = [other for other in counted if items[other].block not in ("final", "non_energy")]
            tried = [_best(items, amounts, found.effects, rows, at) for rows in (above, supplied, before_use) if rows]
            check, vote = min(tried, key=lambda pair: pair[0].fit.wrong.sum())
            found.checks.append(check)
            votes += vote
    found.closing, vote = _best(items, amounts, found.effects, counted, None)
    found.stock_sign = int(np.sign(votes or vote))
    return found


def _effect(item: Item, values: np.ndarray, fuels: np.ndarray, input_sign: int) -> np.ndarray:
    kind = item.meaning.kind
    if item.block == "memo":
        return np.zeros_like(values)
    if kind in ("adds", "signed", "reversed", "either"):
        return values
    if item.block == "output":
        return abs(values)
    if item.block != "transformation" or kind == "power":
        return -abs(values)
    is_feed, is_product = (np.isin(fuels, list(codes)) for codes in (item.meaning.feed, item.meaning.products))
    if (values < 0).any():
        largest_feed = values[abs(values * is_feed).argmax()] if values[is_feed].any() else input_sign
        return values * -np.sign(largest_feed)
    # Without signs, a plant takes in its feed and gives out the rest.
    is_input = (
        is_feed | np.isin(fuels, primary_fuels())
        if values[is_feed | is_product].any()
        else np.full(len(values), input_sign > 0)
    )
    return np.where(is_input, -values, values)


def _best(
    items: list[Item], amounts: Amounts, effects: np.ndarray, rows: list[int], total: int | None, sign: int = 1
) -> tuple[Check, int]:
    """The signs under which the rows come nearest to a total, or to zero, and how strongly that favours a stock's sign."""
    terms: dict[tuple[str, tuple[int, ...]], np.ndarray] = {}
    parts: dict[tuple[str, tuple[int, ...]], np.ndarray]
    for at in rows:
        meaning = items[at].meaning
        if meaning.code == STOCK:
            parts = {(STOCK, (1, -1)): effects[at] * (-1 if meaning.kind == "reversed" else 1)}
        elif meaning.kind == "either":
            parts = {(meaning.name, (1, -1) if total is None else (1, -1, 0)): effects[at]}
        elif meaning.kind == "bunkers" or meaning.kind == "takes" and meaning.code != "exports" and total is not None:
            parts = {(meaning.name, (1, 0)): effects[at]}
        elif items[at].block in ("transformation", "output"):
            # Some publishers count what is made under production as well.
            parts = {("", (1,)): np.minimum(effects[at], 0), ("made", (1, 0)): np.maximum(effects[at], 0)}
        else:
            parts = {("", (1,)): effects[at]}
        for name, values in parts.items():
            terms[name] = terms.get(name, 0) + values
    signs = np.array(list(product(*(allowed for _, allowed in terms))))
    sums = sign * signs @ np.array(list(terms.values()))
    involved = rows if total is None else [*rows, total]
    target = np.zeros(effects.shape[1]) if total is None else amounts.values[total]
    is_filled = amounts.values[involved] != 0
    bases = np.where(
        is_filled, amounts.bases[involved], amounts.bases[involved].max(axis=0, where=is_filled, initial=0)
    )
    compared = (bases == bases[0]).all(axis=0) & is_filled.any(axis=0) & (total is None or amounts.slack[total] > 0)
    slack = amounts.slack[involved].sum(axis=0) + TOLERANCE * abs(amounts.values[involved]).max(axis=0)
    is_wrong = compared & (abs(sums - target) > slack)
    wrong = is_wrong.sum(axis=1)
    best = int(np.lexsort((abs(sums - target)[:, compared].sum(axis=1), wrong))[0])
    vote = 0
    if (STOCK, (1, -1)) in terms:
        stock = signs[:, list(terms).index((STOCK, (1, -1)))]
        vote = int(wrong[stock < 0].min() - wrong[stock > 0].min())
    return Check(-1 if total is None else total, rows, Fit(target, sums[best], compared, is_wrong[best]), True), vote
