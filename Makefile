PYTHON ?= python3
BIN := .venv/bin

.PHONY: study test test-slow lint results

study: .venv/run.installed
	$(BIN)/scebd study --n 3 5 8 11
	$(BIN)/scebd plot results/study

test: .venv/test.installed
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 4 -m "not slow"

test-slow: .venv/test.installed
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 4 -m slow

lint: .venv/lint.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

results: .venv/run.installed
	$(BIN)/scebd reproduce

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/run.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/%.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
