PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.txt --editable
# pip does this for a normal install, but not for an editable one.
COMPILE := $(BIN)/python -m compileall -q fwpub

# .ci/run puts veraPDF and actionlint there.
export PATH := $(PATH):$(CURDIR)/.tools/bin

.PHONY: site serve test lint bench mutation survivors translations

site: .venv/run.installed
	$(BIN)/fwpub build

serve: .venv/run.installed
	$(BIN)/fwpub serve

test: lint
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/pytest --numprocesses auto --dist loadfile --no-loadscope-reorder

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# `make bench ONLY="example start"` runs some of the modules in bench/.
bench: .venv/dev.installed
	$(COMPILE)
	$(BIN)/python -m bench $(ONLY)

# `make mutation ONLY="pricing.vat publication.guard"` runs some modules or packages. mutants/ keeps the verdicts.
mutation: .venv/mutation.installed
	$(BIN)/mutmut run $(if $(JOBS),--max-children $(JOBS)) $(ONLY:%='fwpub.%.*')

# Prints each change that no test noticed.
survivors: .venv/mutation.installed
	@$(BIN)/mutmut results | sed -n -E 's/: (survived|no tests)$$//p' | grep -F $(ONLY:%=-e 'fwpub.%.') $(if $(ONLY),,fwpub.) \
		| while read -r name; do $(BIN)/mutmut show "$$name"; done

translations: .venv/dev.installed
	$(BIN)/python tools/translations.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.installed: pyproject.toml requirements.txt | $(BIN)/python
	$(INSTALL) .
	$(COMPILE)
	touch $@

.venv/dev.installed: pyproject.toml requirements.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	$(COMPILE)
	touch $@ .venv/run.installed

.venv/mutation.installed: .venv/dev.installed
	$(INSTALL) '.[mutation]'
	touch $@
