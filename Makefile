# Each target sets up what it needs, given Python 3.11 or later.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LOWEST := build/lowest
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test sweep coverage lowest lint bench load translations pin

run: $(VENV)/.has-site
	$(BIN)/hijrical serve $(ARGS)

test: $(VENV)/.has-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m "not sweep" $(ARGS)

sweep: $(VENV)/.has-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m sweep $(ARGS)

# The lines that no test runs. Those that run only inside a test's server are listed too.
coverage: $(VENV)/.has-dev
	$(MAKE) test ARGS="--cov --cov-report=term-missing:skip-covered $(ARGS)"

# The tests again, on the oldest dependencies that pyproject.toml allows.
lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest --numprocesses auto --maxprocesses 4 -m "not sweep" --ignore tests/browser $(ARGS)

lint: $(VENV)/.has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

translations: $(VENV)/.has-dev
	$(BIN)/python -m tools.translations

pin: $(VENV)/.has-dev
	.ci/with-postgres $(BIN)/python -m tools.pin_release $(COMMIT)

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks.speed

load: $(VENV)/.has-postgres
	$(BIN)/python -m benchmarks.load $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Hijrical needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(LOWEST)/.installed: pyproject.toml constraints.txt tools/lowest.py | $(VENV)/.has-dev
	$(BIN)/python -m venv $(LOWEST)
	$(BIN)/python -m tools.lowest > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --no-compile \
		--constraint $(LOWEST)/constraints.txt --editable '.[dev]'
	@touch $@

$(VENV)/.has-site: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Hijrical and its dependencies into $(VENV) ..."
	$(INSTALL) --editable .
	@touch $@

$(VENV)/.has-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Hijrical and its $* tools into $(VENV) ..."
	$(INSTALL) --editable '.[$*]'
	@touch $@ $(VENV)/.has-site
