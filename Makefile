PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report test lint kernel gate dojo

report: $(VENV)/.base
	@$(BIN)/audit report $(if $(PAPER),--paper "$(PAPER)")

test: $(VENV)/.dev
	$(BIN)/audit kernel install
	$(BIN)/pytest -n auto --dist loadfile -m "not whole_proof"

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

gate: $(VENV)/.base
	$(BIN)/audit gate

# Lake builds the library and every cell with no warning. Then the whole proof is audited.
kernel: $(VENV)/.dev
	$(BIN)/audit generate --cells all -o generated
	lean=$$($(BIN)/audit kernel install) && "$${lean%lean}lake" build --wfail Moser Audit Cells
	$(BIN)/audit kernel check --lean embedded lean generated
	$(BIN)/audit report --kernel --lean embedded
	$(BIN)/pytest -m whole_proof

# lean-dojo is heavy and needs a Python below 3.13, so its tests get an environment of their own.
dojo:
	$(PYTHON) -m venv .venv-dojo
	.venv-dojo/bin/python -m pip install --quiet --editable ".[dojo]"

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@ $(VENV)/.base
