"""The dbt-duckdb source plugin, through which plain `dbt build` reads an input folder."""

import threading
from pathlib import Path
from typing import Any

import pyarrow as pa
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.duckdb.utils import SourceConfig

from plumebook.reader import read_inputs


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self._lock = threading.Lock()
        self._tables: dict[str, pa.Table] = {}

    def load(self, source_config: SourceConfig) -> pa.Table:
        with self._lock:
            if not self._tables:
                self._tables = read_inputs(Path(str(source_config["folder"]))).tables
        return self._tables[source_config.name]
