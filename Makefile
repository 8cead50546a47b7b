# Each target sets up what it needs, given Python 3.11 or later.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test sweep lint bench load translations

run: $(VENV)/.has-site
	$(BIN)/hijrical serve $(ARGS)

test: $(VENV)/.has-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 -m "not sweep" $(ARGS)

sweep: $(VENV)/.has-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m sweep tests/browser $(ARGS)

lint: $(VENV)/.has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

translations: $(VENV)/.has-dev
	$(BIN)/python -m tools.translations

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks.speed

load: $(VENV)/.has-postgres
	$(BIN)/python -m benchmarks.load $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Hijrical needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-site: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Hijrical and its dependencies into $(VENV) ..."
	$(INSTALL) --editable .
	@touch $@

$(VENV)/.has-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Hijrical and its $* tools into $(VENV) ..."
	$(INSTALL) --editable '.[$*]'
	@touch $@ $(VENV)/.has-site
