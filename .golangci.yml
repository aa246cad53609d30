version: "2"
linters:
  enable: [copyloopvar, errorlint, ineffassign, lll, misspell, nilnesserr, unconvert, unparam, wastedassign]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
