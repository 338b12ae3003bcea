"""Recognises publishers' files by their content, and lays their figures out in rows. Staging models clean them."""

from collections.abc import Callable, Iterable

from plumebook.reader.blocks import Block
from plumebook.reader.extracts import inventories, registers, statistics
from plumebook.reader.extracts.base import Extract
from plumebook.reader.grid import Grid
from plumebook.reader.spellings import fold

LAYOUTS: list[tuple[str, tuple[str, ...], Callable[[Extract], Iterable[Block]]]] = [
    ("a UNFCCC data interface extract (reported_emissions)", ("Party", "Category \\ Unit"), inventories.unfccc),
    (
        "an NFR Annex I sheet (fuel_use, wastewater_volumes, reported_emissions)",
        ("NFR Code", "Long name"),
        inventories.nfr,
    ),
    (
        "the Guidebook's factor export",
        ("NFR", "Table", "Pollutant", "Value", "Unit", "CI_lower"),
        inventories.guidebook,
    ),
    ("World Bank population", ("Country Name", "Country Code"), statistics.world_bank),
    ("the EEA's large combustion plants", ("LCPInspireId", "featureType", "featureValue"), registers.lcp),
    ("the EEA's Waterbase (treatment_plants)", ("uwwCode", "uwwState", "uwwLoadEnteringUWWTP"), registers.waterbase),
    ("Eurostat SDMX-CSV", ("TIME_PERIOD", "OBS_VALUE"), statistics.eurostat),
    ("a FAOSTAT download", ("Area", "Element", "Item", "Unit"), statistics.faostat),
    (
        "the Environment Agency's consents",
        ("PERMIT_NUMBER", "EFFECTIVE_DATE", "DSI_TYPE_DESCRIPTION"),
        registers.ea_consents,
    ),
    ("the Environment Agency's determinands", ("PERMIT_REF", "DETE", "VAL_1"), registers.ea_determinands),
    ("the Environment Agency's effluents", ("PERMIT_REF", "OUTLET_NUMBER", "EFFLUENT_NUMBER"), registers.ea_effluents),
]


def recognise(grid: Grid) -> tuple[str, int, Callable[[Extract], Iterable[Block]]] | None:
    """What the grid is, the index of its header row, and the function that reads it."""
    for start, row in enumerate(grid.head[:20]):
        if any(cell.lower().endswith(("\\time_period", "\\time")) or "\\TIME_PERIOD\t" in cell for cell in row):
            return "Eurostat's TSV", start, statistics.eurostat_tsv
        cells = set(map(fold, row))
        for title, names, read in LAYOUTS:
            if set(map(fold, names)) <= cells:
                return title, start, read
    return None
