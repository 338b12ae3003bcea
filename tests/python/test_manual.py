"""The manual is true: its commands run and print what it shows, and its links, names and figures are current."""

import re
import shlex
import shutil
import subprocess
import sys
from functools import partial

import pytest
from helpers import command, command_in_process, total
from plumebook import build, reference
from plumebook.project import EXAMPLES, ROOT
from plumebook.reader import limits

PAGES = {page.name: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def contents(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.fixture
def examples_built_once(example, monkeypatch):
    """The build of an unchanged example is the one that the other tests read."""
    build_anew = build.build

    def built(inputs, db, strict=False, *more, **named):
        same = [each.name for each in EXAMPLES.iterdir() if contents(each) == contents(inputs)]
        if same and not strict and not db.exists():
            shutil.copyfile(example(same[0]).path, db)
        else:
            build_anew(inputs, db, strict, *more, **named)

    monkeypatch.setattr(build, "build", built)


@pytest.mark.parametrize("name", sorted(name for name, text in PAGES.items() if "```console" in text))
def test_commands(tmp_path, name, examples_built_once):
    """A block with a path after its language is a file that the reader writes. The README's commands are processes."""
    run = partial(command, encoding="utf-8") if name == "README.md" else command_in_process
    for language, path, text in BLOCK.findall(PAGES[name]):
        if path:
            (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / path).write_text(text, encoding="utf-8")
        elif language == "python":
            subprocess.run([sys.executable, "-c", text], cwd=tmp_path, check=True)
        for step in text.split("$ plumebook ")[1:] if language == "console" else []:
            arguments, *shown = step.splitlines()
            result = run(*shlex.split(arguments), cwd=tmp_path)
            assert result.returncode == 0, result.stderr
            printed = [line.split() for line in result.stdout.splitlines()]
            assert [line for line in shown if line != "..." and line.split() not in printed] == [], result.stdout


@pytest.mark.parametrize("name", reference.PAGES)
def test_make_docs_has_been_run(name):
    assert PAGES[name] == reference.PAGES[name]()


def test_links_lead_somewhere_and_the_readme_has_every_page():
    for name, text in PAGES.items():
        for link in re.findall(r"\]\(([^)#]+)", text):
            assert ((ROOT if name == "README.md" else ROOT / "docs") / link).exists(), (name, link)
        for path in re.findall(r"`((?:seeds|models|analyses|examples)/[^`]*)`", text):
            assert (ROOT / path).exists(), (name, path)
    assert [name for name in PAGES if f"(docs/{name})" not in PAGES["README.md"]] == ["README.md"]


def test_the_checks_exist():
    files = [*(ROOT / "models").rglob("*.sql"), *(ROOT / "scripts").rglob("*.py")]
    words = set(re.findall(r"""['"](\w+)['"]""", " ".join(file.read_text(encoding="utf-8") for file in files)))
    rows = " ".join(line for line in PAGES["checks.md"].splitlines() if line.startswith("|"))
    assert set(re.findall(r"`(\w+)`", rows)) - words == set()


def test_the_limits_are_the_readers():
    assert all(
        text in PAGES["files.md"]
        for text in (
            f"{limits.FILE_BYTES // 10**9} GB",
            *(f"{size // 10**6} MB" for size in (limits.UNPACKED_BYTES, limits.TEMPLATE_BYTES)),
            *(f"{cells // 10**6} million" for cells in (limits.ROWS, limits.CELLS, limits.WORKBOOK_CELLS)),
            f"{limits.CELL_CHARACTERS:,}",
            f"{limits.FIRST_YEAR} to {limits.LAST_YEAR}",
        )
    )


@pytest.mark.parametrize(
    ("table", "column", "per", "keys"),
    [
        ("Tables 4 ", 2, 1000, {"inventory": "check", "gas": "CH4"}),
        ("Table 12", 2, 1000, {"mart": "fct_emission_terms", "component": "gross"}),
        ("Table 12", 5, 1000, {"gas": "CH4"}),
        ("Table 21", 2, 1, {"gas": "N2O", "stage": "discharge"}),
        ("Table 21", 5, 1, {"gas": "N2O", "stage": "treatment"}),
        ("Tables 24", 5, 1000, {"gas": "CH4"}),
        ("Tables 24", 8, 1, {"gas": "N2O"}),
    ],
)
def test_the_validation_page_has_our_figures(example, table, column, per, keys):
    (section,) = (part for part in PAGES["validation.md"].split("### ") if part.startswith(table))
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if re.match(r"\| \d{4} ", line)]
    ours = [total(example("denmark"), **{"inventory": "neri"} | keys, year=int(row[0])) / per for row in rows]
    assert rows and [row[column] for row in rows] == [f"{value:.2f}" for value in ours]
