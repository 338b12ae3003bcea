"""Reads the cells of a submitted workbook and of our export, by row and column, without the product's own reader."""

import re
import warnings

import openpyxl

GASES = ["CO2", "CH4", "N2O"]
FACTORS = [f"Implied {gas} factor" for gas in GASES]
SECTORAL = [*GASES, "NOx", "CO", "NMVOC", "SOx", "Total"]
RECOVERY = ["CH4 flared", "CH4 for energy recovery"]
LOADS = ["Total organic product", "Sludge removed", "N in effluent", *FACTORS[1:], "CH4 emissions"]
# The columns of each table from left to right, by our headings, as the CRT has them and where the CRF differs
CRT = {
    "Table1": SECTORAL,
    "Table1.A(a)": ["Consumption", "NCV/GCV", *FACTORS, *GASES, "CO2 captured"],
    "Table1.D": ["Consumption", *FACTORS, *GASES],
    "Table5": SECTORAL,
    "Table5.A": ["Annual waste at the SWDS", "MCF", FACTORS[1], "CH4 emissions", *RECOVERY],
    "Table5.B": ["Annual waste amount treated", *FACTORS[1:], "CH4 emissions", "N2O emissions", *RECOVERY],
    "Table5.C": ["Amount of wastes", *FACTORS, *GASES],
    "Table5.D": [*LOADS, "N2O from plants", "N2O from effluent", *RECOVERY],
}
CRF = CRT | {
    "Table5.A": ["Annual waste at the SWDS", "MCF", "DOCf", *FACTORS[1::-1], "CH4 emissions", *RECOVERY, "CO2"],
    "Table5.B": ["Annual waste amount treated", *FACTORS[1:], "CH4 emissions", *RECOVERY, "N2O emissions"],
    "Table5.D": [*LOADS, *RECOVERY, "N2O emissions"],
}
SUPPLY = ["Unit", "Production", "Imports", "Exports", "International bunkers", "Stock change", "Apparent, in that unit"]
SUPPLY += ["Conversion factor", "NCV/GCV", "Apparent consumption", "Carbon emission factor", "Carbon content"]
SUPPLY += ["Carbon excluded", "Net carbon emissions", "Fraction of carbon oxidised", "Actual CO2 emissions"]
COMPARISON = ["Apparent energy consumption", "Apparent energy consumption without non-energy use"]
COMPARISON += ["CO2 by the reference approach", "Energy consumption by the sectoral approach"]
COMPARISON += ["CO2 by the sectoral approach", "Difference in energy", "Difference in CO2"]
NON_ENERGY = ["Fuel quantity for non-energy use", "Implied carbon factor", "Carbon excluded", "CO2 excluded"]
REPORTED_CO2 = "CO2 from non-energy use that is reported in the inventory"
# The tables whose rows are fuels alone: their code, the cells before the figures, and the columns in the CRT and the CRF
BY_FUEL = {
    "Table1.A(b)": ("1.AB", 3, SUPPLY, SUPPLY),
    "Table1.A(c)": ("1.AC", 1, COMPARISON, COMPARISON),
    "Table1.A(d)": ("1.AD", 3, [*NON_ENERGY, REPORTED_CO2], [*NON_ENERGY, "Carbon fraction excluded", REPORTED_CO2]),
}
FUELS = r"(?i)(other )?(liquid|solid|gaseous|fossil) fuels|peat|biomass|gasoline|diesel oil|liquefied|jet|aviation gas|residual|gas/diesel"
# The rows that the CRF gives no number. Those with a dot lie under the row above them.
UNNUMBERED = {
    "total energy": "1",
    "total waste": "5",
    "international bunkers": "1.D.1",
    "aviation": "1.D.1.a",
    "international aviation": "1.D.1.a",
    "navigation": "1.D.1.b",
    "international navigation": "1.D.1.b",
    "multilateral operations": "1.D.2",
    "co2 emissions from biomass": "1.D.3",
    "co2 captured": "1.D.4",
    "for domestic storage": "1.D.4.a",
    "for storage in other countries": "1.D.4.b",
    "long-term storage of c in waste disposal sites": "5.F.1",
    "annual change in total long-term c storage": "5.F.2",
    "annual change in total long-term c storage in hwp waste": "5.F.3",
}


def bare(label):
    return " ".join(re.sub(r"\((?!fossil|vehicles|buildings).*?\)", " ", str(label or "")).lower().split())


def is_filled(cell):
    return isinstance(cell, int | float) or bool(re.fullmatch(r"((NO|NE|NA|IE|C|NCV|GCV|TJ),? ?)+", str(cell)))


def _code(label, path, table):
    """The row's code, or nothing for a row of the Party's own."""
    name = bare(label)
    if found := re.match(r"[15]\.[A-F](\.\w{1,4}(?=[. ]))*", label):
        return found[0]
    if name.removeprefix("5. ") in UNNUMBERED:
        return UNNUMBERED[name.removeprefix("5. ")]
    if found := re.match(r"(?:([A-E])|(\d)|([a-h])|([iv]+))\. ", label):
        return ".".join([*path[: found.lastindex], found[found.lastindex]])
    if table == "Table5.C" and name in ("biogenic", "non-biogenic"):
        return ".".join([*path[:3], "a" if name == "biogenic" else "b"])
    if table in ("Table5.B", "Table5.C") and name in ("municipal solid waste", "other"):
        depth, numbers = (3, ("a", "b")) if table == "Table5.B" else (4, ("i", "ii"))
        code = ".".join([*path[:depth], numbers[name == "other"]])
        return code if code != ".".join(path) else None
    return None


def _fuel_table(table):
    return table in ("Table1.A(a)", "Table1.D")


def cells_submitted(file):
    """Each filled cell by its table, code, own row, fuel and column."""
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    is_crf, found = "Table1s1" in book.sheetnames, {}
    for table, (code, width, *columns) in BY_FUEL.items():
        for row in book[table].iter_rows(min_row=8, values_only=True):
            labels, cells = row[not is_crf :][:width], row[not is_crf :][width:]
            fuel = bare(next(filter(None, reversed(labels)), "")).removeprefix("total")
            for column, cell in zip(columns[is_crf], cells, strict=False):
                found |= {(table, code, "", fuel, column): cell} if is_filled(cell) else {}
    for name in book.sheetnames:
        if (table := re.sub(r"s\d$", "", name)) not in CRT:
            continue
        columns = (CRF if is_crf else CRT)[table]
        path = re.findall(r"\w", table.removeprefix("Table"))[:2] + ["A"] * (name == "Table1s2")
        own, fuel, seen = "", "", set()
        for row in book[name].iter_rows(values_only=True):
            label, *cells = row[not is_crf :]
            label = " ".join(str(label or "").split())
            label = label.replace("fFuels", "fuels").replace("Fossil fuels", "Other fossil fuels")
            if label.startswith("Additional"):
                break
            if label.startswith("Waste incineration with energy"):
                path, own = ["1", "A"], "waste incineration with energy recovery"
            if not label or not any(map(is_filled, cells[: len(columns)])):
                continue
            if _fuel_table(table) and re.match(FUELS, label) and (own, bare(label)) not in seen:
                fuel, row_name = bare(label), own
                seen.add((own, fuel))
            elif code := _code(label, path, table):
                path, own, fuel, row_name, seen = code.split("."), "", "", "", set()
            elif fuel.startswith("other") and not own:
                row_name = bare(label)
            else:
                own, fuel, row_name = bare(label), "", bare(label)
            for column, cell in zip(columns, cells, strict=False):
                if is_filled(cell):
                    # The CRF gives recovery without the CRT's minus sign.
                    is_turned = is_crf and column in (*RECOVERY, "CO2 captured") and not isinstance(cell, str)
                    found[table, ".".join(path), row_name, fuel, column] = -cell if is_turned else cell
    return found


def cells_exported(file):
    found = {}
    for sheet in openpyxl.load_workbook(file, read_only=True):
        if sheet.title in CRT | BY_FUEL:
            header, *rows = list(sheet.values)[2:]
            columns = [
                re.sub(r" \(.*", "", heading.replace("t consumption (in", "t, in")).rstrip(")") for heading in header
            ]
            for row in (dict(zip(columns, row, strict=False)) for row in rows if any(row)):
                code, _, label = str(row["Category"]).partition(" ")
                fuel = bare(row.get("Fuels")).removeprefix("total")
                for column, cell in row.items():
                    found[sheet.title, code.rstrip(":"), bare(label) * code.endswith(":"), fuel, column] = cell
    return found


def agree(submitted, exported):
    if isinstance(submitted, str) or isinstance(exported, str):
        return set(re.findall(r"\w+", str(submitted))) == set(re.findall(r"\w+", str(exported)))
    return exported is not None and abs(exported - submitted) <= 1e-6 * abs(submitted) + 1e-12
