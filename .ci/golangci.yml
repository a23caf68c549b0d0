version: "2"
run:
  relative-path-mode: gomod
  timeout: 15m
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions: ["(*os.File).Close"] # where a file was written, Close is checked
    misspell:
      locale: UK
      ignore-rules: [color, authorization]
formatters:
  enable: [goimports]
  settings:
    goimports:
      local-prefixes: [sigscope]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
