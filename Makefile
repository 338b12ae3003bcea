PYTHON ?= python3
SCRIPTS := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN := .venv/$(SCRIPTS)
LOWEST := .venv/lowest/$(SCRIPTS)
PIP := -m pip install --quiet --disable-pip-version-check
CACHE := PLUMEBOOK_CACHE="$(CURDIR)/.venv/cache"
SQL_FOLDERS := models analyses tests/data
SQL := $(shell find $(SQL_FOLDERS) -name '*.sql')

.PHONY: install demo test lint lint-python lint-sql test-dbt test-python test-spark test-lowest other-readers bench docs lock

install: .venv/installed

demo: install
	$(BIN)/plumebook build

# The linters start beside pytest, whose workers all wait while dbt compiles the project. pytest runs dbt's own tests too.
test: .venv/developing other-readers
	$(MAKE) --jobs 2 test-python lint-sql lint-python

lint: lint-python lint-sql

lint-python: .venv/developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-sql: .venv/linted

# Lints the SQL that has changed since the last time, or all of it after a change of a macro or a rule.
.venv/linted: $(SQL) $(wildcard macros/*.sql) .sqlfluff tests/lint_sql.py .venv/developing
	PLUMEBOOK_DB=.venv/lint.duckdb $(BIN)/python tests/lint_sql.py lint $(if $(filter-out $(SQL),$?),$(SQL_FOLDERS),$?)
	touch $@

test-dbt: install
	$(CACHE) $(BIN)/plumebook build --db .venv/test.duckdb > /dev/null
	PLUMEBOOK_DB=.venv/test.duckdb $(BIN)/dbt test --quiet --target-path .venv/target --log-level-file none

test-python: .venv/developing other-readers
	$(CACHE) $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

test-spark: .venv/developing
	$(BIN)/pytest -m spark_full

# Runs an example with every dependency at the lowest version that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv --clear .venv/lowest
	$(PYTHON) -c "import re, tomllib; wanted = tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies']; \
		print(*(re.sub('>=([^,]*).*', r'==\1', each) for each in wanted), sep='\n')" > .venv/lowest/lowest.txt
	$(LOWEST)/python $(PIP) --constraint .venv/lowest/lowest.txt .
	cd .venv/lowest && export PLUMEBOOK_CACHE=cache && for step in --help "init sheets --xlsx --for waste" "check sheets" \
		"init inputs --example waste" "build inputs" "uncertainty --draws 100" "explain --category 5A1 --gas CH4" "freeze frozen" \
		"diff default diversion" "export crt --inventory default --out crt.xlsx" "report --out report.html"; \
		do $(SCRIPTS)/plumebook $$step > /dev/null || exit 1; done

bench: install .venv/peer/installed
	$(BIN)/python benchmarks/run.py $(ARGS)

docs: install
	$(BIN)/python -m plumebook.reference docs

lock: .venv/developing
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python $(PIP) --constraint constraints.txt --editable .
	$(BIN)/python -m compileall -q scripts
	touch $@

.venv/developing: .venv/installed
	$(BIN)/python $(PIP) --constraint constraints.txt --editable ".[dev,spark]"
	touch $@

other-readers: .venv/primap2/installed .venv/duckdb-1.0/installed

# The oldest DuckDB that reads a warehouse. Where it has no wheel, its test is skipped.
.venv/duckdb-1.0/installed: .venv/installed
	-$(BIN)/python $(PIP) --only-binary :all: --no-warn-conflicts --upgrade --target .venv/duckdb-1.0 duckdb==1.0.0 && touch $@

# primap2 needs an older NumPy, so the test that reads our export with it has an environment of its own.
.venv/primap2/installed: tests/primap2-requirements.txt
	$(PYTHON) -m venv .venv/primap2
	.venv/primap2/$(SCRIPTS)/python $(PIP) --no-deps --no-compile --requirement $<
	touch $@

.venv/peer/installed: benchmarks/peer-requirements.txt
	$(PYTHON) -m venv .venv/peer
	.venv/peer/$(SCRIPTS)/python $(PIP) --no-deps --no-compile --requirement $<
	touch $@
