PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test bench install system

# The default scene: in a window, or with no display as a short video.
run: install
	@if [ "$$(uname)" = Linux ] && [ -z "$$DISPLAY" ]; then \
		echo "There is no display, so this records a short video."; \
		$(BIN)/quaver run spot-heights -o spot-heights.mp4 --duration 4; \
	else \
		$(BIN)/quaver run spot-heights; \
	fi

test: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest

bench: install
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	@$(BIN)/python -m benchmarks

install: .venv/installed

.venv/installed: pyproject.toml | system
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Quaver needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

system:
	@PYTHON=$(PYTHON) sh scripts/system-packages.sh
