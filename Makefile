# `make run` serves Beamroom; HOST and PORT choose where. `make test` runs every check.

PYTHON ?= python3
BIN := .venv/bin
# .ci/install-tools may put Node.js in the environment, and nginx lives in sbin.
export PATH := $(CURDIR)/$(BIN):$(PATH):/usr/sbin

.PHONY: run test lint bench tools
.NOTPARALLEL:

run: .venv/requirements.installed
	@exec $(BIN)/python app.py

test: lint
	$(BIN)/python -m pytest

lint: tools node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy
	node_modules/.bin/eslint --max-warnings 0 .
	node_modules/.bin/prettier --log-level warn --check "assets/**/*.{js,css}" "benchmarks/*.js"

bench: tools
	$(BIN)/python -m benchmarks

tools: .venv/requirements-dev.installed
	@.ci/install-tools

# pip is the last thing that venv writes, so an interrupted attempt is made again.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "Beamroom needs Python 3.11 or later. Name one: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/%.installed: %.txt requirements.txt | $(BIN)/pip
	@echo "Installing $< into .venv"
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	@touch $@

node_modules/.package-lock.json: package-lock.json | tools
	npm ci --no-audit --no-fund
