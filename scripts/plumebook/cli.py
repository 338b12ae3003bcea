"""The plumebook command. Each command imports what it needs, so that the quick ones start at once."""

import atexit
import gc
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from plumebook import __version__, interrupts
from plumebook.errors import counted, plain_message

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
DEFAULT_DB = Path("plumebook.duckdb")
Db = Annotated[Path, typer.Option(help="The warehouse, or for reading a frozen submission.")]
Inventory = Annotated[str | None, typer.Option(help="An inventory's name.")]
Region = Annotated[str | None, typer.Option(help="A region's code or a country's name.")]
Year = Annotated[int | None, typer.Option(help="A year.")]
Master = Annotated[str | None, typer.Option(help="Spark's master URL.")]
SparkDir = Annotated[Path | None, typer.Option(help="Where Spark keeps its tables; beside the warehouse if not given.")]


class Target(StrEnum):
    duckdb = "duckdb"
    spark = "spark"


class Format(StrEnum):
    crt = "crt"
    etf = "etf"
    nfr = "nfr"
    primap2 = "primap2"
    csv = "csv"
    parquet = "parquet"
    workbook = "workbook"


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"plumebook {__version__}")
        raise typer.Exit


@app.callback()
def options(version: Annotated[bool, typer.Option("--version", callback=_show_version, is_eager=True)] = False) -> None:
    """National emission inventories for waste, wastewater and stationary combustion."""


@app.command()
def init(
    folder: Path,
    example: Annotated[str | None, typer.Option(help="Copy this example instead.")] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write one workbook, with drop-down lists.")] = False,
    topic: Annotated[
        str | None, typer.Option("--for", help="Only the tables that wastewater, combustion or waste starts with.")
    ] = None,
) -> None:
    """Write input templates, or copy an example."""
    from plumebook import display, templates

    count = templates.init(folder, example, xlsx, topic)
    display.say(
        f"Wrote {counted(count, 'file')} in {folder}. Next: {'read its README.md, and ' if topic else ''}plumebook build {folder}"
    )


@app.command("import")
def import_(
    files: Annotated[
        list[Path],
        typer.Argument(
            help="CRT, CRF or NFR workbooks, summary tables of the IPCC Inventory Software, long files of the UNFCCC's"
            " data interface, or a folder or zip of them."
        ),
    ],
    out: Annotated[Path, typer.Option(help="The input folder to write, which must be new or empty.")],
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write one workbook, with years across.")] = False,
    gwp: Annotated[str | None, typer.Option(help="SAR, AR4, AR5 or AR6, if the figures do not show it.")] = None,
    region: Annotated[str | None, typer.Option(help="The country, if the files name none.")] = None,
) -> None:
    """Turn past submissions into an input folder, and check it against their totals."""
    from plumebook import display
    from plumebook.importing import import_submissions

    with display.progress() as progress:
        said = import_submissions(files, out, xlsx, gwp, region, progress=progress)
    display.say(f"{said}\n\nWrote {out}. Next: plumebook build {out}")


@app.command()
def build(
    inputs: Annotated[
        Path | None, typer.Argument(help="A folder of tables, or a workbook; the UK example if not given.")
    ] = None,
    db: Db = DEFAULT_DB,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on any warning that is not accepted.")] = False,
    target: Annotated[Target, typer.Option(help="The engine.")] = Target.duckdb,
    master: Master = None,
    spark_dir: SparkDir = None,
) -> None:
    """Check the inputs and build the warehouse."""
    from plumebook import build as building
    from plumebook import display
    from plumebook.project import DEFAULT_EXAMPLE
    from plumebook.warehouse import open_warehouse

    spark = building.Spark(spark_dir or db.with_suffix(".spark"), master) if target == Target.spark else None
    if not spark:
        building.engine.start_arrow_without_pandas()
    if inputs is None:
        display.say("No inputs were named, so this builds the UK example.", stderr=True)
    try:
        with display.progress() as progress:
            building.build(inputs or DEFAULT_EXAMPLE, db, strict, spark, progress)
    except building.BuildRefused as refused:
        display.refusal(refused.findings)
        raise typer.Exit(1) from refused
    warehouse = open_warehouse(db)
    display.totals(warehouse)
    display.account(warehouse)
    display.digest(warehouse)
    display.still_owed(warehouse)
    display.next_steps(warehouse)
    display.say(f"\nBuilt {db}.")


@app.command()
def check(
    inputs: Annotated[
        Path | None, typer.Argument(help="A folder of tables, or a workbook; the UK example if not given.")
    ] = None,
) -> None:
    """Report the errors and warnings of the inputs, and write nothing."""
    from plumebook import build as building
    from plumebook import display
    from plumebook.project import DEFAULT_EXAMPLE

    building.engine.start_arrow_without_pandas()
    try:
        with display.progress() as progress:
            warnings = building.check(inputs or DEFAULT_EXAMPLE, progress)
    except building.BuildRefused as refused:
        display.refusal(refused.findings, "")
        raise typer.Exit(1) from refused
    lines = list(dict.fromkeys(f"warning {found['check_name']}: {display.located(found)}" for found in warnings))
    display.say("\n".join([*lines[: display.MOST_LISTED], f"No errors, and {counted(len(lines), 'warning')}."]))


@app.command()
def request(
    year: Annotated[int, typer.Option(help="The new year.")],
    out: Annotated[Path, typer.Option(help="The workbook to write.")],
    inputs: Annotated[
        Path | None, typer.Argument(help="A folder of tables, or a workbook; those of --db if not given.")
    ] = None,
    db: Db = DEFAULT_DB,
    region: Region = None,
    everything: Annotated[bool, typer.Option("--all", help="Also memo items, and what series rules fill.")] = False,
) -> None:
    """Write a form of the figures that a new year lacks."""
    from plumebook import build as building
    from plumebook import display
    from plumebook import request as requesting
    from plumebook.project import DEFAULT_EXAMPLE
    from plumebook.warehouse import open_warehouse

    if inputs is None and db == DEFAULT_DB and not db.exists():
        display.say("No inputs were named, and there is no warehouse, so this is for the UK example.", stderr=True)
        inputs = DEFAULT_EXAMPLE
    try:
        with display.progress() as progress:
            said = requesting.request(inputs or open_warehouse(db), year, out, region, everything, progress)
    except building.BuildRefused as refused:
        display.refusal(refused.findings, "")
        raise typer.Exit(1) from refused
    display.say(said)


@app.command()
def sql(
    query: str, db: Db = DEFAULT_DB, csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False
) -> None:
    """Run a read-only query."""
    from plumebook.query import run_query
    from plumebook.warehouse import open_warehouse

    run_query(open_warehouse(db), query, csv)


@app.command()
def explain(
    category: Annotated[str, typer.Option(help="Such as 5D1.")],
    gas: Annotated[str, typer.Option(help="Such as CH4; CO2e is all greenhouse gases.")] = "CO2e",
    db: Db = DEFAULT_DB,
    inventory: Inventory = None,
    region: Region = None,
    year: Annotated[int | None, typer.Option(help="The latest historical year if not given.")] = None,
    source: Annotated[str | None, typer.Option(help="One pathway, industry or sector.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    since: Annotated[int | None, typer.Option(help="Split the change since this year by its causes.")] = None,
) -> None:
    """Show how a number came about, or why it has changed."""
    from plumebook import change
    from plumebook import explain as explaining
    from plumebook.change import printing
    from plumebook.warehouse import open_warehouse

    warehouse = open_warehouse(db)
    if since is None:
        explaining.show(explaining.explain(warehouse, category, gas, inventory, region, year, source), as_json)
    else:
        printing.show(change.explain_change(warehouse, category, gas, since, inventory, region, year, source), as_json)


@app.command()
def uncertainty(
    db: Db = DEFAULT_DB,
    draws: Annotated[int, typer.Option(min=10, max=1_000_000)] = 10_000,
    seed: Annotated[int, typer.Option(min=0)] = 0,
    inventory: Inventory = None,
    region: Region = None,
    year: Year = None,
    target: Annotated[Target, typer.Option(help="spark spreads the regions over its executors.")] = Target.duckdb,
    master: Master = None,
    spark_dir: SparkDir = None,
) -> None:
    """Add Monte Carlo results (Approach 2) to the warehouse."""
    from plumebook import display, montecarlo

    context = None
    if target == Target.spark:
        from plumebook.build import Spark
        from plumebook.build.spark import session

        context = session(Spark(spark_dir or db.with_suffix(".spark"), master)).sparkContext
    with display.progress() as progress:
        montecarlo.run(db, draws, seed, {"inventory": inventory, "region": region, "year": year}, progress, context)
    montecarlo.summarise(db)


@app.command()
def freeze(folder: Path, db: Db = DEFAULT_DB) -> None:
    """Store the inputs, the marts and the ledger as a submission."""
    from plumebook import display, submission
    from plumebook.warehouse import open_warehouse

    count = submission.freeze(open_warehouse(db), folder)
    display.say(f"Froze {count} files in {folder}.")


@app.command()
def diff(
    old: Annotated[str, typer.Argument(help="A submission, a warehouse, or an inventory of --db.")],
    new: str,
    out: Annotated[Path | None, typer.Option(help="Write the causes as CSV.")] = None,
    db: Db = DEFAULT_DB,
    inventory: Inventory = None,
    old_inventory: Annotated[str | None, typer.Option(help="The inventory in OLD, if its name differs.")] = None,
    region: Region = None,
    year: Year = None,
) -> None:
    """Explain a recalculation."""
    from plumebook import diff as diffing
    from plumebook import guard

    sides = diffing.sides(old, new, db, old_inventory or inventory, inventory)
    result = diffing.compare(*sides, region, year)
    if out:
        guard.may_write(out, *(side.warehouse for side in sides))
        diffing.write(result, out)
    diffing.show(result)


@app.command()
def export(
    kind: Annotated[Format, typer.Argument(metavar="FORMAT", help="crt, etf, nfr, primap2, workbook, csv or parquet.")],
    out: Annotated[Path, typer.Option(help="The file to write; for csv and parquet, a folder.")],
    db: Db = DEFAULT_DB,
    inventory: Inventory = None,
    region: Region = None,
    year: Year = None,
    previous: Annotated[Path | None, typer.Option(help="For crt: an earlier submission, for Table 8.")] = None,
    template: Annotated[Path | None, typer.Option(help="For etf: the JSON file from the UNFCCC's tool.")] = None,
    category: Annotated[str | None, typer.Option(help="For workbook: this category, or those below it.")] = None,
) -> None:
    """Write reporting tables, the calculation as a workbook, or the marts."""
    from plumebook import display, exports
    from plumebook.warehouse import open_warehouse

    earlier = open_warehouse(previous) if previous else None
    warehouse = open_warehouse(db)
    display.say(exports.export(warehouse, kind.value, out, inventory, region, year, earlier, template, category))


@app.command()
def report(
    out: Annotated[Path, typer.Option(help="The HTML file to write.")],
    db: Db = DEFAULT_DB,
    inventory: Inventory = None,
    region: Region = None,
    year: Year = None,
    previous: Annotated[Path | None, typer.Option(help="An earlier submission, for recalculations.")] = None,
) -> None:
    """Write one HTML file that works offline."""
    from plumebook import display
    from plumebook.report import write_report
    from plumebook.warehouse import open_warehouse

    write_report(open_warehouse(db), out, inventory, region, year, open_warehouse(previous) if previous else None)
    display.say(f"Wrote {out}.")


@app.command()
def permits(
    folder: Path,
    out: Annotated[Path, typer.Option(help="The input table to write.")] = Path("permit_hits.csv"),
    phrases: Annotated[Path | None, typer.Option(help="A text file of further phrases, one to a line.")] = None,
) -> None:
    """Search PDF and text permits for phrases about wastewater."""
    from plumebook import display
    from plumebook import permits as searching

    with display.progress() as progress:
        result = searching.search(folder, out, phrases, progress)
    for file, reason in result.skipped:
        display.say(f"Skipped {file}: {reason}.")
    display.say(f"Permits searched: {result.searched}. Hits: {result.hits}. Put {out} in your input folder.")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    # Starting dbt makes millions of objects that live to the end, and looking through them costs more than a second.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    try:
        with interrupts.quietly():
            app(prog_name="plumebook")
    except Exception as error:
        message = plain_message(error)
        if message is None:
            raise
        from plumebook import display

        display.say(message, stderr=True)
        sys.exit(1)
