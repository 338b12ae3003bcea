"""Table 5.A: deposits, their MCF and the CH4 recovered. No factor can make one year's deposits give its emission."""

from collections.abc import Iterator

from plumebook.crt_layout import GASES, of_table
from plumebook.importing.cells import Figure, Place, Year
from plumebook.importing.lines import Cells, cells_of, positive

ROWS = of_table("crt_inputs", "Table5.A")
CODE = of_table("crt_tables", "Table5.A")[0]["code"]
GAS = next(column["gas"] for column in of_table("crt_columns", "Table5.A") if column["quantity"] == "emissions")


def _figure(year: Year, row: Cells) -> Figure | None:
    """A kind of site takes its parent's figure if the seed says so, and the table does not divide the parent."""
    siblings = {other["code"] for other in ROWS if other["code"].startswith(f"{row['otherwise']}.")}
    is_undivided = row["otherwise"] and not any(year.number(code, row["quantity"]) for code in siblings)
    return is_undivided and year.get(row["otherwise"], row["quantity"]) or year.get(row["code"], row["quantity"])


def rows(years: list[Year]) -> Iterator[tuple[str, Year, Cells, Figure]]:
    """The table, the year, the cells and the figure of each row, for the sites that take waste in some year."""
    numbers = {
        (row["line"], row["quantity"])
        for row in ROWS
        for year in years
        if (figure := _figure(year, row)) and (figure.number > 0 or row["role"] == "recovered" and figure.number)
    }
    for row in ROWS:
        if not {(row["line"], "activity"), (row["line"], row["quantity"])} <= numbers:
            continue
        for year in years:
            figure = _figure(year, row)
            if row["role"] == "parameter":
                figure = figure if figure and 0 < figure.number <= float(row["maximum"]) else None
            elif row["role"] == "recovered":
                figure = positive(figure) or Figure(0.0, "none is deducted in this year")
            elif figure and figure.number < 0:
                figure = Figure("NE", f"{figure.place}, which is negative")
            if figure:
                yield row["input_table"], year, cells_of(row["input_cells"]), figure


def without_deposits(years: list[Year]) -> list[str]:
    """The kinds of site that emit, and take no waste in any of the years."""
    return [
        row["code"]
        for row in ROWS
        if row["role"] == "deposits"
        and any(year.number(row["code"], "emissions", gas) for year in years for gas in GASES)
        and not any((figure := _figure(year, row)) and figure.number > 0 for year in years)
    ]


def places(years: list[Year]) -> set[Place]:
    """The cells of Table 5.A that those rows give, with the rows above them."""
    given = [cells for _, _, cells, _ in rows(years)]
    return {
        Place(code, "", "", row["quantity"], "")
        for row in ROWS
        if cells_of(row["input_cells"]) in given
        for code in (row["code"], row["code"].rpartition(".")[0])
    }
