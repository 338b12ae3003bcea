"""The files of an input folder, each read once, and the table that each file or sheet holds."""

from collections.abc import Iterator
from pathlib import Path

from plumebook.errors import nearest
from plumebook.reader import forms, limits, schema, spellings
from plumebook.reader.extracts import recognise
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, matches
from plumebook.reader.layout import NUMBER, find_block
from plumebook.reader.limits import Unreadable
from plumebook.reader.spellings import fold
from plumebook.reader.text_files import decoded, read_text, stated_encoding
from plumebook.reader.workbooks import read_parquet, read_workbook

TEXT = (".csv", ".tsv", ".txt", ".tab", ".psv")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
READ = (*TEXT, *WORKBOOKS, ".parquet", ".pq")
# Sheets and files that explain the inputs, and are not inputs.
ABOUT = ("readme", "about", "codes", "notes", "license", "licence")


def table_named(name: str) -> schema.Table | None:
    name = "fuel_use" if fold(name) in ("energybalance",) else name
    return next((table for known, table in schema.user_tables().items() if fold(known) == fold(name)), None)


class Folder:
    def __init__(self, path: Path, findings: Findings) -> None:
        self.findings = findings
        self.files = [file for file in (sorted(path.iterdir()) if path.is_dir() else [path]) if self._is_input(file)]
        self.contents: dict[Path, bytes] = {}
        for file in self.files:
            try:
                limits.enforce(file.stat().st_size, limits.FILE_BYTES, "bytes")
                self.contents[file] = file.read_bytes()
            except Unreadable as error:
                findings.add("error", "unreadable", str(error), file.name)
            except OSError as error:
                findings.add("error", "unreadable", f"it cannot be opened: {error.strerror}.", file.name)

    def _is_input(self, file: Path) -> bool:
        name, suffix = file.name.split(".")[0], file.suffix.lower()
        if file.name.startswith((".", "~$")) or file.name.endswith("Zone.Identifier"):
            return False
        if fold(name) in ABOUT:
            return suffix in WORKBOOKS and _holds_form(file)
        if file.is_dir() and not table_named(name):
            if inside := [each.name for each in sorted(file.glob("*")) if each.suffix.lower() in READ]:
                message = f"folders are not read, so {inside[0]} is left out. Move up the files that should count."
                self.findings.add("warning", "unknown_table", message, file.name)
        elif suffix in READ and not file.is_dir():
            return True
        elif table_named(name) and suffix not in (".bak", ".md", ".pdf"):
            message = "this kind of file is not read. Save it as CSV, XLSX or Parquet."
            self.findings.add("error", "unreadable", message, file.name)
        elif suffix in (".zip", ".gz", ".json", ".numbers"):
            self.findings.add(
                "warning", "unknown_table", "this kind of file is not read. Unpack or convert it.", file.name
            )
        return False

    def grids(self) -> Iterator[tuple[Path, list[Grid]]]:
        in_code_pages: dict[Path, bytes] = {}
        stated = {stated_encoding(content).lower() for content in self.contents.values()} - {"", "utf-8", "utf8"}
        for file in list(self.contents):
            content, suffix = self.contents.pop(file), file.suffix.lower()
            try:
                if content[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0") or suffix in WORKBOOKS and suffix != ".xls":
                    yield file, list(read_workbook(file, file.name, content))
                elif content[:4] == b"PAR1" or suffix in (".parquet", ".pq"):
                    yield file, [read_parquet(file, file.name, content)]
                elif (
                    (text := decoded(content))[1][:2] == "cp"
                    and table_named(file.stem)
                    and not stated_encoding(content)
                ):
                    in_code_pages[file] = content
                else:
                    yield file, [read_text(file, file.name, self.findings, text)]
            except Unreadable as error:
                self.findings.add("error", "unreadable", str(error), file.name)
        # The user's own tables are decoded as one text, so that a name is the same in all. One statement serves them all.
        for index, file in enumerate(in_code_pages):
            try:
                together, encoding = decoded(
                    b"\n\x1c\n".join(in_code_pages.values()), min(stated) if len(stated) == 1 else ""
                )
                yield file, [read_text(file, file.name, self.findings, (together.split("\n\x1c\n")[index], encoding))]
            except Unreadable as error:
                self.findings.add("error", "unreadable", str(error), file.name)


def _holds_form(file: Path) -> bool:
    try:
        limits.enforce(file.stat().st_size, limits.FILE_BYTES, "bytes")
        grids = read_workbook(file, file.name, file.read_bytes())
        return any(table_named(grid.name) and forms.is_form(grid) for grid in grids)
    except (Unreadable, OSError):
        return False


def tables_in(file: Path, grids: list[Grid], findings: Findings) -> Iterator[tuple[Grid, schema.Table]]:
    """Each grid that holds a table: by its own name or, in a workbook named after a table, by its header."""
    of_file = table_named(file.stem)
    own = [grid for grid in grids if not recognise(grid) and (grid.columns or not grid.is_sheet)]
    for grid in own:
        if grid.is_hidden and (table_named(grid.name) or of_file and find_block(grid, of_file, Findings())):
            findings.add(
                "warning", "hidden_sheet", "this sheet is hidden, and is left out. Unhide it to use it.", grid.file
            )
    shown = [grid for grid in own if not grid.is_hidden and fold(grid.name) not in ABOUT]
    chosen = [(grid, table) for grid in shown if (table := table_named(grid.name))]
    others = [grid for grid in shown if not table_named(grid.name)]
    if of_file and others:
        fitting = [grid for grid in others if find_block(grid, of_file, Findings())]
        is_named = any(table is of_file for _, table in chosen)
        if len(fitting) + is_named > 1:
            message = f"several sheets look like {of_file.name}. Put their rows on one, or move the others out."
            findings.add("error", "several_sheets", message, file.name)
        if not is_named:
            chosen.append(((fitting or others)[0], of_file))
            others = [grid for grid in others if grid is not chosen[-1][0]]
    for grid, table in chosen:
        if grid.fault:
            findings.add("error", "unreadable", grid.fault, grid.file)
        else:
            yield grid, table
    _leave_out(
        file,
        others,
        len(others) > 1 and len(others) == sum(not grid.is_hidden for grid in grids if grid.columns),
        findings,
    )


def _leave_out(file: Path, grids: list[Grid], is_foreign: bool, findings: Findings) -> None:
    message = "this is not a table or an extract that plumebook knows, and is left out."
    is_beside_table = bool(table_named(file.stem))
    for grid in grids:
        if figures := sum(int(matches(column, NUMBER).sum()) for column in grid.columns):
            reason = "not a table or an extract"
            findings.account.append(
                {"input_file": grid.file, "fate": "outside_scope", "reason": reason, "figures": figures}
            )
        names = (grid.name, file.stem) if len(grids) == 1 else (grid.name,)
        guesses = {name: nearest(spellings.slug(name), schema.user_tables(), cutoff=0.8) for name in names}
        if not is_beside_table and (name := next(filter(guesses.get, names), None)):
            advice = (
                f'"{name}" is not a table. Did you mean "{guesses[name]}"? Rename it, or move it out of the inputs.'
            )
            findings.add("error", "misspelt_table", advice, grid.file)
        elif not is_foreign:
            findings.add("warning" if figures or not is_beside_table else "note", "unknown_table", message, grid.file)
    if is_foreign:
        advice = " If it is a past submission, plumebook import reads it." * any(
            "Table1" in grid.name for grid in grids
        )
        message = f"none of its {len(grids)} sheets is a table or an extract that plumebook knows, so it is left out."
        findings.add("warning", "unknown_table", message + advice, file.name)
