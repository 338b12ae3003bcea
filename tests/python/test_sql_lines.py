"""sqlfluff measures the lines of models, but not those of macros, nor those inside a Jinja call of several lines."""

import configparser

from plumebook.project import ROOT


def test_no_line_of_sql_or_jinja_is_too_long():
    settings = configparser.ConfigParser()
    settings.read(ROOT / ".sqlfluff")
    limit = settings.getint("sqlfluff", "max_line_length")
    too_long = [
        f"{file.relative_to(ROOT)}:{number}"
        for folder in ("analyses", "macros", "models", "tests/data")
        for file in sorted((ROOT / folder).rglob("*.sql"))
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1)
        if len(line) > limit
    ]
    assert too_long == []
