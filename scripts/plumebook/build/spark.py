"""The same project on Spark, through dbt-spark. The marts stay Spark tables, and are copied into the warehouse file."""

import importlib.util
import os
import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from plumebook import drafts
from plumebook.build import engine
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.project import ROOT
from plumebook.reader import Inputs
from plumebook.warehouse import literal

if TYPE_CHECKING:
    from plumebook.build import Spark

SCHEMA = "plumebook"


def session(spark: "Spark") -> Any:
    if not all(importlib.util.find_spec(name) for name in ("pyspark", "dbt.adapters.spark")):
        raise UserError('Spark needs the extra of that name. In the plumebook folder, run: pip install ".[spark]"')
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=str(Path(home) / "bin") if home else None):
        raise UserError("Spark needs Java 17 or later. Install a JDK, and put java on the PATH or set JAVA_HOME.")
    from pyspark.sql import SparkSession

    folder = spark.folder.absolute()
    folder.mkdir(parents=True, exist_ok=True)
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    settings = {"spark.ui.showConsoleProgress": "false", "spark.log.level": "ERROR"}
    # Where Spark has no settings of the user's, its tables and its catalogue live in the folder.
    if "SPARK_CONF_DIR" not in os.environ:
        settings |= {
            "spark.sql.warehouse.dir": str(folder / "tables"),
            "spark.hadoop.javax.jdo.option.ConnectionURL": f"jdbc:derby:{folder / 'catalogue'};create=true",
            "spark.driver.extraJavaOptions": f'-Dderby.stream.error.file="{folder / "derby.log"}"',
            "spark.driver.memory": "4g",
            "spark.ui.enabled": "false",
            "spark.sql.shuffle.partitions": str(os.cpu_count() or 2),
        }
    builder = SparkSession.builder.appName("plumebook").config(map=settings).enableHiveSupport()
    return (builder.master(spark.master) if spark.master else builder).getOrCreate()


def stage(given: Inputs, spark: "Spark") -> Any:
    """Writes each input table as Parquet, and makes it a Spark table that the dbt sources name."""
    from pyarrow import parquet

    active = session(spark)
    folder = spark.folder.absolute() / "inputs"
    active.sql(f"create schema if not exists {SCHEMA}_inputs")
    # If the run fails early, the errors of an earlier one must not be shown for it.
    active.sql(f"drop table if exists {SCHEMA}_intermediate.int_input_findings")
    for name, table in given.tables.items():
        (folder / name).mkdir(parents=True, exist_ok=True)
        parquet.write_table(table, folder / name / "rows.parquet", row_group_size=500_000)
        active.sql(f"drop table if exists {SCHEMA}_inputs.{name}")
        columns = ", ".join(f"`{field.name}` {_spark_type(field.type)}" for field in table.schema)
        location = str(folder / name).replace("\\", "/").replace("'", "\\'")
        active.sql(f"create table {SCHEMA}_inputs.{name} ({columns}) using parquet location '{location}'")
    return active


def _spark_type(arrow_type: Any) -> str:
    return {"int32": "int", "bool": "boolean", "date32[day]": "date"}.get(str(arrow_type), str(arrow_type))


def build_on_spark(given: Inputs, spark: "Spark", draft: Path, progress: Progress) -> str | None:
    progress("Starting Spark", 0, 1)
    active = stage(given, spark)
    failure = engine.build(["--target", "spark"], draft, "Running the models on Spark", progress)
    tables = {f"{SCHEMA}.{file.stem}": file.stem for file in (ROOT / "models" / "marts").glob("*.sql")}
    if failure:
        tables = {f"{SCHEMA}_intermediate.int_input_findings": "main_intermediate.int_input_findings"}
        if not active.catalog.tableExists(next(iter(tables))):
            raise UserError(engine.explain(failure))
    with drafts.opened(draft) as connection:
        connection.execute("create schema main_intermediate")
        for source, target in tables.items():
            copy = spark.folder.absolute() / "copy"
            active.table(source).write.mode("overwrite").parquet(str(copy))
            files = ", ".join(literal(file) for file in sorted(copy.glob("*.parquet")))
            connection.execute(f"create table {target} as from read_parquet([{files}])")
            shutil.rmtree(copy)
    return failure
