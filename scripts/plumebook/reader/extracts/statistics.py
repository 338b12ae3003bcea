"""National statistics: population, energy, production and protein."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader.extracts.base import Cells, Extract, matches
from plumebook.reader.layout import Block, filled


def _code(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """The code of a cell that Eurostat wrote as "code:label"."""
    return pc.replace_substring_regex(column, r":.*", "")


def world_bank(file: Extract) -> Iterator[Block]:
    rows = filled(file.column("Country Code"))
    if file.has("Indicator Code") or file.has("Series Code"):
        rows &= matches(file.column("Indicator Code", "Series Code"), r"^SP\.POP\.TOTL$")
        if not rows.any():
            file.note("It has no total population (SP.POP.TOTL), and is left out.", "warning")
    cells: dict[str, Cells] = {"extract": "world_bank", "region": file.column("Country Code"), "unit": "people"}
    if file.has("Year", "Value"):
        yield file.block("extract_rows", rows, year=file.column("Year"), value=file.column("Value"), **cells)
    else:
        yield file.by_year(file.header, rows, **cells)


def eurostat(file: Extract) -> Iterator[Block]:
    value = file.column("OBS_VALUE")
    is_secret = matches(file.column("CONF_STATUS"), "^c") | matches(
        file.column("OBS_FLAG", "OBS_STATUS"), "^[a-z]?c[a-z]?(:|$)"
    )
    value = pc.if_else(pa.array(is_secret & ~filled(value)), "C", value)
    region, year = _code(file.column("geo", "reporter", "decl")), file.column("TIME_PERIOD")
    annual = matches(year, r"^\d{4}$")
    cells: dict[str, Cells] = {"region": region, "year": year, "value": value}
    if file.has("nrg_bal", "siec"):
        cells |= {"first_code": _code(file.column("nrg_bal")), "second_code": _code(file.column("siec"))}
        yield file.block("extract_rows", annual, extract="eurostat_energy", unit=_code(file.column("unit")), **cells)
    elif file.has("indicators") and (file.has("prccode") or file.has("product")):
        product, indicator = _code(file.column("prccode", "product")), _code(file.column("indicators"))
        keys = list(zip(region.to_pylist(), product.to_pylist(), strict=True))
        is_unit = matches(indicator, "^QNTUNIT$")
        units = {
            key: unit for key, unit, wanted in zip(keys, value.to_pylist(), is_unit, strict=True) if wanted and unit
        }
        unit = pa.chunked_array([[units.get(key, "") for key in keys]], pa.string())
        rows = annual & matches(indicator, "^PRODQNT$")
        yield file.block("extract_rows", rows, extract="prodcom", first_code=product, unit=unit, **cells)
    else:
        file.note("It is neither an energy balance nor Prodcom, and is left out.", "warning")


def faostat(file: Extract) -> Iterator[Block]:
    import pycountry

    areas = zip(file.column("Area").to_pylist(), file.column("Area Code (M49)").to_pylist(), strict=True)
    by_number = {int(country.numeric): country.alpha_3 for country in pycountry.countries}
    # FAOSTAT's "China" (159) is the sum of four areas; "China, mainland" (156) is the ISO country.
    regions = [
        by_number.get(int(code.strip("'")), f"{name} (group)") if code.strip("'").isdigit() else name
        for name, code in areas
    ]
    cells: dict[str, Cells] = {"region": pa.chunked_array([regions], pa.string()), "unit": file.column("Unit")}
    cells |= {"extract": "faostat", "first_code": file.column("Element"), "second_code": file.column("Item")}
    rows = matches(file.column("Element"), r"^(production|protein supply quantity \(g.*)$")
    if (left_out := int((~rows & filled(file.column("Element"))).sum())) > 0:
        file.note(f"{left_out} rows are neither production nor protein supply per person, and are left out.")
    if file.has("Year", "Value"):
        yield file.block("extract_rows", rows, year=file.column("Year"), value=file.column("Value"), **cells)
    else:
        yield file.by_year(file.header, rows, **cells)
