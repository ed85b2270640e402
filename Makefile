# Each target creates the virtual environment that it needs.
PYTHON ?= python3
FUZZ_SECONDS ?= 120

define environment
$(PYTHON) -m venv $(@D)
$(@D)/bin/python -m pip install --quiet --disable-pip-version-check $(1)
$(@D)/bin/python -m compileall -q divrec_verify
touch $@
endef

.PHONY: example test campaigns lint docs gate tables certificates benchmark mutation fuzz

example: .venv/ready
	.venv/bin/divrec solve certificates/irrational.rec -o build/example.cert.json
	.venv/bin/divrec check build/example.cert.json --against certificates/irrational.rec

test: .venv-dev/ready
	.venv-dev/bin/python -m pytest -q -rs -n auto -m 'not slow'

campaigns: .venv-dev/ready
	.venv-dev/bin/python -m pytest -q -rs -n auto -m slow

lint: .venv-dev/ready
	.venv-dev/bin/ruff check .
	.venv-dev/bin/ruff format --check .
	.venv-dev/bin/mypy --strict divrec_verify
	.venv-dev/bin/lint-imports

docs: .venv-dev/ready
	.venv-dev/bin/sphinx-build --quiet --fail-on-warning --fresh-env docs build/docs

gate: .venv-dev/ready
	.venv-dev/bin/divrec check certificates --paired --junit build/certificates.xml
	.venv-dev/bin/divrec verify certificates --junit build/claims.xml

tables: .venv-dev/ready
	.venv-dev/bin/python tools/tables.py

certificates: .venv-dev/ready
	for problem in certificates/*.rec; do \
		.venv-dev/bin/divrec solve $$problem -o $${problem%.rec}.cert.json > /dev/null || exit; \
	done

benchmark: .venv/ready
	.venv/bin/python -m compileall -q divrec_verify
	.venv/bin/python tests/benchmarks/run.py

mutation: .venv-deep/ready
	.venv-deep/bin/mutmut run
	.venv-deep/bin/mutmut results

fuzz: .venv-deep/ready
	.venv-deep/bin/python tests/fuzz/run.py language $(FUZZ_SECONDS)
	.venv-deep/bin/python tests/fuzz/run.py document $(FUZZ_SECONDS)
	.venv-deep/bin/python tests/fuzz/run.py certificate $(FUZZ_SECONDS)

.venv/ready: pyproject.toml
	$(call environment,--editable .)

.venv-dev/ready: pyproject.toml
	$(call environment,--editable '.[dev]')

.venv-deep/ready: pyproject.toml
	$(call environment,--editable '.[dev]' mutmut atheris)
