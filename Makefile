PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report test lint kernel gate dojo

report: $(VENV)/.base
	@$(BIN)/audit report $(if $(PAPER),--paper "$(PAPER)")

test: $(VENV)/.dev
	$(BIN)/audit kernel install
	$(BIN)/pytest -n auto --dist loadfile

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

gate: $(VENV)/.base
	$(BIN)/audit gate

# Every cell and the whole library through Lean's kernel.
kernel: $(VENV)/.dev
	$(BIN)/audit kernel install
	$(BIN)/audit generate --cells all -o generated
	$(BIN)/audit kernel check lean generated
	$(BIN)/audit report --kernel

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
