version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, durationcheck, errorlint, intrange, nilnesserr, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    errcheck:
      # Closing what was only read cannot lose anything.
      exclude-functions: ["(io/fs.File).Close", "(*os.Root).Close", "(*github.com/xuri/excelize/v2.File).Close"]
  exclusions:
    rules:
      - path: _test\.go
        linters: [bodyclose, unparam] # helpers close through t.Cleanup
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
