PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
JS_READY := node_modules/ready
# Node.js comes with the Python packages, so nothing else has to be installed.
NPM := PATH="$(CURDIR)/$(BIN):$$PATH" npm

.PHONY: run test lock

run: $(READY)
	$(BIN)/python -m polyproj $(ARGS)

test: $(READY) $(JS_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(NPM) run --silent check
	$(BIN)/pytest $(ARGS)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "polyproj needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.lock
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps -e .
	touch $@

$(JS_READY): package-lock.json $(READY)
	$(NPM) ci --silent --no-audit --no-fund
	touch $@

# Needs uv. The lock holds for every platform and every supported Python.
lock:
	uv pip compile pyproject.toml --extra test --universal --python-version 3.11 --no-header --no-annotate -o requirements.lock
