version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - nilerr
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      mode: restricted
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
