PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench docs

run: .venv/installed-run
	$(BIN)/drivesheet serve $(ARGS)

# The tests start dozens of processes, and with PYTHONDONTWRITEBYTECODE each would compile the product anew.
test: .venv/installed-test
	$(BIN)/python -m compileall -q app
	$(BIN)/pytest -q -rs -n auto --dist loadfile $(ARGS)

lint: .venv/installed-lint .venv/installed-test
	$(BIN)/ruff check . .ci
	$(BIN)/ruff format --check . .ci
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python .ci/translations.py
	$(BIN)/python .ci/input_tables.py --check

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks

docs: .venv/installed-run
	$(BIN)/python .ci/input_tables.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

# A stamp for each set of extras; `run` needs none of them.
.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt --editable '.$(if $(filter run,$*),,[$*])'
	touch $@
