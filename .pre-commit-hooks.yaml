- id: audit-gate
  name: audit gate
  description: Refuse sorry, custom axioms and native evaluation in the staged Lean files.
  language: python
  entry: audit gate --skip-ungated
  files: \.lean$|(^|/)lakefile\.toml$
  require_serial: true

- id: audit-gate-new
  name: audit gate (new findings only)
  description: Refuse only what this commit adds, for a project that still has unfinished proofs.
  language: python
  entry: audit gate --base HEAD --skip-ungated
  files: \.(lean|tex|json)$|(^|/)(lakefile\.toml|audit\.(yaml|lock))$
  # pre-commit matches no deleted file, and a deletion can take a claim's proof or the lock away.
  always_run: true
  pass_filenames: false
