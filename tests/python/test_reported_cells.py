"""Cells and methods that a Party states follow its inventory, or give way to it. All figures are made up.

Each region is one case. Natural gas gives 56.1 t of CO2 for a TJ (IPCC 2006 vol. 2, Table 2.2).
"""

import json
import shutil

import duckdb
import openpyxl
import pytest
from helpers import errors, findings, one, together
from plumebook.exports import export
from plumebook.exports.etf import message as etf_message
from plumebook.importing import spans
from plumebook.warehouse import open_warehouse
from pytest import approx

HEADER = "region,category,name,fuel,quantity,gas,first_year,last_year,text,value,share,share_of"
BURNT = """
{0},5.C.1.a.i,,,activity,,2020,,,,0.25,5.C.1
{0},5.C.1.b.i,,,activity,,2020,,,,0.75,5.C.1
{0},5.C.1.b.i,,,emissions,CO2,2020,,,,1,5.C.1
{0},5.C.1.a,,,activity,,2020,,,,0.25,5.C.1
{0},5.C.1.b,,,activity,,2020,,,,0.75,5.C.1
{0},5.C.1.b.ii,,,activity,,2020,,no,,,"""
SERVICES = """
{0},1.A.4.a,,,emissions,CO2,2020,2020,,10,,
{0},1.A.4.a,,Liquid fuels,emissions,CO2,2020,2020,,10,,
{0},1.A.4.a,,Liquid fuels,activity,,2020,2020,,125,,
{0},1.A.4,,,emissions,CO2,2020,2020,,10,,
{0},1.A.4,,Liquid fuels,activity,,2020,2020,,125,,
{0},1.A.4,,Gaseous fuels,activity,,2020,2020,NO,,,
{0},1.A.4,,Peat,activity,,2020,,NO,,,"""
CELLS = (
    HEADER
    + BURNT.format("Split")
    + BURNT.format("Kinds")
    + BURNT.format("Both")
    + BURNT.format("Wrong").replace("0.25", "0.5")
    + SERVICES.format("Same")
    + SERVICES.format("Revised")
    + """
Kinds,5.C.1.a.ii,,,activity,,2020,,NO,,,
Kinds,5.C.1.a.ii,,,emissions,CO2,2020,,NO,,,
Army,1.A.5.a,,Gaseous fuels,activity,,2020,,IE,,,
Army,1.A.5.a,,Peat,activity,,2020,,"NO,IE",,,
Army,1.A.5.a,Barracks,Gaseous fuels,activity,,2020,,IE,,,
Army,1.A.4.b.i,=Flats,Gaseous fuels,activity,,2020,,,,40 %,1.A.4.b.i
Army,1.A.4.b.i,=Flats,Gaseous fuels,emissions,CO2,2020,,,,40 %,1.A.4.b.i
Army,1.A.4,,Peat,activity,,2020,,NO,,,
Gas,5.B.2.a,,,activity,,2020,,,,1,5.B.2
Gas,5.B.2,,,energy,,2020,,NO,,,
Gas,5.B.2.a,,,energy,,2020,,NO,,,
Gas,5.B.2.b,,,energy,,2020,,NO,,,
Shared,5.B.2.a,,,activity,,2020,,,,0.5,5.B.2
Shared,5.B.2.a,,,emissions,CH4,2020,,,,0.5,5.B.2
Begun,5.D.3,,,activity,,2020,,NO,,,"""
)

# A folder as an import writes it. Chemicals, paper and food burn 100, 10 and 20 TJ of solid fuels, at 100 t CO2/TJ.
# These are confidential: 30 TJ of liquid fuels in chemicals, whose 2 kt are carried; the gas of minerals, whose 1 kt is
# carried; the gas of paper, whose 3 kt are its remainder; and the gas and the total of food, 5 kt in the remainder of 1.A.2.
IMPORTED = {
    "fuel_use": """sector,fuel,year,unit,value
        chemicals,solid_fuels,2020,TJ,100
        chemicals,liquid_fuels,2020,TJ,C
        paper,solid_fuels,2020,TJ,10
        food_drink,solid_fuels,2020,TJ,20
        minerals,gaseous_fuels,2020,TJ,C""",
    "factors": """parameter,sector,fuel,gas,unit,value
        ef_combustion,chemicals,solid_fuels,CO2,t/TJ,100
        ef_combustion,paper,solid_fuels,CO2,t/TJ,100
        ef_combustion,food_drink,solid_fuels,CO2,t/TJ,100""",
    "carried_emissions": """category,source,fuel,stage,gas,year,unit,value
        1A2c,chemicals,liquid_fuels,,CO2,2020,kt,2
        1A2f,minerals,gaseous_fuels,,CO2,2020,kt,1
        1A2d,remainder,,combustion,CO2,2020,kt,3""",
    "reported_emissions": "category,name,gas,year,unit,value\n1.A.2,remainder,CO2,2020,kt,5",
    "compared_emissions": "category,gas,year,unit,value\n1.A.2.c,CO2,2020,kt,12",
    "coverage": """category,gas,taken_from
        1.A.2,CO2,reported
        1.A.2.c,,calculated
        1.A.2.d,,calculated
        1.A.2.e,,calculated
        1.A.2.f,,calculated""",
    "explanations": "category,about,text\n1.A,notation_key,submitted",
    "reported_cells": """category,fuel,quantity,gas,text,whole,value
        1.A.2,,emissions,CO2,,,5
        1.A.2,Solid fuels,activity,,,,0
        1.A.2,Solid fuels,emissions,CO2,,,0
        1.A.2,Liquid fuels,activity,,,,30
        1.A.2,Gaseous fuels,activity,,,,150
        1.A.2.c,,activity,,,100,30
        1.A.2.c,Liquid fuels,activity,,C,,
        1.A.2.d,Gaseous fuels,activity,,C,,
        1.A.2.d,Gaseous fuels,emissions,CO2,C,,
        1.A.2.e,,emissions,CO2,C,,
        1.A.2.e,Gaseous fuels,activity,,C,,
        1.A.2.e,Gaseous fuels,emissions,CO2,C,,""",
}
SET_BACK = ("coverage", "1.A.2.c,,reported")
# Refineries are reported whole, with 4 kt. Their gas is confidential, and so is the gas oil of marine bunkers.
LEFT_REPORTED = [
    ("reported_emissions", "1.A.1.b,,CO2,2020,kt,4"),
    ("reported_emissions", "1.D.1.b,,CO2,2020,kt,9"),
    ("reported_cells", "1.A.1.b,Gaseous fuels,activity,,C,,"),
    ("reported_cells", "1.A.1.b,Liquid fuels,activity,,,,20"),
    ("reported_cells", "1.D.1.b,Gas/diesel oil,activity,,C,,"),
    ("reported_cells", "1.D.1.b,Residual fuel oil,activity,,,,100"),
    ("fuel_use", "refineries,natural_gas,2020,TJ,40"),
    ("fuel_use", "international_navigation,gas_oil,2020,TJ,10"),
]
METALS = ("fuel_use", "non_ferrous,natural_gas,2020,TJ,10")
# Each region's edits. A row replaces the one that differs from it only in its last cell.
EDITS = {
    "Kept": [],
    "Given": [("fuel_use", "chemicals,liquid_fuels,2020,TJ,30")],
    "Named": [("fuel_use", "chemicals,gas_oil,2020,TJ,30")],
    "Cement": [("fuel_use", "cement,natural_gas,2020,TJ,10")],
    "Paper": [("fuel_use", "paper,natural_gas,2020,TJ,40")],
    "Food": [("fuel_use", "food_drink,gaseous_fuels,2020,TJ,80")],
    "Mended": [
        ("fuel_use", "paper,natural_gas,2020,TJ,40"),
        ("carried_emissions", "1A2d,remainder,,combustion,CO2,2020,kt,0"),
    ],
    "Apart": [("fuel_use", "paper,solid_fuels,2020,TJ,20"), ("fuel_use", "food_drink,gas_oil,2020,TJ,10")],
    "Ended": [("fuel_use", "chemicals,liquid_fuels,2020,TJ,NO")],
    "Nil": [("fuel_use", "paper,gaseous_fuels,2020,TJ,NO"), ("fuel_use", "food_drink,gaseous_fuels,2020,TJ,NO")],
    "Dropped": [("coverage", "1.A.2,CO2,calculated")],
    "Metals": [METALS],
    "Own": [METALS, ("reported_emissions", "1.A.2.b,,CO2,2020,kt,1")],
    "Advised": [
        METALS,
        ("fuel_use", "food_drink,gaseous_fuels,2020,TJ,NO"),
        ("coverage", "1.A.2.b,CO2,calculated"),
        ("reported_emissions", "1.A.2,remainder,CO2,2020,kt,0"),
    ],
    "Emptied": [("reported_emissions", "1.A.2,remainder,CO2,2020,kt,0")],
    "Cleared": [("reported_emissions", "1.A.2,remainder,CO2,2020,kt,NO")],
    "Deleted": [("reported_emissions", "1.A.2,remainder,CO2,2020,kt,deleted")],
    "Unnamed": [
        ("fuel_use", "food_drink,gaseous_fuels,2020,TJ,NO"),
        ("reported_emissions", "1.A.2.b,,CO2,2020,kt,C"),
        ("reported_emissions", "1.A.2,remainder,CO2,2020,kt,0"),
    ],
    "Unlit": [
        ("fuel_use", "food_drink,gaseous_fuels,2020,TJ,NO"),
        ("fuel_use", "non_ferrous,gaseous_fuels,2020,TJ,NO"),
        ("reported_cells", "1.A.2.b,Gaseous fuels,emissions,CO2,C,,"),
        ("reported_emissions", "1.A.2.b,,CO2,2020,kt,C"),
        ("reported_emissions", "1.A.2,remainder,CO2,2020,kt,0"),
    ],
    "Half": [
        ("reported_cells", "1.A.2.d,Liquid fuels,emissions,CO2,C,,"),
        ("fuel_use", "paper,natural_gas,2020,TJ,40"),
        ("carried_emissions", "1A2d,remainder,,combustion,CO2,2020,kt,0"),
    ],
    "Zeroed": [("carried_emissions", "1A2c,chemicals,liquid_fuels,,CO2,2020,kt,0")],
    "Never": [("reported_cells", "1.A.2.c,Gaseous fuels,emissions,CO2,C,,")],
    "Later": [("fuel_use", "paper,gaseous_fuels,2021,TJ,40")],
    "Newly": [("reported_emissions", "1.A.1.b,,CO2,2020,kt,4"), ("fuel_use", "refineries,natural_gas,2021,TJ,40")],
    "Since": [
        ("reported_emissions", "1.A.1.b,,CO2,2020,kt,4"),
        ("reported_emissions", "1.A.2.b,,CO2,2020,kt,C"),
        ("fuel_use", "refineries,natural_gas,2021,TJ,40"),
        ("fuel_use", "non_ferrous,natural_gas,2021,TJ,10"),
        ("coverage", "1.A.1.b,,calculated"),
        ("coverage", "1.A.2.b,,calculated"),
    ],
    "Unburnt": [
        ("fuel_use", "refineries,gaseous_fuels,2020,TJ,NO"),
        ("reported_emissions", "1.A.1.b,,CO2,2020,kt,4"),
        ("reported_cells", "1.A.1.b,Gaseous fuels,activity,,C,,"),
        ("reported_cells", "1.A.1.b,Gaseous fuels,emissions,CO2,C,,"),
        ("coverage", "1.A.1.b,,reported"),
    ],
    "Balance": [],
    "Factorless": [
        ("fuel_use", "other_road,other_fuels,2020,TJ,10"),
        ("factors", "ef_combustion,other_road,other_fuels,CO2,t/TJ,IE"),
        ("carried_emissions", "1A3b,other_road,other_fuels,,CO2,2020,kt,1"),
    ],
    "Some": LEFT_REPORTED,
    "Forced": [*LEFT_REPORTED, ("coverage", "1.A.1.b,,calculated")],
    "Every": [
        *LEFT_REPORTED,
        ("fuel_use", "refineries,gas_oil,2020,TJ,20"),
        ("fuel_use", "international_navigation,fuel_oil,2020,TJ,100"),
    ],
    "Idle": [("coverage", "1.A,,reported"), ("coverage", "1.D.1.a,,reported")],
    "Wood": [
        ("fuel_use", "paper,wood,2020,TJ,100"),
        ("reported_emissions", "1.D.3,,CO2,2020,kt,3"),
        ("reported_cells", "1.A,,emissions,CO2,,,5"),
        ("reported_cells", "1.A,Biomass,emissions,CO2,,,3"),
    ],
    "Services": [
        ("fuel_use", "1A4a,coal,2020,TJ,10"),
        ("fuel_use", "1A4ai,coal,2020,TJ,10"),
        ("fuel_use", "1A4ai,natural_gas,2020,TJ,10"),
    ],
    "Other": [
        ("fuel_use", "other_industry,solid_fuels,2020,TJ,10"),
        ("factors", "ef_combustion,other_industry,solid_fuels,CO2,t/TJ,100"),
        ("compared_emissions", "1.A.2.g,CO2,2020,kt,1"),
        ("coverage", "1.A.2.g,,reported"),
    ],
    "Back": [SET_BACK],
    "Owed": [SET_BACK, ("compared_emissions", "1.A.2.c,CO2,2020,kt,NE")],
    "Closed": [SET_BACK, ("compared_emissions", "1.A.2.c,CO2,2020,kt,NO")],
    "Doubled": [SET_BACK, ("fuel_use", "chemicals,solid_fuels,2020,TJ,200")],
}


# An import left composting and industrial wastewater reported, and the user gives their activity for the next year.
BEGUN_LATER = {
    "waste": """
        region,year,route,waste,value,unit,reference
        Begun,2020,incineration,clinical,10,kt,submission: made up
        Begun,2021,composting,food,10,kt,
        """,
    "wastewater_loads": """
        region,year,category,substance,value,unit,reference
        Begun,2020,5D1,BOD,10,kt,submission: made up
        Begun,2021,5D2,COD,10,kt,
        """,
    "reported_emissions": "region,year,category,gas,value,unit\nBegun,2020,5B1,CH4,30,t\nBegun,2020,5D2,CH4,500,t",
}


# The user types over imported cells: a figure over the C of 2.B.4, or an NE over the figures of 3.A and of
# the gas oil of paper.
TYPED_OVER = {
    "reported_emissions": """
        region,year,category,name,gas,value,unit,reference
        Hidden,2020,2.B,remainder,CO2,5,kt,submission: made up
        Hidden,2020,2.B.4,,CO2,C,kt,submission: made up
        Twice,2020,2.B,remainder,CO2,5,kt,submission: made up
        Twice,2020,2.B.4,,CO2,5,kt,submission: made up
        Moved,2020,2,remainder,CO2,1,kt,submission: made up
        Moved,2020,2.B,remainder,CO2,0,kt,submission: made up
        Moved,2020,2.B.4,,CO2,5,kt,submission: made up
        Keyed,2020,3.A,,CH4,NE,kt,submission: made up
        Keyed,2020,3.B,,CH4,NE,kt,submission: made up
        Keyed,2020,3.C,,CH4,1,kt,submission: made up
        Masked,2020,4.B,remainder,CO2,1,kt,submission: made up
        Masked,2020,4.B.1,,CO2,C,kt,submission: made up
        Blanked,2020,2.A.1,,CO2,1,kt,submission: made up
        Blanked,2020,2.C.1,,CO2,,kt,submission: made up
        Estimated,2019,5.D.3,,CH4,10,kt,submission: made up
        Estimated,2019,5.A,,CH4,1,kt,submission: made up
        Estimated,2020,5.A,,CH4,1,kt,
        Copied,2018,3.A,,CH4,1,kt,submission: made up
        Copied,2018,3.F,,CH4,1,kt,submission: made up
        Copied,2019,3.A,,CH4,1,kt,submission: made up
        Copied,2019,3.F,,CH4,NE,kt,submission: made up
        Copied,2020,3.A,,CH4,1,kt,
        Copied,2020,3.F,,CH4,NE,kt,
        Orphan,2019,3.A,,CH4,10,kt,
        Orphan,2019,3.A.1,,CH4,9,kt,
        Orphan,2020,3.A.1,,CH4,9,kt,
        Summed,2019,3.A,,CH4,9.001,kt,
        Summed,2019,3.A.1,,CH4,9,kt,
        Summed,2020,3.A.1,,CH4,9,kt,
        Unfed,2019,5.B.1.a,,CH4,NO,kt,
        Unfed,2019,5.B.1.b,,CH4,1,kt,
        Unfed,2019,5.A,,CH4,1,kt,
        Unfed,2020,5.A,,CH4,1,kt,
        Unexplained,2020,3.B,,CH4,NE,kt,submission: made up
        Unexplained,2020,3.C,,CH4,1,kt,submission: made up
        """,
    "explanations": """
        region,category,gas,about,for_key,text
        Hidden,2.B.4,CO2,notation_key,C,as submitted
        Twice,2.B.4,CO2,notation_key,C,as submitted
        Moved,2.B.4,CO2,notation_key,C,as submitted
        Keyed,3.A,CH4,notation_key,IE,as submitted
        Keyed,3.B,CH4,notation_key,NE,as submitted
        Masked,3.B,CH4,notation_key,NE,as submitted
        Estimated,5.D.3,CH4,notation_key,NE,as submitted
        Keyed,1.A.2.c,,notation_key,C,as submitted
        Keyed,1.A.2.d,,notation_key,C,as submitted
        """,
    "explanations__": "region,category,gas,about,for_key,year,text\nCopied,3.F,CH4,notation_key,NE,2019,as submitted",
    # Under the 1996 Guidelines, 4.A is enteric fermentation and 4.B manure. Under those of 2006, 4.B is composting.
    "reported_emissions__": """
        region,year,category,scheme,gas,value,unit
        Mixed,2020,4.A,ipcc1996,CH4,7,kt
        Mixed,2020,3.A.1,,CH4,5,kt
        Manure,2020,4.B,ipcc1996,CH4,7,kt
        Manure,2020,3.A,,CH4,5,kt
        """,
    "waste__": """
        region,year,route,waste,value,unit
        Manure,2020,composting,food,10,kt
        Unfed,2019,composting,food,10,kt
        Unfed,2020,composting,food,NE,kt
        """,
    "fuel_use": """
        region,year,sector,fuel,value,unit
        Keyed,2020,chemicals,natural_gas,10,TJ
        Keyed,2020,chemicals,coal,C,TJ
        Keyed,2020,paper,natural_gas,10,TJ
        Keyed,2020,paper,coal,C,TJ
        Keyed,2020,paper,gas_oil,NE,TJ
        """,
}


# The submission has 30 t of CH4 from 1,000 t of BOD, after a confidential 10 t were flared. Its factor is 0.04 before that.
HIDDEN_RECOVERY = {
    "wastewater_loads": "region,year,category,substance,value,unit\n"
    + "\n".join(f"{region},2020,5D1,BOD,1000,t" for region in ("Net", "Flared", "Gross")),
    "factors": """
        region,parameter,category,value,unit,reference
        Net,ef_ch4,5D1,0.03,kg/kg,submission: made up
        Flared,ef_ch4,5D1,0.03,kg/kg,submission: made up
        Gross,ef_ch4,5D1,0.04,kg/kg,
        """,
    "methane_recovery": "region,year,category,use,value,unit\nFlared,2020,5D1,flared,10,t\nGross,2020,5D1,flared,10,t",
    "reported_cells": "region,category,quantity,text\nNet,5.D.1,flared,C\nFlared,5.D.1,flared,C\nGross,5.D.1,flared,C",
}


# Waste on two bases, beside factors for dry mass; and a load that no factor turns into the carried N2O
TWO_BASES = {
    "waste": """
        region,year,route,waste,basis,value,unit
        Wet,2020,composting,unspecified,wet,10,kt
        Dry,2020,composting,unspecified,dry,4,kt
        Marked,2020,composting,unspecified,wet,10,kt
        Converted,2020,composting,unspecified,wet,10,kt
        Between,2019,incineration,clinical,wet,10,kt
        Between,2020,incineration,clinical,dry,6,kt
        Between,2021,incineration,clinical,wet,10,kt
        """,
    "factors": """
        region,parameter,route,waste,basis,gas,value,unit,reference
        Wet,ef_biological,composting,unspecified,,CH4,2,g/kg,submission: made up
        Dry,ef_biological,composting,unspecified,,CH4,2,g/kg,submission: made up
        Marked,ef_biological,composting,unspecified,dry,CH4,2,g/kg,
        Converted,ef_biological,composting,unspecified,,CH4,2,g/kg,submission: made up
        Converted,ef_biological,composting,unspecified,wet,CH4,0.8,g/kg,
        """,
    "wastewater_loads": "region,year,category,substance,stage,value,unit\nLoaded,2020,5D1,N,influent,600,t",
    "carried_emissions": "region,year,category,source,stage,gas,value,unit\nLoaded,2020,5D1,overall,treatment,N2O,1,t",
}


# Each landfill takes waste from 2019 or 2020, and generates CH4 from the next year. Latrines has only wastewater.
LANDFILLS = {
    "regions": "region,climate\nYoung,tropical_wet\nPooled,tropical_wet\nUnstated,tropical_wet",
    "waste": """
        region,route,waste,site,unit,2019,2020
        Young,landfill,food,managed_anaerobic,kt,0,100
        Young,landfill,food,unmanaged_deep,kt,100,100
        Pooled,landfill,food,managed_anaerobic,kt,0,100
        Unstated,landfill,food,managed_anaerobic,kt,100,100
        """,
    "landfill_gas": """
        region,year,route,site,use,value,unit
        Young,2020,landfill,managed_anaerobic,flared,1,kt
        Young,2020,landfill,unmanaged_deep,flared,IE,kt
        Pooled,2020,landfill,,flared,1,kt
        Pooled,2020,landfill,,energy,NA,kt
        Unstated,2020,landfill,,,0.5,kt
        """,
    "factors": """
        region,parameter,site,waste,pathway,value,unit
        Young,landfill_mcf,unmanaged_deep,,,0.7,fraction
        Unstated,decay_rate,,food,,0.3,
        Latrines,mcf,,,latrine_wet,0.6,fraction
        Latrines,bod_per_capita,,,,40,g/person/day
        """,
    "population": "region,year,value\nLatrines,2020,1000",
    "domestic_pathways": "region,year,pathway,share\nLatrines,2020,latrine_wet,1",
}


def edited_imports():
    tables = {}
    for table, text in IMPORTED.items():
        header, *rows = map(str.strip, text.splitlines())
        tables[table] = f"region,{header},reference"
        for region, edits in EDITS.items():
            own = {row.rpartition(",")[0]: row for row in rows + [row for name, row in edits if name == table]}
            kept = [row for row in own.values() if not row.endswith(",deleted")]
            tables[table] += "".join(f"\n{region},{row},submission: made up" for row in kept)
    return tables


@pytest.fixture(scope="module")
def warehouse(build):
    tables = {
        "reported_cells": CELLS,
        "reported_cells_": """
            region,category,name,fuel,quantity,value,whole
            Secret,1.A.2,,,activity,30,110
            Secret,1.A,,,activity,30,100
            Same,1.A.4.b.i,Boilers,Gaseous fuels,activity,700,1000
            Army,1.A.4.b.i,Boilers,Gaseous\u00a0fuels,activity,700,900
            """,
        "regions": "region,whole_balance\nBalance,yes",
        "co2_captured": "region,year,sector,value,unit\nArmy,2020,1A5a,2,kt",
        "reported_methods": """
            region,category,gas,method,emission_factor,first_year,reference
            Split,5.C,CO2,"t2, NA",CS,2020,submission: made up
            Kinds,5.C,CO2,T3,PS,2020,submission: made up
            Same,1.A.4,CO2,T3,CS,2020,submission: made up
            Army,1.A.4.b,CO2,M,OTH,2020,
            """,
        "waste": """
            region,year,route,waste,site,value,unit
            Split,2020,incineration,unspecified,,200,kt
            Split,2021,incineration,unspecified,,400,kt
            Kinds,2020,incineration,clinical,,10,kt
            Both,2020,incineration,clinical,,10,kt
            Both,2020,incineration,unspecified,,200,kt
            Wrong,2020,incineration,unspecified,,200,kt
            Gas,2020,anaerobic_digestion,unspecified,,10,kt
            Shared,2020,anaerobic_digestion,unspecified,,10,kt
            Tips,2020,landfill,bulk,managed_anaerobic,800,kt
            Tips,2020,landfill,bulk,semi_aerobic,200,kt
            """,
        "landfill_gas": "region,year,route,site,use,value,unit\nTips,2020,landfill,managed_anaerobic,flared,10,kt\n"
        "Gas,2020,anaerobic_digestion,,energy,1,t\nShared,2020,anaerobic_digestion,,energy,1,t",
        "factors": "region,parameter,route,waste,gas,value,unit\nSplit,ef_burning,incineration,unspecified,CO2,600,g/kg",
        "fuel_use": """
            region,year,sector,fuel,value,unit
            Same,2020,1A4bi,natural_gas,1000,TJ
            Revised,2020,1A4bi,natural_gas,1000,TJ
            Army,2020,1A5a,natural_gas,100,TJ
            Army,2020,1A4bi,natural_gas,1000,TJ
            Army,2020,1A4bi,wood,10,TJ
            Secret,2020,1A2c,natural_gas,100,TJ
            Secret,2020,1A2c,coal,C,TJ
            Secret,2020,1A2c,wood,10,TJ
            Secret,2020,1A2d,wood,NE,TJ
            Secret,2020,international_aviation,jet_kerosene,10,TJ
            Secret,2020,international_navigation,fuel_oil,NE,TJ
            """,
        "coverage": "region,category,taken_from\nTips,5A,reported",
        "reported_emissions": """
            region,year,category,gas,value,unit
            Same,2020,1.A.4.a,CO2,10,kt
            Revised,2020,1.A.4.a,CO2,12,kt
            Begun,2020,5.D.1,CH4,5,kt
            Begun,2020,5.D.3,CH4,NO,kt
            Begun,2021,5.D.3,CH4,2,kt
            Tips,2020,5.A.1,CH4,40,kt
            Army,2020,1.D.3,CO2,99,kt
            Army,2020,1.D.4.a,CO2,NO,kt
            Split,2020,1.A.1.a,NOx,4,kt
            Split,2020,1.A.5.a,NOx,NO,kt
            Split,2020,1.A.5.a,CO2,NO,kt
            """,
    }
    return build(**together(tables, edited_imports(), BEGUN_LATER, TYPED_OVER, HIDDEN_RECOVERY, TWO_BASES, LANDFILLS))


def cell(warehouse, region, code, quantity, gas=None, fuel=None, year=2020):
    rows = warehouse.select("fct_crt_cells", region=region, year=year, code=code, quantity=quantity)
    found = {row["notation_key"] or row["value"] for row in rows if (row["gas"], row["fuel"]) == (gas, fuel)}
    (figure,) = found or [None]
    return figure


def test_rows_below_ours_follow_the_activity_into_a_new_year(warehouse):
    for year, burnt in ((2020, 200), (2021, 400)):
        assert cell(warehouse, "Split", "5.C.1.a.i", "activity", year=year) == approx(0.25 * burnt)
        assert cell(warehouse, "Split", "5.C.1.b.i", "emissions", "CO2", year=year) == approx(0.6 * burnt)
        assert cell(warehouse, "Split", "5.C.1.b.i", "implied_factor", "CO2", year=year) == approx(600 / 0.75)
        assert cell(warehouse, "Split", "5.C.1.b.ii", "activity", year=year) == "NO"


def test_shares_and_keys_give_way_to_our_own_kinds_of_waste(warehouse):
    assert cell(warehouse, "Kinds", "5.C.1.b.ii", "activity") == approx(10)
    assert cell(warehouse, "Kinds", "5.C.1.a.i", "activity") is None
    assert cell(warehouse, "Kinds", "5.C.1.a.ii", "emissions", "CO2") > 0
    assert cell(warehouse, "Kinds", "5.C.1.a.ii", "activity") == "IE"


def test_shares_divide_only_the_waste_that_has_no_kind(warehouse, tmp_path):
    amounts = [cell(warehouse, "Both", f"5.C.1{part}", "activity") for part in ("", ".a", ".b", ".b.i", ".b.ii")]
    assert amounts == approx([210, 50, 160, 150, 10])
    assert "not the sum" not in export(warehouse, "crt", tmp_path / "both.xlsx", region="Both")
    assert "below them: 5.C.1 in 2020." in export(warehouse, "crt", tmp_path / "wrong.xlsx", region="Wrong")


@pytest.mark.parametrize(
    ("region", "added_t", "holder"),
    [
        ("Kept", 0, None),
        ("Given", 30 * 74.1 - 2000, None),
        ("Named", 30 * 74.1, "2000 t of what is carried for chemicals liquid_fuels"),
        ("Cement", 10 * 56.1, "1000 t of what is carried for minerals gaseous_fuels"),
        ("Paper", 40 * 56.1, "3000 t of the remainder of 1.A.2.d in carried_emissions"),
        ("Food", 80 * 56.1, "5000 t of the remainder of 1.A.2 in reported_emissions"),
        ("Mended", 40 * 56.1 - 3000, None),
        ("Apart", 10 * 100 + 10 * 74.1, None),
    ],
)
def test_a_confidential_fuel_that_is_given_counts_once_or_the_total_is_incomplete(warehouse, region, added_t, holder):
    """The submission has 13 kt of CO2 from solid fuels, and 11 kt more. Gas oil gives 74.1 t for a TJ (Table 2.3)."""
    co2 = one(warehouse, "fct_category_totals", region=region, code="1.A.2", gas="CO2")
    assert (co2["emissions_t"], co2["is_complete"]) == (approx(24000 + added_t), not holder)
    assert one(warehouse, "fct_national_totals", region=region, pool="CO2e")["is_complete"] == (not holder)
    said = [row["message"] for row in warehouse.select("fct_finding_details", region=region, check_name="overlap")]
    assert [holder in message and " to 0 if " in message for message in said] == [True] * bool(holder)


def said_of(warehouse, region, check):
    return " ".join(row["message"] for row in warehouse.select("fct_finding_details", region=region, check_name=check))


@pytest.mark.parametrize(
    ("region", "code", "co2_t", "is_complete", "check", "words"),
    [
        ("Dropped", "1.A.2", 24000 - 5000, False, "owner_has_nothing", "set the remainder to 0"),
        ("Metals", "1.A.2", 24000, True, "reported_stands", 'add the row "1A2b, calculated"'),
        ("Advised", "1.A.2", 24000 - 5000 + 10 * 56.1, True, "reported_stands", None),
        ("Nil", "1.A.2", 24000, True, "carried_without_fuel", "3000 t of CO2 in 2020 still holds"),
        ("Nil", "1.A.2", 24000, True, "carried_without_fuel", "5000 t of CO2 in 2020 still holds"),
        ("Named", "1.A.2", 24000 + 30 * 74.1, False, "overlap", "change any C that fuel_use has for it to NO"),
        ("Emptied", "1.A.2", 24000 - 5000, False, "confidential_lost", "CO2 of 1.A.2.e gaseous fuels"),
        ("Cleared", "1.A.2", 24000 - 5000, False, "confidential_lost", "in the remainder of 1.A.2 in"),
        ("Deleted", "1.A.2", 24000 - 5000, False, "confidential_lost", "in the remainder of 1.A.2 in"),
        ("Unnamed", "1.A.2", 24000 - 5000, False, "confidential_lost", "CO2 of 1.A.2.b in"),
        ("Unlit", "1.A.2", 24000 - 5000, True, "confidential_lost", None),
        ("Half", "1.A.2", 24000 - 3000 + 40 * 56.1, False, "confidential_lost", "CO2 of 1.A.2.d liquid fuels in"),
        ("Zeroed", "1.A.2", 24000 - 2000, False, "confidential_lost", "its row of carried_emissions"),
        ("Never", "1.A.2", 24000, True, "confidential_lost", None),
        ("Unburnt", "1.A.1.b", 4000, True, "carried_without_fuel", "this figure of 4000 t"),
        ("Factorless", "1.A.3.b", 1000, True, "carried_beside_fuel", "1000 t of CO2 from other_fuels"),
        ("Balance", "1.A.2", 13000 + 5000, False, "overlap", "Change the rows of 1.A.2 in coverage to calculated"),
        ("Some", "1.A.1.b", 4000, True, "fuel_missing", "lacks liquid fuels"),
        ("Every", "1.A.1.b", 40 * 56.1 + 20 * 74.1, True, "fuel_missing", None),
    ],
)
def test_an_edit_of_an_import_loses_nothing_in_silence(warehouse, region, code, co2_t, is_complete, check, words):
    co2 = one(warehouse, "fct_category_totals", region=region, code=code, gas="CO2")
    assert (co2["emissions_t"], co2["is_complete"]) == (approx(co2_t), is_complete)
    said = said_of(warehouse, region, check)
    assert words in said if words else not said


def test_a_fuel_that_is_given_for_a_later_year_leaves_the_earlier_remainder_alone(warehouse):
    co2 = one(warehouse, "fct_category_totals", region="Later", year=2020, code="1.A.2", gas="CO2")
    assert (co2["emissions_t"], co2["is_complete"]) == (approx(24000), True)
    assert not said_of(warehouse, "Later", "carried_without_fuel")


def test_a_fuel_that_is_given_for_a_later_year_leaves_the_earlier_reported_figure_alone(warehouse):
    rows = warehouse.select("fct_category_totals", region="Newly", code="1.A.1.b", gas="CO2")
    assert {row["year"]: row["emissions_t"] for row in rows} == approx({2020: 4000, 2021: 40 * 56.1})


def test_a_row_of_coverage_does_not_reach_back_before_the_fuel_is_given(warehouse):
    assert [cell(warehouse, "Since", code, "emissions", "CO2") for code in ("1.A.1.b", "1.A.2.b")] == [4, "C"]
    later = [cell(warehouse, "Since", code, "emissions", "CO2", year=2021) for code in ("1.A.1.b", "1.A.2.b")]
    assert later == approx([40 * 0.0561, 10 * 0.0561])


@pytest.mark.parametrize(
    ("region", "total_t", "is_complete"), [("Hidden", 5000, True), ("Twice", 10000, False), ("Moved", 6000, True)]
)
def test_a_figure_that_is_typed_over_a_c_is_queried_beside_its_remainder(warehouse, region, total_t, is_complete):
    total = one(warehouse, "fct_national_totals", region=region, pool="CO2e")
    assert (total["total_t"], total["is_complete"]) == (approx(total_t), is_complete)
    assert ("the remainder of 2.B in" in said_of(warehouse, region, "overlap")) == (not is_complete)


@pytest.mark.parametrize(("region", "ch4_t"), [("Net", 30), ("Flared", 20), ("Gross", 30)])
def test_a_confidential_recovery_is_not_deducted_twice_in_silence(warehouse, region, ch4_t):
    assert one(warehouse, "fct_emissions", region=region, category="5D1", gas="CH4")["emissions_t"] == approx(ch4_t)
    assert ("ef_ch4" in said_of(warehouse, region, "deducted_twice")) == (ch4_t != 30)


@pytest.mark.parametrize(
    ("region", "lacking"),
    [
        ("Masked", {"4.B.1": "key"}),
        ("Blanked", {"2.C.1": "owed"}),
        ("Estimated", {"5.D.3": "missing"}),
        ("Copied", {}),
        ("Orphan", {"3.A": "missing"}),
        ("Summed", {}),
        ("Unfed", {"5.B.1.b": "missing"}),
        ("Mixed", {"3.A.1": "overlap"}),
        ("Manure", {}),
    ],
)
def test_a_total_is_complete_only_if_no_reported_figure_is_lost_or_doubled(warehouse, region, lacking):
    gaps = warehouse.select("fct_gaps", region=region, year=2020, is_declared=False)
    assert {row["code"]: row["kind"] for row in gaps if row["gas"] != "N2O"} == lacking
    assert one(warehouse, "fct_national_totals", region=region, year=2020, pool="CO2e")["is_complete"] == (not lacking)


def test_composting_is_not_compared_with_the_manure_of_the_1996_guidelines(warehouse):
    assert not warehouse.select("fct_reported_comparison", region="Manure")


def test_the_advice_to_take_over_names_the_first_year_of_our_estimate(warehouse):
    assert '"1A1b, calculated" to coverage, with first_year 2021' in said_of(warehouse, "Newly", "reported_stands")


@pytest.mark.parametrize("region", ["Wet", "Dry", "Marked", "Converted"])
def test_a_factor_for_dry_mass_gives_the_right_ch4_or_a_warning(warehouse, region):
    """4 kt of dry waste, or 10 kt of wet, give 8 t."""
    is_right = one(warehouse, "fct_emissions", region=region, gas="CH4")["emissions_t"] == approx(8)
    assert is_right == (region in ("Dry", "Converted")) == (not said_of(warehouse, region, "factor_basis"))


def test_wet_mass_that_is_filled_in_beside_dry_is_queried(warehouse):
    assert "10000 t of wet mass" in said_of(warehouse, "Between", "basis_changes")


def test_a_load_that_does_not_move_the_carried_emission_says_so(warehouse):
    assert one(warehouse, "fct_emissions", region="Loaded", gas="N2O")["emissions_t"] == approx(1)
    assert "1 t of N2O from 5D1" in said_of(warehouse, "Loaded", "carried_beside_load")


def test_table_8_names_no_declared_key_against_a_side_that_has_no_figure_either(warehouse, tmp_path):
    """The other side has no gaps stored, as in an earlier version."""
    path = shutil.copy(warehouse.path, tmp_path / "other.duckdb")
    with duckdb.connect(path) as connection:
        connection.execute("delete from fct_gaps")
    export(warehouse, "crt", tmp_path / "out.xlsx", region="Unexplained", previous=open_warehouse(path))
    rows = [row for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Table8"].values if row[2] == "CH4"]
    assert rows and [row[11] for row in rows] == [None] * len(rows)


def test_a_key_that_is_typed_over_an_imported_figure_is_not_declared(warehouse):
    declared = {row["code"]: row["is_declared"] for row in warehouse.select("fct_gaps", region="Keyed", gas="CH4")}
    assert declared == {"3.A": False, "3.B": True, "1.A.2.c": True, "1.A.2.d": False}
    assert "3A in Keyed" in said_of(warehouse, "Keyed", "source_missing")
    # The first version of import wrote no explanations.
    assert one(warehouse, "fct_gaps", region="Unexplained")["is_declared"]


def test_waste_and_wastewater_that_are_given_for_a_later_year_leave_the_earlier_figures_alone(warehouse):
    """10 kt of compost give 4 g of CH4 a kg: IPCC 2006 vol. 5, Table 4.1."""
    rows = warehouse.select("fct_category_totals", region="Begun", gas="CH4")
    found = {(row["code"], row["year"]): row["emissions_t"] for row in rows}
    assert [found[key] for key in [("5.B.1", 2020), ("5.D.2", 2020), ("5.B.1", 2021)]] == approx([30, 500, 40])


def test_an_estimate_that_lacks_a_submitted_fuel_is_a_gap_where_it_counts(warehouse):
    """The folder's explanation of 1.A declares it."""
    assert one(warehouse, "fct_gaps", region="Forced", category="1A1b", gas="CO2")["kind"] == "estimate"
    assert "lacks liquid fuels" in said_of(warehouse, "Forced", "fuel_missing")


def test_a_category_with_its_own_figure_is_not_taken_out_of_the_remainder(warehouse):
    held, apart = (said_of(warehouse, region, "reported_stands") for region in ("Metals", "Own"))
    assert "out of the remainder of 1.A.2" in held
    assert '"1A2b, calculated"' in apart and "remainder" not in apart


def test_bunkers_that_lack_a_submitted_fuel_are_incomplete(warehouse):
    """Fuel oil gives 77.4 t of CO2 for a TJ."""
    some, every = (one(warehouse, "fct_bunkers", region=region, gas="CO2") for region in ("Some", "Every"))
    assert not some["is_complete"] and "lacks residual fuel oil" in said_of(warehouse, "Some", "fuel_missing")
    assert (every["emissions_t"], every["is_complete"]) == (approx(10 * 74.1 + 100 * 77.4), True)


def test_only_the_rows_of_coverage_that_decide_nothing_are_named(warehouse):
    said = [row["message"] for row in warehouse.select("fct_finding_details", check_name="row_unused")]
    overruled, memo = sorted((each for each in said if "has nothing in" not in each), reverse=True)
    assert 'in 1.A "reported"' in overruled and "1.D.1.a is a memo item" in memo


def test_the_memo_item_of_biomass_follows_table_1a_beside_a_remainder(warehouse):
    """Wood gives 112 t of CO2 for a TJ, and what is reported has 3 kt."""
    cells = [("1.A", "emissions", "CO2", "Biomass"), ("1.D.3", "emissions", "CO2"), ("1.D.3", "co2e", "CO2")]
    assert [cell(warehouse, "Wood", *place) for place in cells] == approx([11.2 + 3] * 3)


def test_a_row_names_the_fuel_that_is_only_in_the_row_above_it(warehouse, tmp_path):
    _, rows = sheet(warehouse, tmp_path, "Services", "Table1.A(a)")
    marks = [rows["1.A.4.a.i", fuel][-1] for fuel in ("Total", "Solid fuels", "Gaseous fuels")]
    assert marks == ["undivided fuel in 1.A.4.a", "undivided fuel in 1.A.4.a", None]
    assert "commercial_undivided has coal" in said_of(warehouse, "Services", "sector_beside_parts")


def test_the_nfr_has_c_for_a_fuel_in_a_remainder(warehouse, tmp_path):
    export(warehouse, "nfr", tmp_path / "nfr.xlsx", region="Kept")
    paper = next(row for row in openpyxl.load_workbook(tmp_path / "nfr.xlsx")["2020"].values if row[1] == "1A2d")
    assert paper[31:34] == (None, 10, "C")


def test_the_tools_file_names_a_category_that_is_set_back(warehouse, tmp_path):
    template = tmp_path / "in.json"
    template.write_text(json.dumps({"version": {}, "data": {"values": [{"inventory_year": 2020, "values": []}]}}))
    said = export(warehouse, "etf", tmp_path / "out.json", template=template, region="Back")
    assert "- CO2 of 1.A.2.c: 2020" in said.partition(etf_message.SET_BACK)[2]


def sheet(warehouse, tmp_path, region, name):
    """What the export says, and the rows of a sheet by their code and the cell after it."""
    said = export(warehouse, "crt", tmp_path / f"{region}.xlsx", region=region, year=2020)
    rows = list(openpyxl.load_workbook(tmp_path / f"{region}.xlsx")[name].values)[3:]
    return said, {(row[1].split()[0], row[2]): row for row in rows if row[1]}


def test_a_parent_loses_the_amount_of_a_fuel_that_is_no_longer_confidential(warehouse, tmp_path):
    places = [("1.A.2.c", None), ("1.A.2", "Liquid fuels"), ("1.A.2", "Gaseous fuels"), ("1.A.2", None)]
    assert {
        region: [cell(warehouse, region, code, "activity", fuel=fuel) for code, fuel in places]
        for region in ("Kept", "Ended", "Given", "Food")
    } == {
        "Kept": [130, 30, 150, 310],
        "Ended": [100, None, 150, None],
        "Given": [130, None, 150, None],
        "Food": [130, 30, None, None],
    }
    said, rows = sheet(warehouse, tmp_path, "Ended", "Table1.A(a)")
    assert "left out for 1.A.2 in 2020; 1.A.2.c in 2020," in said
    assert "activity" in rows["1.A.2.d", "Total"][-1]
    (message,) = findings(warehouse, "carried_without_fuel", region="Ended")
    assert "2000 t of CO2 from liquid_fuels in chemicals" in message


def test_a_category_that_is_set_back_keeps_its_activity(warehouse):
    def cells(region, quantity, gas=None):
        return [cell(warehouse, region, code, quantity, gas, "Solid fuels") for code in ("1.A.2.c", "1.A.2")]

    assert (cells("Back", "activity"), cells("Back", "emissions", "CO2")) == ([100, 130], approx([10, 13]))
    assert cell(warehouse, "Back", "1.A.2", "activity") == 310
    # Our category is 1.A.2.g.viii, and the submission's figure is its parent's.
    assert cell(warehouse, "Other", "1.A.2.g", "emissions", "CO2", "Solid fuels") == approx(1)
    assert cell(warehouse, "Other", "1.A.2", "emissions", "CO2", "Solid fuels") == approx(14)
    # The reported 12 kt are no longer the sum of the fuels, so no fuel has a figure of CO2.
    assert (cells("Doubled", "activity"), cells("Doubled", "emissions", "CO2")) == ([200, 230], [None, None])
    assert cells("Doubled", "implied_factor", "CO2") == [None, None]
    assert [cell(warehouse, "Doubled", code, "emissions", "CO2") for code in ("1.A.2.c", "1.A.2")] == approx([12, 24])


@pytest.mark.parametrize(("region", "key"), [("Owed", "NE"), ("Closed", "NO")])
def test_a_category_that_is_set_back_to_no_figure_is_not_zero(warehouse, region, key):
    assert cell(warehouse, region, "1.A.2.c", "emissions", "CO2") == key
    assert cell(warehouse, region, "1.A.2.c", "emissions", "CO2", "Solid fuels") is None
    assert cell(warehouse, region, "1.A.2.c", "activity", fuel="Solid fuels") == 100
    # Paper has 1 + 3 kt, food 2, minerals 1 and the remainder 5.
    assert cell(warehouse, region, "1.A.2", "emissions", "CO2") == approx(12)


@pytest.mark.parametrize(
    ("region", "code", "expected"),
    [
        ("Young", "5.A.1.a", [-1, "NO"]),  # It generates nothing yet.
        ("Young", "5.A.2", ["IE", "NO"]),
        ("Pooled", "5.A.1.a", [None, "NA"]),  # No site generates the CH4 that all of them flare.
        ("Unstated", "5.A.1.a", [-0.5, "IE"]),
    ],
)
def test_a_landfills_recovery_is_no_only_if_the_inputs_give_nothing_else(warehouse, region, code, expected):
    assert [cell(warehouse, region, code, use) for use in ("flared", "energy")] == expected


@pytest.mark.parametrize(("region", "code"), [("Young", "5.A"), ("Unstated", "5.A"), ("Latrines", "5.D")])
def test_a_source_with_own_and_default_factors_has_both(warehouse, region, code):
    """The landfills have their own MCF or k beside the default DOC, and the latrines their own MCF beside B0."""
    assert one(warehouse, "fct_methods", region=region, year=2020, code=code, gas="CH4")["factor_source"] == "CS,D"


@pytest.mark.parametrize(
    ("region", "table", "marked"),
    [("Tips", "Table5.A", {"5.A.1"}), ("Shared", "Table5.B", {"5.B.2.a"}), ("Gas", "Table5.B", set())],
)
def test_an_implied_factor_whose_recovery_is_not_known_is_marked(warehouse, tmp_path, region, table, marked):
    _, rows = sheet(warehouse, tmp_path, region, table)
    assert {code for (code, _), row in rows.items() if "implied factor" in str(row[-1])} == marked


def test_an_information_item_holds_while_its_fuel_is_unchanged(warehouse):
    place = ("1.A.4.b.i: Boilers", "activity", None, "Gaseous fuels")
    assert [cell(warehouse, region, *place) for region in ("Same", "Army")] == [700, None]


def test_keys_below_a_figure_that_is_not_divided_are_left_out(warehouse):
    assert [cell(warehouse, "Gas", code, "energy") for code in ("5.B.2", "5.B.2.a", "5.B.2.b")] == [
        -0.001,
        -0.001,
        None,
    ]
    assert [cell(warehouse, "Army", code, "emissions", "CO2") for code in ("1.D.4", "1.D.4.a")] == [approx(2), None]
    assert [cell(warehouse, "Split", "1.A", "emissions", "NOx", year=year) for year in (2020, 2021)] == [4, None]


def test_a_sum_that_lacks_a_part_is_marked(warehouse, tmp_path):
    """The parents have 30 TJ of confidential coal. That of 1.A was given beside other fuel than there is now."""
    assert [cell(warehouse, "Secret", code, "activity") for code in ("1.A", "1.A.2", "1.A.2.c")] == [110, 140, 110]
    assert "left out for 1.A in 2020," in export(warehouse, "crt", tmp_path / "out.xlsx", region="Secret")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    marks = {row[1].split()[0]: row[-1] for row in list(book["Table1"].values)[3:]}
    assert (marks["1.D.1"], marks["1.D.1.a"], marks["1.D.3"]) == ("CH4, CO2, N2O", None, "CO2")
    assert next(row[-1] for row in book["Table1.A(a)"].values if row[1] == "1.A.2.c Chemicals").endswith("activity")
    assert {row[3] for row in book["Table9"].values if str(row[2]).startswith("1.A.2.c")} == set()


def test_a_parent_adds_a_reported_childs_fuel_to_ours(warehouse):
    assert cell(warehouse, "Same", "1.A.4.a", "implied_factor", "CO2", "Liquid fuels") == approx(80)
    assert [cell(warehouse, "Same", "1.A.4", "activity", fuel=fuel) for fuel in (None, "Gaseous fuels", "Peat")] == [
        approx(1125),
        approx(1000),
        "NO",
    ]


def test_the_fuels_of_a_revised_figure_are_left_out_and_named(warehouse, tmp_path):
    assert warehouse.select("fct_crt_cells", region="Revised", is_detail=True) == []
    assert cell(warehouse, "Revised", "1.A.4", "emissions", "CO2") == approx(56.1 + 12)
    assert "1.A.4.a in 2020" in export(warehouse, "crt", tmp_path / "out.xlsx", region="Revised")
    assert "left out" not in export(warehouse, "crt", tmp_path / "same.xlsx", region="Same")


def test_a_key_gives_way_to_a_figure(warehouse):
    assert cell(warehouse, "Army", "1.A.5.a", "activity", fuel="Gaseous fuels") == approx(100)
    assert cell(warehouse, "Army", "1.A.5.a", "activity", fuel="Peat") == "IE,NO"
    assert cell(warehouse, "Army", "1.A.5.a: Barracks", "activity", fuel="Gaseous fuels") is None
    assert [cell(warehouse, "Begun", "5.D.3", "activity", year=year) for year in (2020, 2021)] == ["NO", None]


def test_a_row_of_the_partys_own_and_the_co2_of_biomass(warehouse, tmp_path):
    """Wood gives 112 t of CO2 for a TJ, and that takes the place of the reported memo item."""
    said = export(warehouse, "crt", tmp_path / "out.xlsx", region="Army")
    assert "below 1.A.4.b.i are split" in said and "rows below them: 1.A.4.b.i in 2020" in said
    rows = [
        row[2:9]
        for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Table1.A(a)"].values
        if "=Flats" in str(row[1])
    ]
    assert [row[:4] for row in rows] == [
        ("Total", approx(400), "NCV", None),
        ("Gaseous fuels", 400, "NCV", approx(56.1)),
    ]
    assert cell(warehouse, "Army", "1.D.3", "emissions", "CO2") == approx(1.12)


def test_reported_landfills_show_the_deposits_that_are_given_and_no_default(warehouse):
    assert cell(warehouse, "Tips", "5.A.1", "activity") == approx(1000)
    assert cell(warehouse, "Tips", "5.A.1", "implied_factor", "CH4") == approx((40 + 10) / 1000)
    assert [cell(warehouse, "Tips", "5.A.1.a", quantity) for quantity in ("flared", "energy", "mcf")] == [
        -10,
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("region", "code", "expected"),
    [
        ("Split", "5.C", ("NA,T2", "CS", "stated")),  # Its factor is still given.
        ("Kinds", "5.C", ("T1", "D", "calculated")),  # All of it is now at the defaults.
        ("Same", "1.A.4", ("T1,T3", "CS,D", "both")),  # A part is still reported.
        ("Army", "1.A.4", ("M", "OTH", "stated")),  # The user's own word always holds.
        ("Army", "1.A", ("M,T1", "D,OTH", "both")),
    ],
)
def test_a_stated_method_holds_while_it_is_true(warehouse, region, code, expected):
    (row,) = warehouse.select("fct_methods", region=region, year=2020, code=code, gas="CO2")
    assert (row["method"], row["factor_source"], row["taken_from"]) == expected


def test_trends_run_up_to_the_exported_year(warehouse, tmp_path):
    for year, expected in ((2020, (120, 120, None)), (2021, (120, 120, 240, 100))):
        export(warehouse, "crt", tmp_path / f"{year}.xlsx", region="Split", year=year)
        rows = openpyxl.load_workbook(tmp_path / f"{year}.xlsx")["Table10s2"].values
        assert next(row[1:-1] for row in rows if str(row[0]).startswith("5.C")) == approx(expected)


def test_a_row_that_has_no_place_is_refused(build):
    said = errors(
        build,
        population="region,year,value\nX,2020,5",
        reported_methods="region,category,gas,method\nX,5.C,CO2,Tier2\nX,5.Z,CO2,T1",
        reported_cells=HEADER
        + """
X,5.C.1,,,mcf,,,,,1,,
X,1.A.3.a,,Peat,activity,,,,NO,,,
X,5.C.1.a,,,activity,,,,NO,1,,
X,5.C.1.b,,,activity,,,,none,,,
X,5.C.2,,,activity,,2000,,NO,,,
X,5.C.2,,,activity,,2010,,NE,,,
X,5.C.2.a,,,implied_factor,CH4,,,,3,,""",
    )
    for row, words in enumerate(
        ['column "mcf"', 'fuel "Peat"', "either text", '"none"', "", "last_year", "only text"], 2
    ):
        assert not words or any(f"cells.csv, row {row}" in line and words in line for line in said.splitlines()), said
    assert '"Tier2" is not known' in said and '"5.Z" is not a category' in said


def test_years_that_say_the_same_make_one_row():
    def stated(text, holds):
        return [spans.Stated({"category": "5.A"}, {"text": text}, "", holds)]

    def runs(by_year):
        return [(row["text"], row["first_year"], row["last_year"]) for row, _ in spans.rows(by_year)]

    keys = {1990: stated("NO", True), 2000: stated("NO", True), 2001: [], 2002: stated("NO", True)}
    assert runs(keys) == [("NO", 1990, 2000), ("NO", 2002, "")]
    figures = {1990: stated("1", False), 1991: stated("1", False), 2000: stated("1", False)}
    assert runs(figures) == [("1", 1990, 1991), ("1", 2000, 2000)]
