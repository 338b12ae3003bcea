"""Recognises publishers' files by their content, and lays their figures out in rows. Staging models clean them."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.layout import Block, constant, filled, header_year
from plumebook.reader.limits import Unreadable
from plumebook.reader.schema import tables
from plumebook.reader.spellings import fold

Cells: TypeAlias = pa.ChunkedArray | str


@dataclass
class Extract:
    """A grid from its header row on, with what the user's `extracts` table says about it."""

    grid: Grid
    start: int
    stated: dict[str, str]
    findings: Findings

    @property
    def header(self) -> list[str]:
        return self.grid.head[self.start]

    def has(self, *names: str) -> bool:
        return set(map(fold, names)) <= set(map(fold, self.header))

    def at(self, index: int) -> pa.ChunkedArray:
        return self.grid.columns[index][self.start + 1 :]

    def column(self, *names: str) -> pa.ChunkedArray:
        """The first of the named columns that the file has; blank if it has none."""
        folded = list(map(fold, self.header))
        found = [folded.index(fold(name)) for name in names if fold(name) in folded]
        return self.at(found[0]) if found else constant("", len(self.at(0)))

    def block(self, table: str, rows: pa.ChunkedArray | np.ndarray, **cells: Cells) -> Block:
        size = len(self.at(0))
        columns = {name: constant(value, size) if isinstance(value, str) else value for name, value in cells.items()}
        block = Block(tables()[table], self.grid.file, columns, self.grid.lines[self.start + 1 :], self.grid.delimiter)
        block.keep(rows if isinstance(rows, np.ndarray) else filled(rows))
        return block

    def by_year(self, header: list[str], rows: np.ndarray, **cells: Cells) -> Block:
        """One block from the columns that `header` gives a year."""
        parts = [
            self.block("extract_rows", rows & filled(self.at(index)), year=year, value=self.at(index), **cells)
            for index, text in enumerate(header)
            if (year := header_year(re.sub(r"^Last Inventory Year \((\d+)\)$", r"\1", text)))
        ]
        if not parts:
            raise Unreadable("it looks like a publisher's extract, but has no columns for years. Download it again.")
        return _joined(parts)

    def note(self, message: str, severity: str = "note") -> None:
        self.findings.add(severity, "extract", message, self.grid.file)


def _joined(parts: list[Block]) -> Block:
    first = parts[0]
    first.cells = {
        name: pa.chunked_array([chunk for part in parts for chunk in part.cells[name].chunks], pa.string())
        for name in first.cells
    }
    first.lines = np.concatenate([part.lines for part in parts])
    return first


def _code(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """The code of a cell that Eurostat wrote as "code:label"."""
    return pc.replace_substring_regex(column, r":.*", "")


def _is(column: pa.ChunkedArray, pattern: str) -> np.ndarray:
    return pc.match_substring_regex(column, pattern, ignore_case=True).to_numpy(zero_copy_only=False)


def _unfccc(file: Extract) -> Iterator[Block]:
    title = " ".join(cell for row in file.grid.head[: file.start] for cell in row)
    gas, unit = re.search(r"Gas: ([^|]+?)\s*\|", title), re.search(r"Unit: ([^|]+?)\s*(\||Year|$)", title)
    if not gas or not unit or "other(s)" in gas[1] or "aggregate" in gas[1].lower():
        raise Unreadable("its title must name one gas and a unit. Download one gas at a time, with the title rows.")
    file.note('The column "Base year" is left out, since it is not one calendar year for all Parties.')
    years = file.grid.head[file.start - 1]
    cells = {"region": file.at(0), "first_code": file.at(1), "gas": gas[1], "unit": unit[1]}
    block = file.by_year(years, filled(file.at(1)), extract="unfccc", **cells)
    labels = pc.unique(block.cells["first_code"])
    codes = pa.array([spellings.category_code(label) for label in labels.to_pylist()], pa.string())
    block.cells["second_code"] = block.cells["first_code"]
    block.cells["first_code"] = codes.take(pc.index_in(block.cells["first_code"], labels))
    yield block


def _nfr(file: Extract) -> Iterator[Block]:
    above = {fold(row[0]): row[1] for row in file.grid.head[: file.start]}
    if not above.get("year") and not header_year(file.grid.name):
        file.note("This sheet has no year, and is left out.")
        return
    common = {
        "region": file.stated.get("region") or above.get("country", ""),
        "year": above.get("year") or file.grid.name,
    }
    if not common["region"]:
        raise Unreadable("it names no country. Fill in cell B4, or give the file a region in extracts.")
    in_total = pa.array([row["nfr_code"] for row in seed("nfr_rows") if row["is_in_total"] == "true"])
    rows = pc.is_in(file.at(1), in_total).to_numpy(zero_copy_only=False)
    dotted = pa.chunked_array([[spellings.category_code(re.sub(r"\(i+\)$", "", c)) for c in file.at(1).to_pylist()]])
    parts = []
    for index, (name, unit) in enumerate(zip(file.grid.head[file.start - 1], file.header, strict=True)):
        cells: dict[str, Cells] = {"first_code": file.at(1), "second_code": name.lower(), "gas": "", "unit": unit}
        if fold(name).startswith("otheractivityspec") and index + 1 < len(file.header):
            is_volume = _is(file.at(index + 1), r"^m(3|³)") & _is(file.at(1), "^5D[12]$")
            kind, keep, cells["unit"] = "nfr_volume", is_volume, "m3"
        elif index < 4 or not unit or not name or fold(name).startswith("total"):
            continue
        elif unit.startswith("TJ"):
            kind, keep = "nfr_fuel", rows
        else:
            kind, keep, cells["gas"], cells["first_code"] = "nfr_emission", rows, " ".join(name.split()), dotted
        # NR (not relevant) is the template's key for years before a pollutant had to be reported.
        keep = keep & filled(file.at(index)) & ~_is(file.at(index), "^NR$")
        parts.append(file.block("extract_rows", keep, extract=kind, value=file.at(index), **common, **cells))
    if parts:
        yield _joined(parts)


def _world_bank(file: Extract) -> Iterator[Block]:
    rows = filled(file.column("Country Code"))
    if file.has("Indicator Code") or file.has("Series Code"):
        rows &= _is(file.column("Indicator Code", "Series Code"), r"^SP\.POP\.TOTL$")
        if not rows.any():
            file.note("It has no total population (SP.POP.TOTL), and is left out.", "warning")
    cells: dict[str, Cells] = {"extract": "world_bank", "region": file.column("Country Code"), "unit": "people"}
    if file.has("Year", "Value"):
        yield file.block("extract_rows", rows, year=file.column("Year"), value=file.column("Value"), **cells)
    else:
        yield file.by_year(file.header, rows, **cells)


def _lcp(file: Extract) -> Iterator[Block]:
    columns = {"region": "countryName", "year": "reportingYear", "first_code": "LCPInspireId"}
    columns |= {"second_code": "featureType", "unit": "unit", "value": "featureValue"}
    rows = filled(file.column("featureValue")) & ~_is(file.column("featureType"), "Characteristics")
    yield file.block("extract_rows", rows, extract="lcp", **{to: file.column(name) for to, name in columns.items()})


def _eurostat(file: Extract) -> Iterator[Block]:
    value = file.column("OBS_VALUE")
    is_secret = _is(file.column("CONF_STATUS"), "^c") | _is(
        file.column("OBS_FLAG", "OBS_STATUS"), "^[a-z]?c[a-z]?(:|$)"
    )
    value = pc.if_else(pa.array(is_secret & ~filled(value)), "C", value)
    region, year = _code(file.column("geo", "reporter", "decl")), file.column("TIME_PERIOD")
    annual = _is(year, r"^\d{4}$")
    cells: dict[str, Cells] = {"region": region, "year": year, "value": value}
    if file.has("nrg_bal", "siec"):
        cells |= {"first_code": _code(file.column("nrg_bal")), "second_code": _code(file.column("siec"))}
        yield file.block("extract_rows", annual, extract="eurostat_energy", unit=_code(file.column("unit")), **cells)
    elif file.has("indicators") and (file.has("prccode") or file.has("product")):
        product, indicator = _code(file.column("prccode", "product")), _code(file.column("indicators"))
        keys = list(zip(region.to_pylist(), product.to_pylist(), strict=True))
        is_unit = _is(indicator, "^QNTUNIT$")
        units = {
            key: unit for key, unit, wanted in zip(keys, value.to_pylist(), is_unit, strict=True) if wanted and unit
        }
        unit = pa.chunked_array([[units.get(key, "") for key in keys]], pa.string())
        rows = annual & _is(indicator, "^PRODQNT$")
        yield file.block("extract_rows", rows, extract="prodcom", first_code=product, unit=unit, **cells)
    else:
        file.note("It is neither an energy balance nor Prodcom, and is left out.", "warning")


def _faostat(file: Extract) -> Iterator[Block]:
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
    rows = _is(file.column("Element"), r"^(production|protein supply quantity \(g.*)$")
    if (left_out := int((~rows & filled(file.column("Element"))).sum())) > 0:
        file.note(f"{left_out} rows are neither production nor protein supply per person, and are left out.")
    if file.has("Year", "Value"):
        yield file.block("extract_rows", rows, year=file.column("Year"), value=file.column("Value"), **cells)
    else:
        yield file.by_year(file.header, rows, **cells)


def _guidebook(file: Extract) -> Iterator[Block]:
    columns = {"nfr": "NFR", "export_table": "Table", "area": "Region", "abatement": "Abatement", "gas": "Pollutant"}
    columns |= {"value": "Value", "unit": "Unit", "lower_bound": "CI_lower", "upper_bound": "CI_upper"}
    used = {(row["export_nfr"], row["export_table"]) for row in seed("guidebook_tables")}
    pairs = zip(file.column("NFR").to_pylist(), file.column("Table").to_pylist(), strict=True)
    rows = np.array([pair in used for pair in pairs], dtype=bool)
    file.note(f"{int(rows.sum())} factors are in the combustion tables that plumebook uses; the rest are left out.")
    yield file.block("guidebook_export", rows, **{to: file.column(name) for to, name in columns.items()})


def _waterbase(file: Extract) -> Iterator[Block]:
    year = file.stated.get("year")
    if not year:
        raise Unreadable(
            f'Waterbase has no year. Add extracts.csv with the lines "file,year" and "{file.grid.file},2016".'
        )
    columns = {"region": "rptMStateKey", "plant": "uwwCode", "name": "uwwName", "state": "uwwState"}
    columns |= {
        "load_pe": "uwwLoadEnteringUWWTP",
        "primary_flag": "uwwPrimaryTreatment",
        "nitrogen_flag": "uwwNRemoval",
    }
    columns |= {"secondary_flag": "uwwSecondaryTreatment", "other_flag": "uwwOtherTreatment"}
    cells = {to: file.column(name) for to, name in columns.items()}
    yield file.block("waterbase_plants", cells["plant"], year=year, **cells)


def _ea_block(file: Extract, table: str, columns: dict[str, str], **more: Cells) -> Block:
    keys = {"ea_region": ("EA_REGION",), "ea_source": ("SOURCE", "REGION"), "permit": ("PERMIT_NUMBER", "PERMIT_REF")}
    keys |= {"version": ("PERMIT_VERSION", "VERSION"), "outlet": ("OUTLET_NUMBER",), "effluent": ("EFFLUENT_NUMBER",)}
    cells = {to: file.column(*names) for to, names in keys.items()} | {to: file.column(n) for to, n in columns.items()}
    return file.block(table, cells["permit"], **cells, **more)


def _ea_consents(file: Extract) -> Iterator[Block]:
    columns = {"name": "DISCHARGE_SITE_NAME", "company": "COMPANY_NAME", "postcode": "ADD_OF_DISCHARGE_SITE_PCODE"}
    columns |= {"site_type": "DSI_TYPE_DESCRIPTION", "treatment": "TMEN_DESC", "effective_date": "EFFECTIVE_DATE"}
    columns |= {"receiving_water": "REC_ENV_CODE_DESCRIPTION", "revocation_date": "REVOCATION_DATE"}
    if "region" not in file.stated:
        file.note("The consents are counted in GBR, though they cover England alone. extracts can name another region.")
    yield _ea_block(file, "ea_consents", columns, region=file.stated.get("region", "GBR"))


def _ea_effluents(file: Extract) -> Iterator[Block]:
    flows: dict[str, Cells] = {}
    for to, name, usual in (
        ("dwf", "dwf", "m3/day"),
        ("max_daily", "max_daily", "m3/day"),
        ("mean_flow", "mean", "m3/day"),
        ("max_rate", "max_rate", "l/s"),
    ):
        for index, text in enumerate(file.header):
            if match := re.fullmatch(rf"{name}(?:_(.+))?", spellings.slug(text)):
                flows |= {to: file.at(index), f"{to}_unit": (match[1] or usual).replace("_", "/")}
                if not match[1]:
                    file.note(f"{text} states no unit, and is read as {usual}.")
    yield _ea_block(file, "ea_effluents", {"treatment": "TMEN_DESC"}, **flows)


def _ea_determinands(file: Extract) -> Iterator[Block]:
    columns = {"determinand": "DETE", "unit": "UNITS"}
    for number in "123":
        columns |= {f"code_{number}": f"CODE_{number}", f"value_{number}": f"VAL_{number}"}
    yield _ea_block(file, "ea_determinands", columns)


LAYOUTS: list[tuple[str, tuple[str, ...], Callable[[Extract], Iterable[Block]]]] = [
    ("a UNFCCC data interface extract (reported_emissions)", ("Party", "Category \\ Unit"), _unfccc),
    ("an NFR Annex I sheet (fuel_use, wastewater_volumes, reported_emissions)", ("NFR Code", "Long name"), _nfr),
    ("the Guidebook's factor export", ("NFR", "Table", "Pollutant", "Value", "Unit", "CI_lower"), _guidebook),
    ("World Bank population", ("Country Name", "Country Code"), _world_bank),
    ("the EEA's large combustion plants", ("LCPInspireId", "featureType", "featureValue"), _lcp),
    ("the EEA's Waterbase (treatment_plants)", ("uwwCode", "uwwState", "uwwLoadEnteringUWWTP"), _waterbase),
    ("Eurostat SDMX-CSV", ("TIME_PERIOD", "OBS_VALUE"), _eurostat),
    ("a FAOSTAT download", ("Area", "Element", "Item", "Unit"), _faostat),
    ("the Environment Agency's consents", ("PERMIT_NUMBER", "EFFECTIVE_DATE", "DSI_TYPE_DESCRIPTION"), _ea_consents),
    ("the Environment Agency's determinands", ("PERMIT_REF", "DETE", "VAL_1"), _ea_determinands),
    ("the Environment Agency's effluents", ("PERMIT_REF", "OUTLET_NUMBER", "EFFLUENT_NUMBER"), _ea_effluents),
]


def recognise(grid: Grid) -> tuple[str, int, Callable[[Extract], Iterable[Block]]] | None:
    """What the grid is, the index of its header row, and the function that reads it."""
    for start, row in enumerate(grid.head[:20]):
        cells = set(map(fold, row))
        for title, names, read in LAYOUTS:
            if set(map(fold, names)) <= cells:
                return title, start, read
    return None
