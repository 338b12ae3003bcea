"""National statistics: population, energy, production and protein."""

from collections.abc import Iterator
from itertools import compress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader.blocks import Block
from plumebook.reader.extracts.base import Cells, Extract, left_out
from plumebook.reader.grid import filled, matches
from plumebook.reader.limits import Unreadable


def _code(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """The code of a cell that Eurostat wrote as "code:label"."""
    return pc.replace_substring_regex(column, r":.*", "")


def world_bank(file: Extract) -> Iterator[Block]:
    everyone = filled(file.column("Country Code"))
    codes, names = (
        file.column("Indicator Code", "Series Code"),
        file.column("Indicator Name", "Series Name", "Indicator"),
    )
    is_population = np.where(
        filled(codes), matches(codes, r"^SP\.POP\.TOTL$"), matches(names, "^(population, total)?$")
    )
    cells: dict[str, Cells] = {"extract": "world_bank", "region": file.column("Country Code")}
    if not (everyone & is_population).any():
        file.note("It has no total population (SP.POP.TOTL), and is left out.", "warning")
    yield file.figures(everyone & is_population, unit="people", **cells)
    yield left_out(file.figures(everyone & ~is_population, **cells), "indicators other than SP.POP.TOTL")


def eurostat_tsv(file: Extract) -> Iterator[Block]:
    raise Unreadable("it is Eurostat's TSV download, which is not read. Download the same data as SDMX-CSV.")


def eurostat(file: Extract) -> Iterator[Block]:
    value = file.column("OBS_VALUE")
    is_secret = matches(file.column("CONF_STATUS"), "^c") | matches(
        file.column("OBS_FLAG", "OBS_STATUS"), "^[a-z]?c[a-z]?(:|$)"
    )
    value = pc.if_else(pa.array(is_secret & ~filled(value)), "C", value)
    region, year = _code(file.column("geo", "reporter", "decl")), file.column("TIME_PERIOD")
    annual = matches(year, r"^\d{4}$")
    cells: dict[str, Cells] = {"region": region, "year": year, "value": value}
    if not annual.all():
        yield left_out(file.block("extract_rows", ~annual, region=region, value=value), "periods that are not years")
    if any(
        matches(_code(file.column(name)), " |^[A-Z](?-i:[a-z]{4})").any() for name in ("nrg_bal", "siec", "indicators")
    ):
        raise Unreadable("it has Eurostat's labels and not its codes. Download it again with codes, or with both.")
    if file.has("nrg_bal", "siec"):
        cells |= {"first_code": _code(file.column("nrg_bal")), "second_code": _code(file.column("siec"))}
        dataset = file.column("DATAFLOW", "STRUCTURE_ID")
        is_balance = ~filled(dataset) | matches(dataset, r"\bNRG_BAL_[CS]\b")
        kind = pa.chunked_array([pc.if_else(pa.array(is_balance), "eurostat_energy", "eurostat_survey")])
        yield file.block("extract_rows", annual, extract=kind, unit=_code(file.column("unit")), **cells)
    elif file.has("indicators") and (file.has("prccode") or file.has("product")):
        product, indicator = _code(file.column("prccode", "product")), _code(file.column("indicators"))
        keys = list(zip(region.to_pylist(), product.to_pylist(), strict=True))
        is_unit = matches(indicator, "^QNTUNIT$")
        units = {
            key: unit for key, unit, wanted in zip(keys, value.to_pylist(), is_unit, strict=True) if wanted and unit
        }
        unit = pa.chunked_array([[units.get(key, "") for key in keys]], pa.string())
        # A row of its own says that a quantity is confidential.
        cases = list(zip(keys, year.to_pylist(), strict=True))
        is_quantity = annual & matches(indicator, "^PRODQNT$")
        is_flagged = annual & matches(indicator, "^PQNTFLAG$") & matches(value, "^:? ?C$")
        flagged, known = (set(compress(cases, rows)) for rows in (is_flagged, is_quantity & matches(value, "[1-9]")))
        is_secret = np.array([case in flagged and case not in known for case in cases], dtype=bool)
        cells |= {"extract": "prodcom", "first_code": product, "value": pc.if_else(is_secret, "C", value)}
        yield file.block("extract_rows", np.where(is_secret, is_flagged, is_quantity), unit=unit, **cells)
        others = file.block("extract_rows", annual & ~is_quantity & matches(value, r"^\d"), **cells)
        yield left_out(others, "indicators other than PRODQNT")
    else:
        file.note("It is neither an energy balance nor Prodcom, and is left out.", "warning")


def faostat(file: Extract) -> Iterator[Block]:
    item, element = file.column("Item"), file.column("Element")
    cpc = pc.utf8_trim(file.column("Item Code (CPC)"), "'")
    own = pc.utf8_trim(file.column("Item Code", "Item Code (FAO)", "Item Code (FBS)"), "'S")
    code = pc.if_else(
        filled(own), pc.binary_join_element_wise("fao", own, ":"), pc.binary_join_element_wise("cpc", cpc, ":")
    )
    cells: dict[str, Cells] = {
        "region": _areas(file),
        "unit": file.column("Unit"),
        "first_code": code,
        "second_code": item,
    }
    elements = file.column("Element Code")
    is_production = matches(elements, "^551[016]$") | matches(element, "^production$")
    is_protein = matches(elements, "^674$") | matches(element, r"^protein supply quantity \(g")
    yield file.figures(is_production, extract="faostat", **cells)
    yield file.figures(is_protein, extract="faostat_protein", **cells)
    if (others := filled(element) & ~is_production & ~is_protein).any():
        file.note(f"{int(others.sum())} rows are neither production nor protein supply per person, and are left out.")
        names = ", ".join(sorted(pc.unique(pc.if_else(filled(elements), elements, element).filter(others)).to_pylist()))
        yield left_out(file.figures(others, region=cells["region"], unit=cells["unit"]), f"other elements: {names}")


def _areas(file: Extract) -> pa.ChunkedArray:
    """FAOSTAT's "China" (351, or 159 in M49) is the sum of four areas, of which "China, mainland" is the ISO country."""
    import pycountry

    by_number = {int(country.numeric): country.alpha_3 for country in pycountry.countries}
    columns = [file.column("Area"), file.column("Area Code (M49)"), file.column("Area Code", "Area Code (FAO)")]
    areas = pc.binary_join_element_wise(*columns, "\t")
    distinct = pc.unique(areas)
    has_mainland = matches(distinct, "^China, mainland").any()
    regions = []
    for name, m49, own in (text.replace("\t'", "\t").rsplit("\t", 2) for text in distinct.to_pylist()):
        is_group = m49.isdigit() or name == "China" and has_mainland or own.isdigit() and int(own) >= 5000
        regions.append(m49.isdigit() and by_number.get(int(m49)) or (f"{name} (group)" if is_group else name))
    return pa.array(regions, pa.string()).take(pc.index_in(areas, distinct))
