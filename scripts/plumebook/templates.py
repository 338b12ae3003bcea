"""plumebook init: templates for the input tables, or a copy of an example."""

import shutil
from pathlib import Path

from plumebook import guard, reference
from plumebook.errors import UserError
from plumebook.files import scratch_beside
from plumebook.project import EXAMPLES, seed
from plumebook.reader.codes import published
from plumebook.reader.schema import Column, Table, user_tables

LIST_ROWS = 2000
BALANCE = "energy_balance"


def init(folder: Path, example: str | None, xlsx: bool, topic: str | None = None) -> int:
    examples = sorted(path.name for path in EXAMPLES.iterdir() if path.is_dir())
    if example is not None and example not in examples:
        raise UserError(f'There is no example "{example}". There are: {", ".join(examples)}.')
    if example and xlsx:
        raise UserError("Choose --example or --xlsx, not both.")
    topics = list(dict.fromkeys(row["topic"] for row in seed("topics")))
    if topic is not None and (example or topic not in topics):
        raise UserError(f"Give --for one of {', '.join(topics)}, and no --example with it.")
    steps = {row["input_table"]: row["advice"] for row in seed("topics") if row["topic"] == topic}
    tables = {name: user_tables()[name] for name in steps or user_tables() if name != BALANCE}
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. Name a folder.")
    guard.outside_submissions(folder)
    folder.mkdir(parents=True, exist_ok=True)
    with scratch_beside(folder / "inputs") as draft:
        if example:
            for file in (EXAMPLES / example).iterdir():
                shutil.copyfile(file, draft / file.name)
        elif xlsx:
            _write_workbook(draft / "inputs.xlsx", tables, has_balance=BALANCE in steps)
        else:
            for table in tables.values():
                header = ",".join(column.header for column in table.own_columns)
                (draft / f"{table.name}.csv").write_text(header + "\n", encoding="utf-8")
            if BALANCE in steps:
                lines = [",".join(row) + "\n" for row in _blank_balance()]
                (draft / f"{BALANCE}.csv").write_text("".join(lines), encoding="utf-8")
            (draft / "README.md").write_text(reference.inputs(), encoding="utf-8")
        if steps:
            (draft / "README.md").write_text(_first_steps(str(topic), steps, tables), encoding="utf-8")
        files = sorted(draft.iterdir())
        if taken := [file.name for file in files if (folder / file.name).exists()]:
            raise UserError(f"{folder} already has {', '.join(taken[:5])}, which would be lost. Name a new folder.")
        for file in files:
            file.rename(folder / file.name)
    return len(files)


def _first_steps(topic: str, steps: dict[str, str], tables: dict[str, Table]) -> str:
    lines = [
        f"# Inputs for {topic}",
        "",
        "Fill these in, in this order. A table that you leave empty is not used. The figures shown are made up.",
        "",
    ]
    for number, (name, advice) in enumerate(steps.items(), 1):
        columns = [column.header for column in tables[name].own_columns if column.need] if name in tables else []
        needed = ", ".join(f"`{header}`" for header in columns or _blank_balance()[0][:2])
        lines.append(f"{number}. **{name}** ({needed}). {advice}")
    lines += [
        "",
        "Then run `plumebook check` on this folder, `plumebook build`, and `plumebook report --out report.html`.",
    ]
    return "\n".join([*lines, "", "The manual's docs/inputs.md has every table, code and unit.", ""])


def _blank_balance() -> list[list[str]]:
    fuels, flows = (
        [row["label"] for row in seed("balance_template") if row["axis"] == axis] for axis in ("fuel", "flow")
    )
    return [["region", "year", "flow", *fuels], *(["", "", flow, *[""] * len(fuels)] for flow in flows)]


def _codes(column: Column) -> list[str]:
    return [row["code"] for name in column.codes for row in published().get(name, [])]


def _write_workbook(path: Path, tables: dict[str, Table], has_balance: bool = False) -> None:
    import xlsxwriter
    from xlsxwriter.utility import xl_range_abs

    with xlsxwriter.Workbook(path) as book:
        bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        about = book.add_worksheet("about")
        about.set_column(0, 1, 24)
        about.write_string(0, 0, reference.COMMON.replace("`", ""))
        if has_balance:
            balance = book.add_worksheet(BALANCE)
            balance.freeze_panes(1, 3)
            balance.set_column(2, 2, 32)
            balance.set_column(3, len(_blank_balance()[0]), 18)
            for index, row in enumerate(_blank_balance()):
                balance.write_row(index, 0, row, None if index else bold)
        sheets = {name: book.add_worksheet(name) for name in tables}
        lists = book.add_worksheet("codes")
        ranges: dict[tuple[str, ...], str] = {}
        line = 2
        for name, table in tables.items():
            sheet = sheets[name]
            sheet.freeze_panes(1, 0)
            about.write_row(line, 0, [name, "", table.description], bold)
            for index, column in enumerate(table.own_columns):
                # Text format keeps the leading zeros of product codes.
                sheet.set_column(index, index, 18, text if column.kind == "text" else None)
                sheet.write_string(0, index, column.header, bold)
                about.write_row(line + 1 + index, 1, [column.header, column.description])
                rule = {"validate": "any", "input_message": column.description[:255]}
                if codes := _codes(column):
                    if column.codes not in ranges:
                        lists.write_string(0, len(ranges), column.codes[0], bold)
                        lists.write_column(1, len(ranges), codes)
                        ranges[column.codes] = "=codes!" + xl_range_abs(1, len(ranges), len(codes), len(ranges))
                    rule |= {"validate": "list", "source": ranges[column.codes], "error_type": "information"}
                sheet.data_validation(1, index, LIST_ROWS, index, rule)
            line += len(table.own_columns) + 2
