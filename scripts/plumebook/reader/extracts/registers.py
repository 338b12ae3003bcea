"""Registers of sites: combustion plants, treatment plants and discharge consents."""

import re
from collections.abc import Iterator

from plumebook.reader import spellings
from plumebook.reader.blocks import Block
from plumebook.reader.extracts.base import Cells, Extract
from plumebook.reader.grid import filled, matches
from plumebook.reader.limits import Unreadable


def lcp(file: Extract) -> Iterator[Block]:
    columns = {"region": "countryName", "year": "reportingYear", "first_code": "LCPInspireId"}
    columns |= {"second_code": "featureType", "unit": "unit", "value": "featureValue"}
    rows = filled(file.column("featureValue")) & ~matches(file.column("featureType"), "Characteristics")
    yield file.block("extract_rows", rows, extract="lcp", **{to: file.column(name) for to, name in columns.items()})


def waterbase(file: Extract) -> Iterator[Block]:
    year = file.stated.get("year")
    if not year:
        raise Unreadable(
            f'Waterbase has no year. Add extracts.csv with the lines "file,year" and "{file.grid.file},2016".'
        )
    columns = {"region": "rptMStateKey", "plant": "uwwCode", "name": "uwwName", "state": "uwwState"}
    columns |= {
        "load_pe": "uwwLoadEnteringUWWTP",
        "capacity_pe": "uwwCapacity",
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


def ea_consents(file: Extract) -> Iterator[Block]:
    columns = {"name": "DISCHARGE_SITE_NAME", "company": "COMPANY_NAME", "postcode": "ADD_OF_DISCHARGE_SITE_PCODE"}
    columns |= {"site_type": "DSI_TYPE_DESCRIPTION", "treatment": "TMEN_DESC", "effective_date": "EFFECTIVE_DATE"}
    columns |= {"receiving_water": "REC_ENV_CODE_DESCRIPTION", "revocation_date": "REVOCATION_DATE"}
    if "region" not in file.stated:
        file.note("The consents are counted in GBR, though they cover England alone. extracts can name another region.")
    yield _ea_block(file, "ea_consents", columns, region=file.stated.get("region", "GBR"))


def ea_effluents(file: Extract) -> Iterator[Block]:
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


def ea_determinands(file: Extract) -> Iterator[Block]:
    columns = {"determinand": "DETE", "unit": "UNITS"}
    for number in "123":
        columns |= {f"code_{number}": f"CODE_{number}", f"value_{number}": f"VAL_{number}"}
    yield _ea_block(file, "ea_determinands", columns)
