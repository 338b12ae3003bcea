"""The inputs of the other tests in one set of tables, on which plain dbt and Spark are compared with the command."""

import re

import test_balance
import test_combustion
import test_domestic
import test_extracts
import test_industrial
import test_measured
import test_national_methods
import test_series
import test_sites
import test_solid_waste
import test_transport
import test_uncertainty
import test_waste_air
from helpers import tables_of_example, together


def renamed(text):
    """The regions of a case under names of their own, so that they do not meet another case's."""
    return re.sub(r"\b(DEU|FRA|ITA|ESP|NLD|IRL|AUT|BEL|POL)\b", r"\1 2", text)


def elsewhere(text):
    """The same, for a case that needs real countries."""
    others = {
        "AT": "LV",
        "BE": "LT",
        "BEL": "LTU",
        "FR": "PT",
        "FRA": "PRT",
        "DEU": "CZE",
        "NOR": "ISL",
        "KEN": "UGA",
        "Sludge": "Sewage",
    }
    return re.sub(r"\b[A-Z]\w+", lambda code: others.get(code[0], code[0]), text)


CASES = [
    tables_of_example("denmark"),
    {name: elsewhere(text) for name, text in test_balance.TABLES.items()},
    {name: elsewhere(text) for name, text in test_solid_waste.TABLES.items()},
    {
        "carried_emissions": "region,year,category,gas,value,unit\nNOR,2020,5D1,N2O,5,t",
        "reported_cells": "region,category,name,quantity,text,share,share_of\n"
        "NOR,5.D.3,,activity,NO,,\nNOR,5.D.1,Towns,activity,,0.5,5.D.1",
        "reported_methods": 'region,category,gas,method,emission_factor\nNOR,5.D,N2O,"T1,CS",D',
        "reported_activity": "region,year,nfr_code,activity,value\nNOR,2020,1A3bi,Liquid Fuels,5",
    },
    test_combustion.TABLES,
    test_domestic.TABLES,
    test_extracts.TABLES | {"industrial_pathways": "region,year,pathway,share\nESP,2020,lagoon_deep,1"},
    test_industrial.TABLES,
    {name: renamed(text) for name, text in test_measured.TABLES.items() if name not in ("waterbase", "extracts")},
    test_national_methods.UK_TABLES,
    test_series.TABLES,
    test_sites.TABLES,
    test_transport.TABLES,
    test_uncertainty.TABLES,
    test_waste_air.OWN_REGIONS,
    {
        "waterbase": "rptMStateKey,uwwCode,uwwState,uwwLoadEnteringUWWTP,uwwNRemoval\nNO,N1,1,5000,1\nNO,N2,1,,0",
        "regions": "inventory,region,country,domestic_method\nneri,DNK,DNK,denmark\nneri_refit,DNK,DNK,denmark",
        "extracts": "year\n2016",
        "reported_emissions": "region,category,gas,unit,2019,2020\nNOR,1A3bi,NOx,t,5,4",
        "uncertainties": "region,category,activity_uncertainty,factor_uncertainty\nNOR,1A3,5,50\nLVA,1A,3,\nNOR,5D1,10,20",
        "explanations": "region,category,about,text\nNOR,5D1,method,Made up.",
        "permit_hits": "file,phrase\nit's.pdf,lagoon",
        "accepted_findings": "check_name,reason\nno_sludge,it's \\ made up",
    },
]
INVENTORIES = """
    inventory,edition,domestic_method,industrial_method,combustion_method,baseline,first_projected_year,unconnected
    neri,,,,,,2004,
    neri_refit,,,,,,2004,
    neri_protein,,,,,neri,,protein
    check,,check,,tier1,,,
    ipcc2019,,,,tier2_2020,,,
    six,ipcc2019_draft,,,,,,
    load,ipcc2006,,organic_load,,,,
    sites,,plants,sites,,,,
    base,,,,,,2005,
    plan,,,,,base,,
    revised,ipcc2006,,,,,,
    """
TABLES = {name: text for name, text in together(*CASES).items() if not name.startswith("inventories")}
TABLES["inventories"] = INVENTORIES
