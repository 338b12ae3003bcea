"""A submission's activities, each beside the emissions that it gives: what we can calculate."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from plumebook.importing.cells import Figure, Year, published_codes, summed
from plumebook.project import seed
from plumebook.reader.spellings import fold

GASES = ("CO2", "CH4", "N2O")
Cells = dict[str, str]


@dataclass
class Factor:
    """emission = (activity - deduction) x factor x scale - recovery, with `scale` to kt."""

    cells: Cells
    scale: float
    emission: Figure | None
    recovery: float = 0
    maximum: float = float("inf")


@dataclass
class Line:
    """One activity in one year. `code` is the row of the submission that its emissions belong to."""

    code: str
    table: str
    cells: Cells
    activity: Figure | None
    carried: Cells
    factors: dict[str, Factor] = field(default_factory=dict)
    deduction: float = 0
    # Further rows that hold only if the line is used: their table, their cells and their figure.
    rows: list[tuple[str, Cells, Figure | None]] = field(default_factory=list)


def _sector(code: str) -> dict[str, str] | None:
    name = published_codes().find(("sector",), code)
    return next((row for row in seed("sectors") if row["sector"] == name), None)


def _fuels(year: Year, code: str) -> dict[str, list[str]]:
    """Each fuel of a row, with the codes that give it: the row's own, or else those below it."""
    found: dict[str, list[str]] = {}
    codes = {key.code for key in year.figures if key.fuel and f"{key.code}.".startswith(f"{code}.")}
    top = {each for each in codes if not any(each.startswith(f"{other}.") for other in codes)}
    for each, fuel in dict.fromkeys((key.code, key.fuel) for key in year.figures if key.code in top and key.fuel):
        found.setdefault(fuel, []).append(each)
    liquids = [fuel for fuel in ("petrol", "gas_oil", "lpg", "fuel_oil", "other_petroleum") if fuel in found]
    if liquids and "liquid_fuels" in found:
        parts = sum(year.number(each, "activity", "", fuel) for fuel in liquids for each in found[fuel])
        whole = sum(year.number(each, "activity", "", "liquid_fuels") for each in found["liquid_fuels"])
        return {
            fuel: at
            for fuel, at in found.items()
            if fuel not in (["liquid_fuels"] if abs(parts - whole) <= 1e-9 * whole else liquids)
        }
    return found


def _leaves(year: Year, code: str, children: dict[str, list[str]]) -> Iterator[str]:
    """The finest rows that we have a sector for, as far down as they add up."""
    parts = children.get(code, [])
    columns = [("activity", ""), *(("emissions", gas) for gas in GASES)]
    gaps = [year.number(code, *at) - sum(year.number(part, *at) for part in parts) for at in columns]
    adds_up = all(abs(gap) <= 1e-7 * abs(year.number(code, *at)) + 1e-12 for gap, at in zip(gaps, columns, strict=True))
    sector = _sector(code)
    # What lies within one of our categories must all be ours.
    is_category = sector and (sector["subcategory"] or sector["category"]).startswith(sector["category"])
    has_stranger = is_category and any(not _sector(part) and year.number(part, "activity") for part in parts)
    if sector and not (parts and adds_up and not has_stranger and any(_sector(part) for part in parts)):
        yield code
    else:
        for part in parts:
            yield from _leaves(year, part, children)


def combustion(year: Year) -> Iterator[Line]:
    children: dict[str, list[str]] = {}
    for code in sorted({key.code for key in year.figures if key.code.startswith("1.A.")}):
        children.setdefault(code.rpartition(".")[0], []).append(code)
    for code in _leaves(year, "1.A", children):
        sector = _sector(code) or {}
        for fuel, codes in _fuels(year, code).items():

            def figure(measure: str, gas: str = "") -> Figure | None:
                return summed(year.get(each, measure, gas, fuel) for each in codes)  # noqa: B023

            basis, captured = figure("basis"), figure("captured")
            is_gross = bool(basis and "GCV" in str(basis.value))
            net = _net_to_gross(fuel) if is_gross else 1
            cells = {"sector": sector["sector"], "fuel": fuel}
            carried = {"category": sector["category"], "source": sector["sector"], "fuel": fuel}
            line = Line(
                code,
                "fuel_use",
                cells | {"unit": "TJ"} | ({"basis": "gross"} if is_gross else {}),
                figure("activity"),
                carried,
            )
            for gas in GASES:
                named = {"parameter": "ef_combustion", **cells, "gas": gas, "unit": "t/TJ" if gas == "CO2" else "kg/TJ"}
                taken = abs(captured.number) if captured and gas == "CO2" else 0
                name = "CO2_biogenic" if (gas, fuel) == ("CO2", "biomass") else gas
                line.factors[name] = Factor(
                    named, net * (1e-3 if gas == "CO2" else 1e-6), figure("emissions", gas), taken
                )
            if captured and captured.number:
                line.rows.append(("co2_captured", cells | {"unit": "kt"}, _positive(captured)))
            yield line


def _net_to_gross(fuel: str) -> float:
    group = next(row["fuel_group"] for row in seed("fuels") if row["fuel"] == fuel)
    rows = [row for row in seed("net_to_gross") if row["fuel_group"] == group and row["fuel"] in ("", fuel)]
    return float(max(rows, key=lambda row: row["fuel"])["value"])


def _positive(figure: Figure | None) -> Figure | None:
    """Recovery is negative in the CRT. What is not estimated or is confidential deducts nothing."""
    if figure and isinstance(figure.value, str):
        return None if {"NE", "C"} & set(figure.value.split(",")) else figure
    return figure and Figure(abs(figure.number), figure.place)


def _recovery(year: Year, code: str, table: str, cells: Cells) -> list[tuple[str, Cells, Figure | None]]:
    return [(table, cells | {"use": use, "unit": "kt"}, _positive(year.get(code, use))) for use in ("flared", "energy")]


def wastewater(year: Year) -> Iterator[Line]:
    for code, category, organics in (("5.D.1", "5D1", "BOD"), ("5.D.2", "5D2", "COD")):
        of = {"category": category}
        load = of | {"unit": "kt"}
        carried = of | {"source": "overall"}
        line = Line(
            code,
            "wastewater_loads",
            load | {"substance": organics, "stage": "influent"},
            year.get(code, "activity"),
            carried | {"stage": "treatment"},
        )
        line.rows = _recovery(year, code, "methane_recovery", of)
        recovered = sum(figure.number for _, _, figure in line.rows if figure)
        line.factors["CH4"] = Factor(
            {"parameter": "ef_ch4", **of, "unit": "kg/kg"}, 1, year.get(code, "emissions", "CH4"), recovered
        )
        sludge = _positive(year.get(code, "sludge"))
        if sludge and sludge.number < year.number(code, "activity"):
            line.deduction = sludge.number
            line.rows.append(("sludge", of | {"unit": f"kt {organics}"}, sludge))
        yield line
        plants = year.get(code, "plants", "N2O")
        effluent = year.get(code, "effluent", "N2O") or (None if plants else year.get(code, "emissions", "N2O"))
        line = Line(
            code,
            "wastewater_loads",
            load | {"substance": "N", "stage": "effluent"},
            year.get(code, "effluent_n"),
            carried | {"stage": "discharge"},
        )
        line.factors["N2O"] = Factor(
            {"parameter": "ef_n2o_discharge", **of, "unit": "kg N2O-N/kg N"}, 44 / 28, effluent, maximum=1
        )
        yield line
        # The tables give no nitrogen that enters the plants.
        key = plants if plants and isinstance(plants.value, str) else Figure("IE", "the table has no such figure")
        line = Line(
            code,
            "wastewater_loads",
            load | {"substance": "N", "stage": "influent"},
            key,
            carried | {"stage": "treatment"},
        )
        line.factors["N2O"] = Factor({}, 1, plants)
        yield line


def solid_waste(year: Year, has_recovery: set[str]) -> Iterator[Line]:
    for code, route in (
        ("5.B.1", "composting"),
        ("5.B.2", "anaerobic_digestion"),
        ("5.C.1", "incineration"),
        ("5.C.2", "open_burning"),
    ):
        is_burnt, of = code.startswith("5.C"), {"route": route, "waste": "unspecified"}
        carried = {
            "category": code.replace(".", ""),
            "source": "unspecified",
            "stage": "combustion" if is_burnt else "treatment",
        }
        line = Line(
            code,
            "waste",
            of | {"unit": "kt", "basis": "wet" if is_burnt else "dry"},
            year.get(code, "activity"),
            carried,
        )
        for gas in (*GASES, "CO2_biogenic") if is_burnt else GASES[1:]:
            emission = (
                year.get(f"{code}.a", "emissions", "CO2") if gas == "CO2_biogenic" else year.get(code, "emissions", gas)
            )
            cells = {"parameter": "ef_burning" if is_burnt else "ef_biological", **of, "gas": gas, "unit": "g/kg"}
            line.factors[gas] = Factor(cells, 1e-3, emission)
        if code in has_recovery:
            line.rows = _recovery(year, code, "landfill_gas", {"route": route})
            line.factors["CH4"].cells["parameter"] = "ef_biological_gross"
            line.factors["CH4"].recovery = sum(figure.number for _, _, figure in line.rows if figure)
        yield line


def air_pollutants(year: Year) -> Iterator[Line]:
    """The NFR has one emission for all the fuels of a row, so they all take the same factor."""
    mapped = {(row["kind"], fold(row["published"])): row["code"] for row in seed("extract_codes")}
    gases = [row["gas"] for row in seed("gases") if row["kind"] == "pollutant"]
    categories = {row["category"]: row["crt_code"] for row in seed("categories")}
    for (kind, _), name in mapped.items():
        if kind != "nfr_sector":
            continue
        category = next(row["category"] for row in seed("sectors") if row["sector"] == name)
        code = categories[category]
        fuels = {
            mapped.get(("nfr_fuel", fold(key.fuel))): figure
            for key, figure in year.figures.items()
            if key[:2] == (category, "nfr_fuel")
        }
        burnt = sum(figure.number for fuel, figure in fuels.items() if fuel)
        for index, (fuel, figure) in enumerate((fuel, figure) for fuel, figure in fuels.items() if fuel):
            cells = {"sector": name, "fuel": fuel}
            line = Line(
                code,
                "fuel_use",
                cells | {"unit": "TJ"},
                figure,
                {"category": category, "source": name, "stage": "combustion"},
            )
            for gas in gases:
                emission = year.get(code, "emissions", gas)
                if emission and emission.number:
                    emission = Figure(
                        emission.number * (figure.number / burnt if burnt else index == 0), emission.place
                    )
                line.factors[gas] = Factor(
                    {"parameter": "ef_combustion", **cells, "gas": gas, "unit": "g/GJ"}, 1e-6, emission
                )
            yield line
    for code in ("5.D.1", "5.D.2"):
        of = {"category": code.replace(".", "")}
        if volume := year.get(of["category"], "volume"):
            line = Line(code, "wastewater_volumes", of | {"unit": "m3"}, volume, of | {"source": "overall"})
            line.factors["NMVOC"] = Factor(
                {"parameter": "ef_nmvoc", **of, "unit": "mg/m3"}, 1e-12, year.get(code, "emissions", "NMVOC")
            )
            yield line
