import csv
import io
import tempfile
from pathlib import Path

import openpyxl
from helpers import read
from hypothesis import given, settings
from hypothesis import strategies as st
from plumebook.reader import read_inputs

seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)
NUMBERS = [(".", ""), (".", ","), (".", " "), (".", "'"), (",", ""), (",", "."), (",", "\u00a0")]


@seeded
@given(
    cents=st.lists(st.integers(0, 10**12), min_size=1, max_size=6),
    delimiter=st.sampled_from(",;\t|"),
    marks=st.sampled_from(NUMBERS),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    order=st.permutations(range(4)),
    case=st.sampled_from([str.lower, str.upper, str.title]),
    title=st.sampled_from([[], [["Residents, by year"], []]]),
    note=st.text(alphabet='ab é,;|"\n', max_size=8),
)
def test_any_dialect_reads_back(cents, delimiter, marks, ending, encoding, quoting, order, case, title, note):
    rows = [[case(name) for name in ("region", "year", "value", "note")]]
    for index, amount in enumerate(cents):
        rows.append(
            ["DEU", 1990 + index, f"{amount // 100:,}".replace(",", marks[1]) + f"{marks[0]}{amount % 100:02}", note]
        )
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter=delimiter, quoting=csv.QUOTE_ALL if "\n" in note else quoting, lineterminator=ending
    )
    writer.writerows(title + [[row[index] for index in order] for row in rows])
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "population.csv").write_bytes(text.getvalue().encode(encoding))
        found = read(Path(folder), "population", "year", "value", "note")
    assert found == [(1990 + index, amount / 100, note.strip() or None) for index, amount in enumerate(cents)]


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["region", "year", "value"])
    book.active.append(["DEU", 2020, 5])
    book.save(content)
    return content.getvalue()


SAMPLES = [
    ("population.csv", b"region,year,value\nDEU,2019,1234.5\nFRA,2020,7\n"),
    ("domestic_pathways.csv", b"Title\nregion;pathway;2019;2020\nDEU;soil;45 %;0,5\nTotal;;1;1\n"),
    ("consents.csv", b"region,permit,effective_date,dwf_m3_day\nGBR,A1,30/04/2015,12\n"),
    ("bank.csv", b"Country Name,Country Code,Year,Value\nGermany,DEU,2020,5\n"),
    ("unfccc.csv", b"Gas: CH4 | Unit: kt |,,\n,Year,2019\nParty,Category \\ Unit,kt\nItaly,5.D Wastewater,1\n"),
    ("population.xlsx", workbook()),
]
EDITS = st.tuples(
    st.integers(0, 6000), st.integers(0, 9), st.binary(max_size=4) | st.sampled_from([b",", b'"', b"\n", b"e999"])
)


@settings(seeded, max_examples=400)
@given(st.sampled_from(SAMPLES), st.lists(EDITS, min_size=1, max_size=5))
def test_a_damaged_file_gives_a_table_or_findings_that_name_it(sample, edits):
    name, content = sample
    for place, length, inserted in edits:
        place %= len(content) + 1
        content = content[:place] + inserted + content[place + length :]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / name).write_bytes(content)
        inputs = read_inputs(Path(folder))
    for table in inputs.tables.values():
        table.validate(full=True)
    assert all(finding.input_file.startswith(name) and finding.message for finding in inputs.findings.items)
