"""Table 10 of the common reporting tables: the emissions of every year up to the one that is exported."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from plumebook.crt_layout import BASKETS, GASES, codes_of
from plumebook.exports.crt_summary_rows import (
    COLUMN_OF,
    indirect,
    is_complete_memo_item,
    is_memo,
    summary_rows,
    totals_by_year,
)
from plumebook.exports.figures import KT, Figures
from plumebook.exports.sheets import Book, Cell, figure, total
from plumebook.years import spans

Lines = Iterator[list[Any]]
(LAND_USE,) = codes_of("land_use")


def write(book: Book, figures: Figures) -> None:
    trends = Trends(figures)
    if not trends.years:
        return
    sheets = [("all gases, in kt CO2e", trends.by_category("CO2e"))]
    sheets += [(f"{gas}, in kt", trends.by_category(gas)) for gas in GASES]
    sheets += [("fluorinated gases", trends.fluorinated()), ("summary, in kt CO2e", trends.summary())]
    change = f"Change from {trends.base_year} to {trends.years[-1]} (%)"
    remark = f" Left out, since they lack a sector: {spans(trends.left_out)}." if trends.left_out else ""
    for number, (title, lines) in enumerate(sheets, 1):
        headings = ["Category", f"Base year ({trends.base_year})", *map(str, trends.years), change, "Incomplete"]
        book.table(f"Table10s{number}", f"Table 10: emission trends of {title}.{remark}", headings, lines)


class Trends:
    def __init__(self, figures: Figures) -> None:
        last = figures.chosen.get("year")
        if last is not None:
            figures = Figures(figures.warehouse, {key: figures.chosen[key] for key in ("inventory", "region")})
        self.figures, self.totals = figures, totals_by_year(figures)
        years = sorted(year for year in self.totals if last is None or year <= last)
        self.years = [year for year in years if not self.totals[year]["lacking_sectors"]] or years
        self.left_out = sorted(set(years) - set(self.years))
        (choices,) = figures.warehouse.select("dim_inventory", inventory=figures.chosen["inventory"])
        self.base_year = choices["base_year"] or min(self.years, default=0)
        self.is_national = all(self.totals[year]["is_national"] for year in self.years[-1:])
        self.categories = {
            (row["year"], row["code"], row["gas"]): row for row in figures.rows("fct_category_totals", pool="CO2e")
        }
        self.indirect = indirect(figures)

    def by_category(self, gas: str) -> Lines:
        for code, name in summary_rows(self.figures, self.is_national):
            yield self._line(name, partial(self._amount, code=code, gas=gas), code, gas)
        yield self._line(f"{self._whole} without LULUCF", partial(self._without_land_use, gas=gas), "total", gas)
        yield self._line(f"{self._whole} with LULUCF", partial(self._amount, code="total", gas=gas), "total", gas)
        if gas == "CO2e":
            yield from self._indirect()

    def fluorinated(self) -> Lines:
        for basket in BASKETS:
            yield self._line(f"{basket} (kt CO2e)", partial(self._co2e, code="total", gas=basket), "total", basket)
            for gas in (gas for gas, column in COLUMN_OF.items() if column == basket):
                masses = {year: row for year in self.totals if (row := self.categories.get((year, "total", gas)))}
                if any(row["emissions_t"] is not None for row in masses.values()):
                    yield self._line(f"{gas} (kt)", partial(self._amount, code="total", gas=gas), "total", gas)

    def summary(self) -> Lines:
        for gas in GASES:
            without = partial(self._without_land_use, gas=gas, amount=self._co2e)
            yield self._line(f"{gas} without LULUCF", without, "total", gas)
            yield self._line(f"{gas} with LULUCF", partial(self._co2e, code="total", gas=gas), "total", gas)
        for basket in BASKETS:
            yield self._line(basket, partial(self._co2e, code="total", gas=basket), "total", basket)
        yield self._line(f"{self._whole} without LULUCF", partial(self._without_land_use, gas="CO2e"), "total")
        yield self._line(f"{self._whole} with LULUCF", partial(self._co2e, code="total", gas="CO2e"), "total")
        yield from self._indirect()
        for code in codes_of("sector"):
            yield self._line(self.figures.name(code), partial(self._co2e, code=code, gas="CO2e"), code)

    @property
    def _whole(self) -> str:
        return "Total" if self.is_national else "Sum (not a national total)"

    def _indirect(self) -> Lines:
        for gas in reversed(GASES):
            if any((year, gas) in self.indirect for year in self.years):
                yield self._line(f"Indirect {gas}", lambda year: self.indirect.get((year, gas)))  # noqa: B023
        if any(isinstance(self.indirect.get((year, "CO2")), float) for year in self.years):
            for name, whole in (("without", self._without_land_use), ("with", partial(self._co2e, code="total"))):

                def with_indirect(year: int) -> Cell:
                    co2 = self.indirect.get((year, "CO2"))
                    return None if co2 is None else total([whole(year, gas="CO2e"), co2])  # noqa: B023

                yield self._line(f"{self._whole} {name} LULUCF, with indirect CO2", with_indirect, "total")

    def _co2e(self, year: int, code: str, gas: str) -> Cell:
        return self.figures.cell(year, code, "co2e", gas)

    def _amount(self, year: int, code: str, gas: str) -> Cell:
        """In kt of the gas. Its keys are those of Summary 2."""
        co2e = self._co2e(year, code, gas)
        if gas == "CO2e" or isinstance(co2e, str):
            return co2e
        row = self.categories.get((year, code, gas))
        return figure(row, per=KT) if row else self.figures.cell(year, code, "emissions", gas)

    def _without_land_use(self, year: int, gas: str, amount: Callable[[int, str, str], Cell] | None = None) -> Cell:
        if gas == "CO2e":
            return self.totals[year]["without_land_use_t"] / KT if year in self.totals else None
        return total((amount or self._amount)(year, code, gas) for code in codes_of("sector") if code != LAND_USE)

    def _line(self, name: str, of_year: Callable[[int], Cell], code: str = "", gas: str = "CO2e") -> list[Any]:
        """A change from or to an incomplete figure is not given."""
        base, latest = of_year(self.base_year), of_year(self.years[-1])
        lacking = [year for year in self.totals if code and not self._is_complete(year, code, gas)]
        change = None
        if isinstance(base, float) and isinstance(latest, float) and base and self.base_year < self.years[-1]:
            change = None if {self.base_year, self.years[-1]} & set(lacking) else 100 * (latest - base) / base
        shown = spans([year for year in lacking if year in (self.base_year, *self.years)])
        return [name, base, *map(of_year, self.years), change, shown or None]

    def _is_complete(self, year: int, code: str, gas: str) -> bool:
        if is_memo(code):
            return is_complete_memo_item(self.figures, year, code, gas)
        if code == "total" and self.totals[year]["lacking_sectors"]:
            return False
        gases = [each for each, column in COLUMN_OF.items() if column == gas] or [gas]
        return all(row["is_complete"] for each in gases if (row := self.categories.get((year, code, each))))
