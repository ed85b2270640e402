- id: divrec-verify
  name: divrec verify
  description: Prove every claim in the .rec files.
  entry: divrec verify
  language: python
  files: \.rec$
  require_serial: true
- id: divrec-check
  name: divrec check
  description: Validate each NAME.cert.json against the NAME.rec beside it.
  entry: divrec check --changed
  language: python
  files: \.(cert\.json|rec)$
  require_serial: true
- id: divrec-audit
  name: divrec audit
  description: Prove every equation in the LaTeX files.
  entry: divrec audit
  language: python
  files: \.tex$
  require_serial: true
