version: "2"
run:
  timeout: 10m
linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        # A console that fails has nowhere to say so; files go through other calls.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    exhaustive:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 25
    misspell:
      locale: UK
      mode: restricted # comments only: libraries spell their names the American way
    staticcheck:
      dot-import-whitelist: [github.com/onsi/gomega, github.com/onsi/ginkgo/v2]
  exclusions:
    rules:
      - linters: [revive]
        text: dot-imports
        source: github.com/onsi/
      # Errors for users end in a question when they offer the nearest choice.
      - linters: [revive, staticcheck]
        text: error strings should not
        source: did you mean
      # Closing what was only read loses nothing.
      - linters: [errcheck]
        source: ^\s*defer (file|conn)\.Close\(\)$
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
