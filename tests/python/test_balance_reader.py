"""Balances as publishers and compilers lay them out. All figures are made up, and each expected value is read off its table."""

import random
import textwrap

import openpyxl
import pytest
from helpers import said, write_tables
from plumebook import templates
from plumebook.project import EXAMPLES, seed
from plumebook.reader import balances, read_inputs, spellings
from plumebook.reader.balances.meanings import Vocabulary, key
from plumebook.reader.balances.titles import fuel_unit, scale
from plumebook.reader.grid import Grid
from pytest import approx

STATED = {"extracts": "region,year\nKEN,2022"}


def figures(folder, by_case=False):
    """What is burnt and supplied, as {"sector fuel": value}, and the reader's warnings."""
    inputs = read_inputs(folder)
    assert [found.message for found in inputs.findings.items if found.severity == "error"] == []
    found = {}
    for table, column in (("fuel_use", "sector"), ("fuel_supply", "item")):
        for row in inputs.tables[table].to_pylist():
            case = f"{row['region']} {row['year']} " * by_case
            unit = f" {row['unit']}" * (row["unit"] != "TJ") + " gross" * (row["basis"] == "gross")
            found[f"{case}{row[column]} {row['fuel']}{unit}"] = row["notation_key"] or row["value"]
    return found, "\n".join(each.message for each in inputs.findings.items if each.severity == "warning")


def expected(text):
    pairs = [entry.strip().rsplit(" ", 1) for entry in text.split(";")]
    return {name: value if value.isalpha() else approx(float(value)) for name, value in pairs}


def balance(folder, text, **others):
    return write_tables(folder, STATED | {"energy_balance": text} | others)


def workbook(path, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in textwrap.dedent(text).strip("\n").splitlines():
            sheet.append([int(cell) if cell.lstrip("-").isdigit() else cell or None for cell in line.split(",")])
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(path)
    return path.parent


TWO_BY_TWO = "cement coal 1; cement gas_oil 2; residential coal 3; residential gas_oil 4"
LAYOUTS = {
    "unit in the title": "Energy balance 2022 (TJ)\nSector,Coal,Diesel\nCement,1,2\nHouseholds,3,4",
    "unit in words": "Table 3. Energy balance\nUnit: terajoules\n\n,Coal,Diesel\nCement,1,2\nHouseholds,3,4",
    "unit in the corner": "TJ,Coal,Diesel\nCement,1,2\nHouseholds,3,4",
    "unit in the corner's label": "Sector (TJ),Coal,Diesel\nCement,1,2\nHouseholds,3,4",
    "unit in a footnote": "Sector,Coal,Diesel\nCement,1,2\nHouseholds,3,4\nNote: all figures in TJ. 1 toe = 41.868 GJ",
    "unit row": "Sector,Coal,Diesel\nUnit,TJ,TJ\nCement,1,2\nHouseholds,3,4",
    "unit row above": "Unit,TJ,TJ\nSector,Coal,Diesel\nCement,1,2\nHouseholds,3,4",
    "unit column": "Sector,Unit,Coal,Diesel\nCement,TJ,1,2\nHouseholds,TJ,3,4",
    "unit after the name": 'sector,coal_TJ,"Diesel, in TJ"\nCement,1,2\nHouseholds,3,4',
    "fuels down": "Fuel,Cement,Households\nCoal (TJ),1,3\nDiesel (TJ),2,4",
    "fuels down under groups": "Group,Fuel,Unit,Cement,Households\nSolid,Coal,TJ,1,3\nLiquid,Diesel,TJ,2,4",
    "fuels down under headings": "TJ,Cement,Households\nSolid fuels,,\nCoal,1,3\nOil products,,\nDiesel,2,4",
    "a row for each figure": "Flow,Product,Unit,Value\nCement,Coal,TJ,1\nCement,Diesel,TJ,2\nHomes,Coal,TJ,3\nHomes,Diesel,TJ,4",
    "years across": "Product,Flow,2022 (TJ)\nCoal,Cement,1\n,Homes,3\nDiesel,Cement,2\n,Homes,4",
    "fuels below their sector": "Sector,2022 (TJ)\nCement,3\nCoal,1\nDiesel,2\nHouseholds,7\nCoal,3\nDiesel,4",
    "sectors over fuels": "TJ,Cement,,Households,\nYear,Coal,Diesel,Coal,Diesel\n2022,1,2,3,4",
    "numbered": "No.,Flow (TJ),Coal,Diesel\n1,1. Cement,1,2\n2,2.1 Households (+),3,4",
    "numbered columns": "TJ,Coal,Diesel,Heat\n,1,2,3\nCement,1,2,\nHouseholds,3,4,",
    "a column of codes": "Ref,Flow (TJ),Coal,Diesel\nCEM,Cement,1,2\nHH,Households,3,4",
    "away from the corner": ",,,\n,Balance in TJ,,\n,,Coal,Diesel\n,Cement,1,2\n,Households,3,4",
    "a name over two rows": "TJ,Steam,Gas\n,coal,oil\nCement,1,2\nHouseholds,3,4",
    "a row of electricity alone": "TJ,Coal,Diesel,Electricity\nCement,1,2,\nHeat pumps,,,9\nHouseholds,3,4,",
    "a total of regions": "region,flow,Coal (TJ),Diesel (TJ)\nKEN,Cement,1,2\nKEN.,Households,3,4\nTotal,,4,6",
    "labels last": "Diesel (TJ),Coal (TJ),Sector\n2,1,Cement\n4,3,Households",
    "signs and codes beside the labels": "TJ,,,Coal,Diesel\n+,Cement,IND_NMM,1,2\n+,Households,OTH_HH,3,4",
    "two pages": "TJ,Coal\nCement,1\nHouseholds,3\n\nContinued\nTJ,Diesel\nCement,2\nHouseholds,4",
    "spanish": "Balance energético (TJ)\n;CARBÓN MINERAL;Diésel\nCEMENTO;1,0;2\nSector residencial;3;4\nFuente: ministerio",
    "french": "Bilan énergétique en térajoules\nSecteur;Charbon;Gazole\nCimenteries;1;2\nMENAGES;3;4",
    "two languages": "TJ,Charbon / Coal,Gazole (diesel)\nCiment / Cement,1,2\nMénages / Households,3,4",
    "estimates and footnotes": "TJ,Coal*,Diesel (1)\nCement¹,*1,2 e\nHouseholds,3*,4\n* estimated",
    "totals both ways": "TJ,Total,Coal,Diesel\nTotal,10,4,6\nCement,3,1,2\nHouseholds,7,3,4",
    "a memo column": "TJ,Coal,Diesel,Total,of which: renewables\nCement,1,2,3,1\nHouseholds,3,4,7,1",
    "of which": "TJ,Coal,Diesel\nCement,1,2\nHouseholds,3,4\nof which: cooking,2,1",
    "unknown but empty": "TJ,Coal,Diesel,Moonbeams\nCement,1,2,\nHouseholds,3,4,0\nSpaceports,-,-,",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_gives_what_the_plain_table_does(tmp_path, name):
    assert figures(balance(tmp_path, LAYOUTS[name]))[0] == expected(TWO_BY_TWO)


READINGS = {
    "the IEA's, with its memo of output": (
        """
        ktoe,Coal,Crude oil,Oil products,Hydro,Electricity,Total
        Production,,100,,20,,120
        Imports,50,,300,,,350
        Exports,,,-10,,,-10
        International marine bunkers,,,-20,,,-20
        Stock changes,-5,,7,,,2
        TPES,45,100,277,20,,442
        Statistical differences,,,-2,,,-2
        Main activity producer electricity plants,-30,,-40,-20,45,-45
        Autoproducer CHP plants,,,-6,,2,-4
        Oil refineries,,-100,96,,,-4
        Energy industry own use,,,-4,,,-4
        Oil refineries,,,-4,,,-4
        Total final consumption,15,,321,,47,383
        Industry,15,,50,,20,85
        Iron and steel,11,,10,,20,41
        Non-specified,4,,40,,,44
        Transport,,,200,,,200
        Road,,,190,,,190
        Non-specified,,,10,,,10
        Other,,,51,,27,78
        Residential,,,42,,27,69
        Non-specified,,,9,,,9
        Non-energy use,,,20,,,20
        Non-energy use in transport,,,20,,,20
        Memo: Feedstock use in petrochemical industry,,,3,,,3
        Electricity output (GWh),120,,170,233,,523
        Electricity plants,120,,147,233,,500
        """,
        """international_navigation liquid_fuels ktoe 20; public_electricity coal ktoe 30; public_electricity liquid_fuels ktoe 40;
        autogeneration liquid_fuels ktoe 6; refineries liquid_fuels ktoe 4; other_steel coal ktoe 11; other_steel liquid_fuels ktoe 10;
        other_industry coal ktoe 4; other_industry liquid_fuels ktoe 40; road liquid_fuels ktoe 190; other_transport liquid_fuels ktoe 10;
        residential liquid_fuels ktoe 42; other_stationary liquid_fuels ktoe 9; production crude_oil ktoe 100; imports coal ktoe 50;
        imports liquid_fuels ktoe 300; exports liquid_fuels ktoe 10; stock_change coal ktoe 5; stock_change liquid_fuels ktoe -7;
        made liquid_fuels ktoe 96; non_energy liquid_fuels ktoe 20""",
    ),
    "the UN's": (
        """
        Terajoules
        Country (2022),Transactions(down)/Commodity(right),Oil Products,Biofuels and Waste,Total Energy,memo: Of which Renewables
        Kenya,Primary production,---,900,900,900
        Kenya,Imports,*1000,..,*1000,---
        Kenya,International aviation bunkers,*-100,---,*-100,---
        Kenya,Total energy supply,*900,900,*1800,900
        Kenya,Statistical differences,10,0,10,0
        Kenya,Transformation,-200,-300,-500,-300
        Kenya,Electricity  CHP & Heat Plants,-200,-50,-250,-50
        Kenya,Electricity Plants,-200,---,-200,---
        Kenya,CHP plants,---,-50,-50,-50
        Kenya,Oil refineries,---,---,---,---
        Kenya,Other transformation,---,-250,-250,-250
        Kenya,Energy industries own use,---,---,---,---
        Kenya,Final consumption,690,600,1290,600
        Kenya,Final Energy Consumption,660,600,1260,600
        Kenya,Manufacturing  const. and mining,160,---,160,---
        Kenya,Construction,60,---,60,---
        Kenya,Industry n.e.s,100,---,100,---
        Kenya,Transport,400,---,400,---
        Kenya,Road,400,---,400,---
        Kenya,Other Consumption,100,600,700,600
        Kenya,Agriculture  forestry and fishing,25,---,25,---
        Kenya,Households,75,600,675,600
        Kenya,Non-energy use,30,---,30,---
        """,
        """production biomass 900; imports liquid_fuels 1000; international_aviation liquid_fuels 100; public_electricity liquid_fuels 200;
        public_chp biomass 50; construction liquid_fuels 60; other_industry liquid_fuels 100; road liquid_fuels 400;
        agriculture_undivided liquid_fuels 25; residential liquid_fuels 75; residential biomass 600; non_energy liquid_fuels 30""",
    ),
    "OLADE's, with what is made under production too": (
        """
        ,PETRÓLEO,KEROSENE/JET FUEL,GASES
        ,10³ bbl,10³ bbl,10³ bep
        PRODUCCIÓN,,90,8
        IMPORTACIÓN,110,40,
        EXPORTACIÓN,,20,
        VARIACIÓN DE INVENTARIOS,-10,-10,
        BUNKERS,,25,
        OFERTA TOTAL,100,75,8
        REFINERÍAS,-100,90,8
        TOTAL TRANSFORMACIÓN,-100,,
        CONSUMO PROPIO,,,8
        AJUSTE,0,0,0
        TRANSPORTE,,25,
        RESIDENCIAL,,50,
        CONSUMO FINAL,,75,
        """,
        """production jet_kerosene thousand barrel 45; production burning_oil thousand barrel 45; production opg thousand bep 8;
        imports crude_oil thousand barrel 110; imports jet_kerosene thousand barrel 20; imports burning_oil thousand barrel 20;
        exports jet_kerosene thousand barrel 10; exports burning_oil thousand barrel 10; stock_change crude_oil thousand barrel 10;
        stock_change jet_kerosene thousand barrel 5; stock_change burning_oil thousand barrel 5; other_energy opg thousand bep 8;
        international_aviation jet_kerosene thousand barrel 25; domestic_aviation jet_kerosene thousand barrel 25;
        residential burning_oil thousand barrel 50""",
    ),
    "plants under two blocks, with a total of demand": (
        """
        TJ,Crude oil,Diesel,Coke
        Imports,1000,50,45
        Primary demand,1000,50,45
        Transformation,-1000,910,-25
        Electricity generation,,-40,
        Major power producers,,-33,
        Autogenerators,,-7,
        Petroleum refineries,-1000,950,
        Blast furnaces,,,-25
        Energy industry use,,60,20
        Petroleum refineries,,60,
        Blast furnaces,,,20
        Final consumption,,900,
        Industry,,900,
        Unclassified,,750,
        Iron and steel,,150,
        """,
        """imports crude_oil 1000; imports gas_oil 50; imports coke 45; public_power gas_oil 33; autogeneration gas_oil 7; made gas_oil 950;
        refineries gas_oil 60; steelworks coke 20; other_industry gas_oil 750; other_steel gas_oil 150""",
    ),
    "headings": (
        """
        TJ,Crude oil,Diesel,Naphtha
        Transformation input,,,
        Oil refineries,100,1,
        Power stations,,7,
        Transformation output,,,
        Oil refineries,,60,30
        Own use,,,
        Oil refineries,,2,
        Final energy consumption,,,
        Chemicals,,5,
        Railways,,9,
        Non-energy use,,,
        Chemicals,,,25
        Construction,,,5
        """,
        "public_power gas_oil 7; made gas_oil 60; made naphtha 30; refineries gas_oil 2; chemicals gas_oil 5; rail gas_oil 9; non_energy naphtha 30",
    ),
    "headings in a column": (
        "Block,Flow,Crude oil (TJ),Diesel (TJ)\nTransformation,Refineries,-100,90\n,Power plants,,-7\nOwn use,Refineries,,-2\n"
        "Transport,Road,,50\n,Other,,3\n,Total,,53\nNon-energy use,Transport,,1",
        "made gas_oil 90; public_power gas_oil 7; refineries gas_oil 2; road gas_oil 50; other_transport gas_oil 3; non_energy gas_oil 1",
    ),
    "headings across": (
        "TJ,Transformation input,,Final consumption,,Non-energy use\n,Refineries,Power plants,Chemicals,Road,Chemicals\n"
        "Crude oil,100,,,,\nDiesel,,7,5,50,2",
        "public_power gas_oil 7; chemicals gas_oil 5; road gas_oil 50; non_energy gas_oil 2",
    ),
    "subtotals below their blocks": (
        "TJ,Crude oil,Diesel\nRefineries,100,\nPower plants,,7\nTotal transformation input,100,7\nRefineries,,93\n"
        "Total transformation output,,93\nRoad,,80\nOther,,6\nTotal transport,,86",
        "public_power gas_oil 7; made gas_oil 93; road gas_oil 80; other_transport gas_oil 6",
    ),
    "inputs positive and outputs negative": (
        "TJ,Crude oil,Diesel\nImports,100,\nRefineries,100,-93\nPower plants,,7\nRoad,,86",
        "imports crude_oil 100; made gas_oil 93; public_power gas_oil 7; road gas_oil 86",
    ),
    "every use negative": (
        "TJ,Diesel\nImports,100\nPower plants,-30\nRoad,-60\nHouseholds,-10",
        "imports gas_oil 100; public_power gas_oil 30; road gas_oil 60; residential gas_oil 10",
    ),
    "an accountant's brackets": ("TJ,Diesel\nPower plants,(30)\nRoad,60", "public_power gas_oil 30; road gas_oil 60"),
    "a stock that grows is positive": (
        "TJ,Diesel\nImports,100\nExports,20\nStock change,10\nTotal,70\nRoad,70",
        "imports gas_oil 100; exports gas_oil 20; stock_change gas_oil 10; road gas_oil 70",
    ),
    "a stock's sign from the closing": (
        "TJ,Diesel\nImports,100\nStock change,10\nRoad,110",
        "imports gas_oil 100; stock_change gas_oil -10; road gas_oil 110",
    ),
    "a refinery without signs, in a balance that closes": (
        "TJ,Crude oil,Diesel\nImports,100,\nOil refineries,100,93\nRoad,,93",
        "imports crude_oil 100; made gas_oil 93; road gas_oil 93",
    ),
    "refineries in a plain table": ("TJ,Fuel oil\nRefineries,5\nCement,7", "refineries fuel_oil 5; cement fuel_oil 7"),
    "a subtotal that is a sector too": (
        "TJ,Diesel\nPower stations,3123\nElectricity plants,2100\nCHP plants,1023",
        "public_electricity gas_oil 2100; public_chp gas_oil 1023",
    ),
    "sectors side by side": (
        "TJ,Diesel\nPower stations,3000\nCHP plants,1000\nAgriculture,50\nFishing,50",
        "public_power gas_oil 3000; public_chp gas_oil 1000; agriculture gas_oil 50; fishing gas_oil 50",
    ),
    "a rest that the total shows": (
        "TJ,Coal\nIndustry,100\nCement,30\nHouseholds,11\nFinal consumption,111",
        "other_industry_undivided coal 70; cement coal 30; residential coal 11",
    ),
    "no rest, as the total shows": (
        "TJ,Coal\nIndustry,100\nCement,30\nHouseholds,11\nFinal consumption,141",
        "other_industry_undivided coal 100; cement coal 30; residential coal 11",
    ),
    "feedstocks within a sector": (
        "TJ,Natural gas\nChemicals,100\nof which: feedstocks,60",
        "chemicals natural_gas 40; non_energy natural_gas 60",
    ),
    "non-energy use with its parts": (
        "TJ,Naphtha,Diesel\nIndustry,,40\nNon-energy use,123,\nChemicals,123,\nHouseholds,,5",
        "other_industry_undivided gas_oil 40; non_energy naphtha 123; residential gas_oil 5",
    ),
    "undivided transport and bunkers": (
        "TJ,Jet fuel,Fuel oil,Petrol\nBunkers,5,6,\nTransport,1,2,3",
        """international_aviation jet_kerosene 5; international_navigation fuel_oil 6; domestic_aviation jet_kerosene 1;
        domestic_navigation fuel_oil 2; road petrol 3""",
    ),
    "international flights within transport": (
        "TJ,Jet fuel\nTransport,135\nAviation,135\nDomestic,15\nInternational,120",
        "domestic_aviation jet_kerosene 15; international_aviation jet_kerosene 120",
    ),
    "the modes of bunkers": (
        "TJ,Diesel\nInternational bunkers,\nMarine,12\nFinal consumption,\nMarine,3",
        "international_navigation gas_oil 12; domestic_navigation gas_oil 3",
    ),
    "the plants of autoproducers": (
        "TJ,Coal\nMain activity producers,125\nCHP plants,125\nAutoproducers,17\nCHP plants,17",
        "public_chp coal 125; autogeneration coal 17",
    ),
    "a group of fuels with its members": (
        "TJ,Oil products,Diesel,Petrol,Coal,Lignite\nRoad,123,100,23,,\nCement,7,7,,10,4",
        "road gas_oil 100; road petrol 23; cement gas_oil 7; cement coal 10; cement lignite 4",
    ),
    "two columns of one fuel": ("Sector,Diesel (kt),Heating oil (t)\nHouseholds,1,500", "residential gas_oil kt 1.5"),
    "the CRT's names": (
        """
        TJ,Liquid fuels
        1.A.1. Energy industries,135
        a. Public electricity and heat production,100
        b. Petroleum refining,35
        1.A.4. Other sectors,57
        b. Residential,57
        i. Stationary combustion,50
        ii. Off-road vehicles and other machinery,7
        """,
        "public_power liquid_fuels 100; refineries liquid_fuels 35; residential liquid_fuels 50; residential_mobile liquid_fuels 7",
    ),
    "a gross basis in the title": (
        "Thousand tonnes of oil equivalent, gross calorific values\nSector,Coal\nCement,5",
        "cement coal ktoe gross 5",
    ),
    "a fuel's own unit beats the title's": (
        "Fuel use in 1000 t\nSector,Coal,Natural gas (TJ)\nCement,1000,7",
        "cement coal kt 1000; cement natural_gas 7",
    ),
    "gross in a label": ("TJ,Diesel,Natural gas (GCV)\nCement,1,2", "cement gas_oil 1; cement natural_gas gross 2"),
    "gross in a unit": (
        "Secteur,Gazole,Gaz naturel\n,TJ,GWh (PCS)\nCiment,1,2",
        "cement gas_oil 1; cement natural_gas GWh gross 2",
    ),
    "gross for the fuel that a title names": (
        "Bilan (gaz en PCS)\nTJ,Gazole,Gaz naturel\nCiment,1,2",
        "cement gas_oil 1; cement natural_gas gross 2",
    ),
    "gross for the fuel with the footnote's mark": (
        "TJ,Diesel,Natural gas (a)\nCement,1,2\n(a) GCV.",
        "cement gas_oil 1; cement natural_gas gross 2",
    ),
    "gross beside net": (
        "TJ,Diesel,Natural gas\nCement,1,2\nNote: natural gas in GCV; others in NCV",
        "cement gas_oil 1; cement natural_gas gross 2",
    ),
    "gross before the unit": ("Energy balance (Gross PJ)\nSector,Diesel\nCement,1", "cement gas_oil PJ gross 1"),
    "a multiplier after the unit": ("January-December (toe x 1000)\nSector,Diesel\nCement,1", "cement gas_oil ktoe 1"),
    "biofuel within a fuel": ("TJ,Diesel,of which biodiesel\nRoad,5000,250", "road gas_oil 4750; road biodiesel 250"),
    "autoproducers within power plants": (
        "TJ,Coal\nElectricity plants,-90\nof which autoproducers,-20",
        "public_electricity coal 70; autogeneration coal 20",
    ),
    "the IEA's parts of non-energy use": (
        "TJ,Naphtha\nNon-energy use,800\nin industry/transf./energy,800",
        "non_energy naphtha 800",
    ),
    "refineries in three blocks": (
        "TJ,Crude oil,Fuel oil\nTransformation input,,\nRefineries,900,\nTransformation output,,\nRefineries,,850\nEnergy sector consumption,,\nRefineries,,20",
        "made fuel_oil 850; refineries fuel_oil 20",
    ),
    "feedstocks among the branches": (
        "TJ,Coal\nIndustry,175\nIron and steel,30\nChemicals,100\nof which: feedstocks,60\nNon-specified,45\nTransport,7",
        "other_steel coal 30; chemicals coal 40; non_energy coal 60; other_industry coal 45; road coal 7",
    ),
    "cars within road": ("TJ,Petrol\nRoad,90\nCars,70", "other_road petrol 20; cars petrol 70"),
    "notation keys": (
        "TJ,Coal,Diesel\nCement,C,NO\nHouseholds,3,",
        "cement coal C; cement gas_oil NO; residential coal 3",
    ),
}


@pytest.mark.parametrize("name", READINGS)
def test_blocks_signs_and_subtotals(tmp_path, name):
    text, right = READINGS[name]
    found, warnings = figures(balance(tmp_path, text))
    assert found == expected(right) and "add up" not in warnings and "does not close" not in warnings


@pytest.mark.parametrize(
    ("text", "right", "warning"),
    [
        (
            "TJ,Coal\nCement,30\nHouseholds,11\nTotal,50",
            "cement coal 30; residential coal 11",
            "is 50 TJ, and its parts add up to 41",
        ),
        (
            "TJ,Coal,Diesel,Total\nCement,30,11,50",
            "cement coal 30; cement gas_oil 11",
            "is 50 TJ, and its parts add up to 41",
        ),
        (
            "TJ,Coal\nCement,30\nHouseholds,11\nTotal final consumption,50",
            "cement coal 30; residential coal 11; other_stationary unspecified NE",
            "The rest is in no sector",
        ),
        (
            "TJ,Coal\nCement,30\nChemicals,11\nTotal industry,50",
            "cement coal 30; chemicals coal 11; other_industry_undivided coal 9",
            "The rest counts as other_industry_undivided",
        ),
        (
            "TJ,Coal\nImports,90\nExports,10\nTotal supply,70\nCement,70",
            "imports coal 90; exports coal 10; cement coal 70",
            "add up to 80",
        ),
        (
            "TJ,Coal\nImports,90\nStatistical difference,5\nCement,70",
            "imports coal 90; cement coal 70",
            "differ by 15 TJ",
        ),
        (
            "TJ,Coal\nImports,90\nStock change,5\nCement,70",
            "imports coal 90; stock_change coal -5; cement coal 70",
            "stock_rise",
        ),
        (
            "TJ,Coal\nCement,30\nHouseholds,11\nTotal final consumption,20",
            "cement coal 30; residential coal 11; other_stationary unspecified NE",
            "may count twice",
        ),
        ("TJ,Municipal waste\nCement,9", "cement municipal_waste 9", "about half is usually biomass"),
        (
            "TJ,Coal,Diesel\nImports,90,50\nCement,90,5",
            "imports coal 90; imports gas_oil 50; cement coal 90; cement gas_oil 5",
            "differ by 45 TJ",
        ),
        ("TJ,Non-energy products\nCement,9", "cement other_petroleum 9", "seldom a fuel"),
        ("TJ,Charbon\nMénages,9", "residential coal 9", "Charbon,charcoal"),
        ("TJ,Crude oil,Natural gas,Diesel\nRefineries,-90,-5,85", "made gas_oil 85", '"Natural gas" is no usual feed'),
        ("TJ,Diesel\nTransport,9", "road gas_oil 9", "no bunkers are stated"),
        ("TJ,Oil products\nCement,9", "cement liquid_fuels 9", "take the factors of gas oil"),
    ],
)
def test_what_does_not_add_up_or_is_assumed_is_said(tmp_path, text, right, warning):
    found, warnings = figures(balance(tmp_path, text))
    assert found == expected(right) and warning in warnings


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (
            "TJ,Crude oil,Diesel\nOil refineries,100,40\nRoad,,9",
            "refineries crude_oil 100; refineries gas_oil 40; road gas_oil 9",
            "road gas_oil 9",
        ),
        (
            "TJ,Coking coal\nCoke ovens,100\nCement,9",
            "solid_fuel_making coking_coal 100; cement coking_coal 9",
            "cement coking_coal 9",
        ),
        ("TJ,Coal\nTransformation,-100\nCement,9", "public_power coal 100; cement coal 9", "cement coal 9"),
        (
            "TJ,Coal\nIndustry,100\nCement,30",
            "other_industry_undivided coal 70; cement coal 30",
            "other_industry_undivided coal 100; cement coal 30",
        ),
        (
            "TJ,Diesel\nRoad,9\nNon-energy use,\nHouseholds,4",
            "road gas_oil 9; residential gas_oil 4",
            "road gas_oil 9; non_energy gas_oil 4",
        ),
        (
            "TJ,Leña,Carbón\nCarboneras,-90,30\nHogares,,30",
            "made charcoal 30; residential charcoal 30",
            "made coal 30; residential coal 30",
        ),
        ("TJ,Coal\nHouseholds,123\nResidential,123", "residential coal 123", "residential coal 246"),
        ("TJ,Coal,Renewables\nCement,9,4", "cement coal 9; cement biomass 4", "cement coal 9"),
        (
            "TJ,Coal\nCement,30\nHouseholds,11\nServices,7\nFinal consumption,41",
            "cement coal 30; residential coal 11",
            "cement coal 30; residential coal 11; commercial coal 7",
        ),
    ],
)
def test_two_readings_are_refused_and_each_row_of_labels_gives_its_own(tmp_path, text, first, second):
    refusal = said(balance(tmp_path, text), "error")
    rows = [line.split(": ", 1)[1] for line in refusal.splitlines() if line.startswith("For the")]
    assert "two readings" in refusal and len(rows) == 2
    for row, right in zip(rows, (first, second), strict=True):
        assert figures(balance(tmp_path, text, labels=f"label,means\n{row}"))[0] == expected(right)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Sector,Coal\nCement,5", "row 2, column B: this figure has no unit"),
        ("In TJ\nSector,Coal (short tons)\nCement,5", '"short tons" is not a known unit'),
        ("Sector,Coal,Diesel\n,TJ,Mbbl\nCement,5,6", '"Mbbl" is not a known unit'),
        ("Sector,Coal,Diesel\n,TJ,miles de galones\nCement,5,6", '"miles de galones" is not a known unit'),
        ("In thousand barrels\nSector,Diesel (kb/d)\nCement,5", '"kb/d" is not a known unit'),
        ("Coal (TJ),2021,2022 (Jan-Jun)\nCement,5,3", '"Jan-Jun" is a part of a year'),
        ("First quarter of 2022\nTJ,Coal\nCement,5", '"quarter" is a part of a year'),
        ("TJ,Coal,Natural gas\nCement,5,6\nNote: gross calorific values except for coal", "not clear of which fuels"),
        ("TJ,Crude oil,Diesel,Coal\nTransformation,-90,85,-7\nRefineries,-90,85,", "Add a row for each kind of plant"),
        (
            "TJ,Coal\nIndustry,100\nChemicals,33\nCement,21\nNon-specified,67\nHouseholds,5\nTotal final consumption,105",
            '"Cement" has two',
        ),
        ("In thousands\nSector,Coal (t)\nCement,5", 'says "thousands"'),
        ("In kt\nSector,Coal (t)\nCement,5", "says kt, and the labels say t"),
        ("Thousand barrels per day\nSector,Diesel\nCement,5", '"per day" is a part of the unit'),
        ("TJ,Coal,Natural gas\nCement,5,6\nNote: natural gas in million m3", "only some of the figures"),
        ("Sector,Unit,Coal (kt)\nCement,TJ,5", "different units"),
        ("Sector,Coal (kt),Comment on it\nCement,5,in thousands", "a unit outside the unit column"),
        ("TJ,Coal,Diesel\nCement,5,lots\nHouseholds,1,2", 'row 2, column C: "lots" is not a number'),
        ("TJ,Coal,Diesel\nPower stations,-5,7", "row 2, column B: this figure is negative"),
        ("TJ,Coal\nCement,-5", "Give 0 or more"),
        ("TJ,Coal\nCement,5\nHouseholds,1\nCement,6", '"Cement" is in row 2 too'),
        ("Sector,Coal (kt),Coal (TJ)\nCement,5,129", '"Coal" is in column B too'),
        ("TJ,Coal,\nCement,5,6", '"6" has no header'),
        ("TJ,Coal\nCement,5\n,6", "has figures and no sector"),
        ("TJ,Coal\n# Cement,5\nHouseholds,6", 'starts with "#"'),
        ("TJ;Coal\nCement;1.234", "ambiguous"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path, text, words):
    assert words in said(balance(tmp_path, text), "error")


def test_one_error_lists_every_unknown_label_and_its_rows_mend_it(tmp_path):
    text = """
        TJ,Steinkohle,Rohöl,"Strom, gesamt"
        Einfuhr,50,100,
        Umwandlungseinsatz,,,
        Raffinerien,,100,
        Kraftwerke,30,,
        Endverbrauch,,,
        Haushalte,12,,9
        Nichtenergetisch,,,
        Chemie,8,,
        """
    (refusal,) = (
        each.message for each in read_inputs(balance(tmp_path, text)).findings.items if each.severity == "error"
    )
    rows = refusal.split("label,means\n")[1].splitlines()
    means = {"Steinkohle": "coal", "Rohöl": "Crude oil", '"Strom, gesamt"': "outside_scope", "Einfuhr": "imports"}
    means |= {
        "Umwandlungseinsatz": "input",
        "Raffinerien": "refineries",
        "Kraftwerke": "1A1a",
        "Haushalte": "residential",
    }
    means |= {"Endverbrauch": "final_consumption", "Nichtenergetisch": "non_energy", "Chemie": "chemicals"}
    assert sorted(rows) == sorted(f"{label}," for label in means)
    labels = "\n".join(["label,means", *(f"{label.upper()},{meaning}" for label, meaning in means.items())])
    assert figures(balance(tmp_path, text, labels=labels))[0] == expected(
        "imports coal 50; imports crude_oil 100; public_power coal 30; residential coal 12; non_energy coal 8"
    )
    assert "is not a meaning" in said(balance(tmp_path, text, labels="label,means\nEinfuhr,inbound"), "error")


def test_a_label_given_a_refinerys_code_does_not_burn_its_crude(tmp_path):
    folder = balance(tmp_path, "TJ,Crude oil\nRaffinerien,100\nCement,1", labels="label,means\nRaffinerien,refineries")
    assert "Raffinerien,refinery_fuel" in said(folder, "error")


TWO_YEARS = "KEN 2021 cement coal 1; KEN 2021 cement gas_oil 2; KEN 2022 cement coal 3; KEN 2022 cement gas_oil 0"


@pytest.mark.parametrize(
    "text",
    [
        "region,year,sector,Coal (TJ),Diesel (TJ)\nKEN,2021,Cement,1,2\nKenya,2022,Cement,3,-",
        "País,Año,Sector,Coal (TJ),Diesel (TJ)\nKEN,2021,Households,,\n,,Cement,1,2\n,2022,Cement,3,",
        "Kenya (TJ),2021,,2022,\nSector,Coal,Diesel,Coal,Diesel\nCement,1,2,3,",
        "Kenya (TJ),Coal,,Diesel,\nSector,2021,2022,2021,2022\nCement,1,3,2,",
        "Kenya (TJ),Coal 2021,Diesel 2021,Coal 2022\nCement,1,2,3",
        "Energy balance of Kenya in TJ\nSector,Coal,Diesel\n2021,,\nCement,1,2\n2022,,\nCement,3,",
        "Kenya 2021 (TJ)\nSector,Coal,Diesel\nCement,1,2\nSource: survey of 2023\n\nKenya 2022\nSector,Coal,Diesel\nCement,3,",
        "Country,Product,Flow,Unit,2021,2022\nKenya,Coal,Cement,TJ,1,3\nKenya,Diesel,Cement,TJ,2,",
        "Kenya: coal (TJ)\nSector,2021,2022\nCement,1,3\n\nKenya: diesel (TJ)\nSector,2021,2022\nCement,2,",
    ],
)
def test_years_anywhere_and_a_blank_is_nil(tmp_path, text):
    assert figures(write_tables(tmp_path, {"energy_balance": text}), by_case=True)[0] == expected(TWO_YEARS)


def test_a_sheet_or_a_file_for_each_year_beats_extracts(tmp_path):
    years = {"2021": "TJ,Coal,Diesel\nCement,1,2", "2022": "TJ,Coal\nCement,3"}
    sheets = workbook(
        write_tables(tmp_path / "book", STATED) / "energy_balance.xlsx", years | {"factors of 2006": "Coal,26"}
    )
    files = write_tables(tmp_path / "files", STATED | {f"energy_balance_{year}": text for year, text in years.items()})
    assert figures(sheets, by_case=True)[0] == figures(files, by_case=True)[0] == expected(TWO_YEARS)
    workbook(sheets / "energy_balance.xlsx", {"North": years["2021"], "South": years["2022"]})
    assert "[North], row 2 too" in said(sheets, "error")
    write_tables(sheets, {"regions": "region,country\nNorth,KEN\nSouth,KEN"})
    assert {name.split()[0] for name in figures(sheets, by_case=True)[0]} == {"North", "South"}


def test_a_workbook_of_any_name_is_recognised_and_a_table_of_prices_is_not(tmp_path):
    table = "Balance\n,Oil,,Coal\n,Diesel,Other,\n,kt,,TJ\nImportación,9,2,4\nTransporte,6,,\nResidencial,3,2,4"
    workbook(tmp_path / "download.xlsx", {"México 2020": table, "Perú 2020": table}, merged=["B2:C2", "B4:C4", "D2:D3"])
    write_tables(tmp_path, {"prices": "Sector,Coal,Diesel\nCement,1,2\nHouseholds,3,4\nRoad,5,6"})
    found, warnings = figures(tmp_path, by_case=True)
    assert found["MEX 2020 residential other_petroleum kt"] == found["PER 2020 imports other_petroleum kt"] == 2
    assert len(found) == 14 and "is not a table" in warnings


def test_a_title_that_contradicts_its_sheet_is_refused(tmp_path):
    workbook(tmp_path / "energy_balance.xlsx", {"2022": "Kenya 2021 (TJ)\nSector,Coal\nCement,1"})
    assert "title says 2021 and its sheet's name 2022" in said(tmp_path, "error")


def test_headings_without_a_year_serve_every_year(tmp_path):
    text = "year,sector,Naphtha (TJ)\n,Energy use,\n2021,Chemicals,1\n2022,Chemicals,2\n,Non-energy use,\n2021,Chemicals,30\n2022,Chemicals,40"
    found = figures(balance(tmp_path, text), by_case=True)[0]
    assert (found["KEN 2022 chemicals naphtha"], found["KEN 2022 non_energy naphtha"]) == (2, 40)


def test_a_nil_gives_way_to_a_row_of_fuel_use_and_what_is_not_given_is_a_gap(tmp_path):
    text = "year,sector,Coal (TJ),Diesel (TJ)\n2020,Cement,1,2\n2021,Cement,,..\n2021,Road,,5"
    own = "region,year,sector,fuel,value,unit\nKenya,2021,cement,coal,7,TJ"
    assert figures(balance(tmp_path, text, fuel_use=own), by_case=True)[0] == expected(
        "KEN 2020 cement coal 1; KEN 2020 cement gas_oil 2; KEN 2021 cement coal 7; KEN 2020 road gas_oil 0; KEN 2021 road gas_oil 5"
    )


def test_fuel_use_keeps_its_codes_and_takes_a_balances_labels(tmp_path):
    rows = ["railways,diesel,1", "Transport,jet fuel,2", "Hogares,leña,3", "Imports,coal,4", "cement,electricity,5"]
    text = "sector,fuel,value,unit,region,year\n" + "".join(f"{row},TJ,KEN,2022\n" for row in rows)
    found, warnings = figures(write_tables(tmp_path, {"fuel_use": text}))
    assert found == expected("railways gas_oil 1; domestic_aviation jet_kerosene 2; residential biomass 3")
    assert "name it energy_balance" in warnings


def test_the_example_in_any_order_of_fuels_either_way_round_and_every_figure_in_the_account(tmp_path):
    rows = [line.split(",") for line in (EXAMPLES / "energy" / "energy_balance.csv").read_text().splitlines()]
    right, warnings = figures(EXAMPLES / "energy", by_case=True)
    assert right["Exampleland 2021 refineries fuel_oil kt"] == 180 and not warnings
    account = read_inputs(EXAMPLES / "energy").tables["reader_account"].to_pylist()
    counted = sum(row["figures"] for row in account if row["input_file"] == "energy_balance.csv")
    assert counted == sum(bool(cell) for row in rows[1:] for cell in row[3:])
    for turn in range(3):
        order = [0, 1, 2, *random.Random(turn).sample(range(3, len(rows[0])), len(rows[0]) - 3)]
        shuffled = [[row[at] for at in order] for row in rows]
        laid_out = list(zip(*shuffled, strict=True)) if turn else shuffled
        tables = {"energy_balance": "\n".join(map(",".join, laid_out)), "regions": "region,country\nExampleland,PRT"}
        assert figures(write_tables(tmp_path, tables), by_case=True)[0] == right


@pytest.mark.parametrize("xlsx", [False, True])
def test_the_balance_that_init_writes_is_read_blank_and_filled_in(tmp_path, xlsx):
    templates.init(tmp_path, None, xlsx, "combustion")
    assert figures(tmp_path) == ({}, "")
    if not xlsx:
        header, *rows = (line.split(",") for line in (tmp_path / "energy_balance.csv").read_text().splitlines())
        rows[0][:2] = "KEN", "2022"
        given = {
            "Imports": 10,
            "Stock draw": 1,
            "Refinery input": 2,
            "Refinery output": 5,
            "Refinery fuel": 3,
            "Road": 11,
        }
        filled = [[*row[:3], *(str(given.get(row[2], "")) * ("Diesel" in fuel) for fuel in header[3:])] for row in rows]
        write_tables(tmp_path, {"energy_balance": "\n".join(map(",".join, [header, *filled]))})
        right = "imports gas_oil 10; stock_change gas_oil -1; made gas_oil 5; refineries gas_oil 3; road gas_oil 11"
        assert figures(tmp_path) == (expected(right), "")


@pytest.mark.parametrize(
    ("written", "base", "worth"),
    [
        ("10³ bbl", "m3", 158.987),
        ("miles de barriles", "m3", 158.987),
        ("10^6 m³", "m3", 1e6),
        ("'000 tonnes", "t", 1000),
        ("milliers de tonnes", "t", 1000),
        ("kbep", "TJ", 5.81),
        ("thousand barrels of oil equivalent", "TJ", 6.118),
        ("ktep", "TJ", 41.868),
        ("Miles de toneladas equivalentes de petróleo", "TJ", 41.868),
        ("Teracalorías", "TJ", 4.1868),
        ("Mbbl", "", 1),
    ],
)
def test_units(written, base, worth):
    assert scale(fuel_unit(written)) == (base, approx(worth, rel=1e-5))


def test_each_label_of_the_seeds_has_one_meaning_and_the_crts_names_are_known():
    vocabulary, seen = Vocabulary(), {}
    for row in (row for row in seed("balance_labels") if row["axis"] in ("flow", "fuel")):
        for label in row["labels"].split("|"):
            assert seen.setdefault((row["axis"], "".join(key(label))), row["means"]) == row["means"], label
            assert vocabulary.read(row["axis"], label).meaning.name == row["means"], label
    for meaning in vocabulary.meanings.values():
        assert all((meaning.axis, name) in vocabulary.meanings for name in meaning.instead.values())
    for row in seed("category_trees"):
        if row["scheme"] == "crt" and row["category"].startswith("1A"):
            assert vocabulary.read("flow", row["label"]) and vocabulary.read("flow", row["crt_code"]), row
    assert [row["label"] for row in seed("crt_fuel_rows") if not vocabulary.read("fuel", row["label"])] == []
    assert spellings.unit("mt") == "mt"


def test_laid_out_gives_a_row_for_each_figure():
    grid = Grid.from_rows("fuel_use.csv", "fuel_use", [["Sector", "Coal (kt)"], ["Cement", "5"]], [1, 2])
    rows = balances.laid_out(grid, {"region": "KEN", "year": "2022"})
    assert rows.row(1)[:6] == ["KEN", "2022", "cement", "coal", "kt", "5"]


def test_a_row_that_a_year_lacks_is_nil_unless_it_lacks_most(tmp_path):
    rows = ["2020,Cement,1", "2020,Road,2", "2020,Households,3", "2021,Cement,4", "2021,Road,5", "2022,Road,6"]
    found, warnings = figures(balance(tmp_path, "\n".join(["year,sector,Diesel (TJ)", *rows])), by_case=True)
    assert found["KEN 2021 residential gas_oil"] == 0 and "residential has no row in 2021" in warnings
    assert [name for name in found if "2022" in name] == ["KEN 2022 road gas_oil"]


def test_a_listed_region_is_no_total(tmp_path):
    tables = {
        "factors": "region,parameter,value\nSum,oxidation,0.1",
        "energy_balance": "region,sector,Coal (TJ)\nSum,Cement,1",
    }
    assert "is taken to mean all regions" in said(write_tables(tmp_path, STATED | tables), "warning")
    found = read_inputs(write_tables(tmp_path, {"regions": "region,country\nSum,KEN"})).tables
    assert found["factors"]["region"].to_pylist() == found["fuel_use"]["region"].to_pylist() == ["Sum"]


def test_a_balance_continues_a_series_that_calls_its_sector_otherwise(tmp_path):
    own = "region,year,sector,fuel,value,unit\nKEN,2021,public_power,coal,30,TJ"
    found = figures(balance(tmp_path, "TJ,Coal\nImports,40\nElectricity plants,-40", fuel_use=own), by_case=True)[0]
    sectors = ("public_power", "public_electricity")
    assert [[found[f"KEN {year} {sector} coal"] for year in (2021, 2022)] for sector in sectors] == [[30, 0], [0, 40]]


def test_what_the_user_calls_a_total_may_have_parts_of_any_meaning(tmp_path):
    folder = balance(
        tmp_path,
        "TJ,Waste,Organic,Plastic\nCement,100,55,45",
        labels="label,means\nWaste,total\nOrganic,biomass\nPlastic,municipal_waste",
    )
    assert figures(folder) == (expected("cement biomass 55; cement municipal_waste 45"), "")
