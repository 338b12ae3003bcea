"""The compiler's own words, from the table explanations, and the figures that each speaks of."""

from collections import defaultdict
from collections.abc import Iterator

from plumebook.crt_layout import BASKET_OF, is_within
from plumebook.warehouse import Row, Warehouse

# What the import writes for a key that the submission does not explain
AS_SUBMITTED = "as submitted"


class Explanations:
    """Those of one inventory and region, about one thing."""

    def __init__(self, warehouse: Warehouse, inventory: str, region: str, about: str) -> None:
        rows = warehouse.select("fct_explanations", inventory=inventory, about=about)
        self.rows = [row for row in rows if row["region"] in (None, region)]
        self._by_code = defaultdict(list)
        for row in self.rows:
            self._by_code[row["code"]].append(row)

    def at_or_above(self, year: int, code: str, gas: str) -> Iterator[Row]:
        """The finest category first."""
        while code:
            yield from (row for row in self._by_code.get(code, ()) if _fits(row, year, gas))
            code = code.rpartition(".")[0]

    def below(self, year: int, code: str, gas: str) -> Iterator[Row]:
        for own, rows in self._by_code.items():
            if own != code and is_within(own, code):
                yield from (row for row in rows if _fits(row, year, gas))


def _fits(row: Row, year: int, gas: str) -> bool:
    """A gas and its basket speak of each other, and every gas is a part of CO2e."""
    own = row["gas"]
    is_gas = own is None or gas in (own, "CO2e") or _is_in(own, gas) or _is_in(gas, own)
    return is_gas and row["year"] in (None, year)


def _is_in(gas: str, basket: str) -> bool:
    return gas in BASKET_OF and basket in (BASKET_OF[gas], "F-gases")
