"""Treatment plants, consents, registers and permits. All are made up, but for the permit figures of Ricardo's appendix."""

import csv

import pytest
from helpers import analysis, command_in_process, failed_data_tests, findings, one, said, total, write_tables
from plumebook.explain import explain
from pytest import approx

FLOW_UNITS = {
    "MEGALITRE PER DAY": 365_000,
    "CUBIC METRE PER DAY": 365,
    "LITRE PER SECOND": 31_536,
    "CUBIC METRE PER HOUR": 8760,
    "MEGALITRE": 1000,
    "GALLONS PER HOUR": 4.54609 * 8.76,
    "MEGALITRES PER WEEK": 365_000 / 7,
    "CUBIC METRE PER SECOND": 31_536_000,
}
EA_KEYS = "EA_REGION,REGION,PERMIT_REF,VERSION,OUTLET_NUMBER,EFFLUENT_NUMBER"
TABLES = {
    "inventories": """
        inventory,domestic_method,industrial_method,industrial_split,last_year
        sites,plants,sites,,2018
        people,population,production,consents,2018
        """,
    "treatment_plants": """
        region,year,plant,pathway,value,unit,nitrogen_t
        DEU,2010,01,aerobic_secondary,100000,pe,
        DEU,2012,01,aerobic_tertiary,200000,pe,
        DEU,2012,1E1,aerobic_tertiary,438,t BOD,50
        DEU,2012,C,lagoon_deep,C,,
        FRA,2010,R,lagoon_deep,1000,pe,
        """,
    "series_rules": "table,plant,rule,rate,to_year\ntreatment_plants,R,growth,10%,2012",
    "population": "region,year,value\nDEU,2012,300000",
    "domestic_pathways": "region,year,pathway,share\nDEU,2012,aerobic_tertiary,0.9\nDEU,2012,septic_tank,0.1",
    "production": "region,year,industry,value,unit\nGBR,2015,dairy,1000,t",
    "consents": """
        region,permit,version,effective_date,revocation_date,company,postcode,site_type,treatment,receiving_water,dwf_m3_day,max_daily_m3_day,mean_m3_day,max_rate_l_s
        GBR,A,1,02/03/2010,,Milk Co Ltd,AB1 2CD,Dairy,Anaerobic digestion,Estuary,100,999,,
        GBR,A,2,01/07/2014,,Milk Co Ltd,AB1 2CD,Dairy,Anaerobic digestion,Estuary,,200,999,
        GBR,B,1,2012-01-01,30/06/2016,Cheese,XY9 9ZZ,Dairy,Activated sludge,River,,,600,999
        GBR,C,1,2015-01-01,,Butter,XY9 9ZZ,Dairy,Unspecified,,,,,1
        GBR,D,1,2015-01-01,2014-01-01,Backwards,,Dairy,,,5,,,
        GBR,E,1,2015-01-01,,Pub,,Public house,,,5,,,
        GBR,F,1,2015-01-01,,Tannery,,Hides,None,,,,,
        """,
    "consent_limits": """
        region,permit,determinand,value,unit
        GBR,A,COD,300,mg/l
        GBR,B,BOD : 5 Day ATU,250,mg/l
        GBR,B,Total nitrogen,20,mg/l
        GBR,B,flow,1,m3/day
        GBR,C,flow,100,m3/day
        GBR,F,flow,3,firkins
        """,
    "consent_mappings": "mapping,pattern,code\nsite_type,hide,Meat and poultry",
    "download1": "EA_REGION,SOURCE,PERMIT_NUMBER,PERMIT_VERSION,OUTLET_NUMBER,EFFLUENT_NUMBER,EFFECTIVE_DATE,REVOCATION_DATE,DSI_TYPE_DESCRIPTION,TMEN_DESC\n"
    + "\n".join(f"AN,AN,U{n},1,1,1,01/02/2018 00:00,,Making of Paper,NONE" for n in range(8)),
    "download2": f"{EA_KEYS},DWF (m3_d),MAX_DAILY (m3_d),MEAN (m3_d),MAX_RATE (l_s)\nAN,AN,U1,1,1,1,,,3,9",
    "download3": f"{EA_KEYS},DETE,UNITS,CODE_1,VAL_1,CODE_2,VAL_2\n"
    + "\n".join(f"AN,AN,U{n},1,1,1,Flow,{unit},MAXIMUM VALUE,2,," for n, unit in enumerate(FLOW_UNITS))
    + "\nAN,AN,U0,1,1,1,Chemical Oxygen Demand :- {COD},MILLIGRAM PER LITRE,MAXIMUM VALUE,900,MEAN VALUE,100",
    "register_releases": """
        region,year,site,name,postcode,industry,substance,value,unit
        GBR,2015,S1,The Milk Company,ab12cd,dairy,TOC,3650,kg
        GBR,2016,S1,The Milk Company,ab12cd,dairy,TOC,3650,kg
        GBR,2017,S1,The Milk Company,ab12cd,dairy,TOC,3650,kg
        GBR,2015,S2,Cheese,XY9 9ZZ,dairy,TOC,,
        GBR,2017,S2,Cheese,XY9 9ZZ,dairy,TOC,4,t
        """,
    "register_matches": "region,permit,site,decision\nGBR,B,S2,reject\nGBR,C,S2,confirm",
    "permit_figures": """
        region,industry,site,production_t,production_days,flow_m3_day,cod_mg_l
        GBR,dairy,one,3200,7,960,
        GBR,dairy,two,25850,,1800,
        GBR,pulp_paper,three,550000,,15000,
        GBR,pulp_paper,four,1115000,,40500,
        GBR,pulp_paper,five,425000,,7000,210
        """,
}


def pdf(path, *pages, password=None):
    from pypdf import PdfWriter
    from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

    def names(**entries):
        return DictionaryObject(
            {NameObject(f"/{key}"): NameObject(v) if isinstance(v, str) else v for key, v in entries.items()}
        )

    writer = PdfWriter()
    for text in pages:
        page = writer.add_blank_page(400, 400)
        page[NameObject("/Resources")] = names(
            Font=names(F1=names(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica"))
        )
        content = DecodedStreamObject()
        content.set_data(
            (
                "BT /F1 10 Tf 14 TL 20 380 Td " + " ".join(f"({line}) Tj T*" for line in text.splitlines()) + " ET"
            ).encode()
        )
        page.replace_contents(content)
    if password:
        writer.encrypt(password)
    writer.write(path)


@pytest.fixture(scope="module")
def searched(tmp_path_factory):
    """What `permits` prints, and the table that it writes."""
    tmp_path = tmp_path_factory.mktemp("permits")
    folder = tmp_path / "permits" / "food"
    folder.mkdir(parents=True)
    pdf(folder / "a.pdf", "Nothing here", "The effluent treat-\nment\nplant uses de-\nnitrification.")
    pdf(folder / "locked.pdf", "lagoon", password="secret")
    pdf(folder / "scan.pdf", "")
    (folder / "broken.pdf").write_bytes(b"%PDF-1.4 nonsense")
    (folder / "b.txt").write_text("=Two lagoons and a reed bed; getPage is no ETP.", encoding="utf-16")
    (tmp_path / "more.txt").write_text("reed bed\n")
    out = tmp_path / "inputs" / "permit_hits.csv"
    result = command_in_process("permits", folder.parent, "--out", out, "--phrases", tmp_path / "more.txt")
    return result.stdout, out


@pytest.fixture(scope="module")
def warehouse(build, searched):
    return build(**TABLES, permit_hits=searched[1].read_text(encoding="utf-8"))


def test_plants(warehouse):
    rows = {(row["site"], row["year"]): row for row in warehouse.select("fct_site_emissions", category="5D1")}
    filled, own = rows["01", 2011], rows["1E1", 2012]
    assert (filled["pathway"], filled["is_filled"]) == ("aerobic_secondary", True)
    assert filled["ch4_t"] == approx(150_000 * 0.0219 * 0.6 * (0.03 + 0.15 * 0.11))
    assert filled["n2o_t"] == approx(150_000 * 11 * 365e-6 * (0.016 + 0.6 * 0.005) * 44 / 28)
    assert own["n2o_t"] == approx(50 * (0.016 + 0.2 * 0.005) * 44 / 28)
    assert rows["R", 2012]["tow_kg"] == approx(1210 * 21.9)
    septic_t = 30_000 * 62 * 365e-6 * 0.6 * (0.75 * 0.5 + 0.375 * 0.11)
    whole = one(warehouse, "fct_emissions", inventory="sites", region="DEU", year=2012, gas="CH4")
    assert (whole["emissions_t"], whole["is_complete"]) == (
        approx(rows["01", 2012]["ch4_t"] + own["ch4_t"] + septic_t),
        False,
    )
    assert findings(warehouse, "uncollected_missing", region="FRA") and findings(
        warehouse, "plants_without_load", region="DEU"
    )
    (beside,) = (row for row in analysis(warehouse, "plants_against_population") if row["gas"] == "CH4")
    assert beside["population_t"] == approx(270_000 * 62 * 365e-6 * 1.25 * 0.6 * (0.03 + 0.011))


def test_consents(warehouse):
    """In 2015: A lets out 200 m3 a day at 0.3 kg COD, B 600 at 0.25 x 2.4, and C 100 at the mean, 0.4, on the mix 1 : 3."""
    a, b, c = 200 * 365 * 0.3, 600 * 365 * 0.6, 100 * 365 * 0.4
    treatment = (a + c / 4) * 0.25 * 0.8
    discharge = (a * 0.19 + b * 0.035 + c * 0.11) * 0.15 * 0.25
    keys = {"inventory": "sites", "source": "dairy", "year": 2015}
    assert total(warehouse, **keys, gas="CH4") == approx((treatment + discharge) / 1000)
    assert total(warehouse, **keys, gas="N2O", stage="treatment") == approx(
        (600 + 75) * 365 * 0.02e-3 * 0.016 * 44 / 28
    )
    assert total(warehouse, "fct_site_emissions", "ch4_t", **keys) == approx((treatment + discharge) / 1000)
    assert [site["site"] for site in explain(warehouse, "5D2", "CH4", "sites", "GBR", 2015)["largest_sites"]] == [
        "A",
        "C",
        "B",
    ]
    assert (
        one(
            warehouse,
            "fct_emissions_by_source",
            inventory="sites",
            source="meat_poultry",
            year=2015,
            gas="CH4",
            stage="treatment",
        )["notation_key"]
        == "NE"
    )


def test_years_in_force_count_each_permit_once(warehouse):
    def years(site):
        return {row["year"]: row["tow_kg"] for row in warehouse.select("fct_site_emissions", site=site)}

    assert years("A") == approx({year: (100 if year < 2014 else 200) * 365 * 0.3 for year in range(2010, 2019)})
    assert sorted(years("B")) == [2012, 2013, 2014, 2015, 2016]


def test_the_environment_agencys_tables_in_all_flow_units(warehouse):
    loads = [row["tow_kg"] for row in warehouse.select("fct_site_emissions", "site", source="pulp_paper")]
    flows = [max(2 * m3, 3 * 365 if unit == "CUBIC METRE PER DAY" else 0) for unit, m3 in FLOW_UNITS.items()]
    assert loads == approx([0.1 * m3 for m3 in flows])


@pytest.mark.parametrize(("check", "row"), [("consent_dates", 6), ("unknown_flow_unit", 8), ("flow_outlier", 9)])
def test_doubtful_consents(warehouse, check, row):
    assert one(warehouse, "fct_findings", check_name=check)["input_row"] == row


def test_the_consents_split_serves_production(warehouse):
    assert total(warehouse, inventory="people", category="5D2", gas="CH4", stage="treatment") == approx(
        18.9 * 0.25 * 0.8 / 4
    )


def test_registers_and_permit_figures(warehouse):
    assert {(row["permit"], row["site"]) for row in warehouse.select("fct_register_matches", is_match=True)} == {
        ("A", "S1"),
        ("C", "S2"),
    }
    assert one(warehouse, "fct_register_ratios", inventory="sites", site="S1", year=2015)["ratio"] == approx(2)
    screened = one(warehouse, "fct_register_screening", year=2015)
    assert (screened["sites"], screened["sites_below_threshold"], screened["follows_site_count"]) == (2, 1, True)
    dairy, paper = warehouse.select("fct_permit_factors")
    assert (dairy["wastewater_m3_t"], paper["wastewater_m3_t"], paper["cod_kg_m3"]) == approx(
        (13.76, 9.74, 0.21), abs=0.005
    )
    assert failed_data_tests(warehouse) == []


def test_a_date_with_the_month_first_is_refused_among_others_with_the_day_first(tmp_path):
    write_tables(tmp_path, {"consents": "region,permit,effective_date\nGBR,A,04/30/2015\nGBR,B,30/04/2015"})
    assert "row 2, column effective_date" in said(tmp_path, "error")


def test_permit_texts(searched, warehouse):
    printed, out = searched
    assert all(
        reason in printed for reason in ("locked.pdf: it is encrypted", "scanned", "broken.pdf: it is unreadable")
    )
    hits = list(csv.DictReader(out.open()))
    assert [(hit["page"], hit["phrase"]) for hit in hits] == [
        ("2", "denitrification"),
        ("2", "effluent treatment plant"),
        ("1", "ETP"),
        ("1", "lagoon"),
        ("1", "reed bed"),
    ]
    assert hits[-1]["context"].startswith("'=Two")
    assert one(warehouse, "fct_permit_phrases", phrase="lagoon") == {
        "sector": "food",
        "phrase": "lagoon",
        "permits": 1,
        "hits": 1,
    }
