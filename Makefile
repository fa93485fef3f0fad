# `make run` serves Beamroom; HOST and PORT choose where. `make test` runs every check, and
# `make test-fast` those that need no browser and no install. Each installs what it needs.

PYTHON ?= python3
# How many tests run at once.
WORKERS ?= auto
BIN := .venv/bin
# .ci/install-tools may put Node.js in the environment, and nginx lives in sbin.
export PATH := $(CURDIR)/$(BIN):$(PATH):/usr/sbin

.PHONY: run test test-fast test-js lint bench tools browser other-browsers
.NOTPARALLEL:

run: .venv/requirements.installed
	@exec $(BIN)/python app.py

test: lint test-js browser other-browsers
	$(BIN)/python -m pytest -n $(WORKERS)

# Quick tests go to the workers in long runs, which share their fixtures.
test-fast: lint test-js
	$(BIN)/python -m pytest -n $(WORKERS) --dist=worksteal -m "not browser and not install"

test-js: tools node_modules/.package-lock.json
	npm test --silent

lint: tools node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy
	npm run --silent lint

bench: browser
	$(BIN)/python -m benchmarks

tools: .venv/requirements-dev.installed
	@.ci/install-tools nginx node nec2c

browser: .venv/requirements-dev.installed
	@.ci/install-tools chromium

other-browsers: .venv/requirements-dev.installed
	@.ci/install-tools firefox webkit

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
