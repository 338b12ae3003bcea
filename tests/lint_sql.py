"""sqlfluff's command, with short stand-ins for the macros that write the most SQL.

Macros write two thirds of the project's SQL. sqlfluff reports nothing about that part, but would spend most of its
time on it. DuckDB runs all of it in the tests.
"""

import gc

from dbt.parser.manifest import ManifestLoader
from sqlfluff.cli.commands import cli

# A stand-in reads the same rows as its macro, so that a CTE which nothing reads is still found.
STAND_INS = {
    "select 1": ["finding", "term"],
    "1": ["derived", "text", "series_key", "id_of", "listed", "difference", "is_gap", "keys_among", "words_among"],
    "1 as one": ["product", "only_if", "some_keys", "blanks_as_text", "interval_columns"],
    "true": ["same", "reaches", "overlaps", "exceeds", "apart"],
    "select * from {{ kwargs.get('rows') or varargs[0] }}": [
        "as_users_read_it",
        "factors_of",
        "fill_years",
        "in_base_units",
        "in_quadrature",
        "per_inventory",
        "repeated_keys",
        "row_errors",
        "stage",
        "with_factors",
    ],
}
load_manifest = ManifestLoader.get_full_manifest


def with_stand_ins(config):
    manifest = load_manifest(config)
    for sql, names in STAND_INS.items():
        for name in names:
            start = "{% macro " + name + "() %}{% do [varargs, kwargs] %}"
            manifest.macros[f"macro.plumebook.{name}"].macro_sql = start + sql + "{% endmacro %}"
    return manifest


if __name__ == "__main__":
    # Collecting garbage less often halves the time.
    gc.set_threshold(200_000, 50, 100)
    ManifestLoader.get_full_manifest = with_stand_ins
    cli()
