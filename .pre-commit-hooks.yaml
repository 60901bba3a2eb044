- id: audit-gate
  name: audit gate
  description: Refuse sorry, custom axioms and native evaluation in the staged Lean files.
  language: python
  entry: audit gate --skip-ungated
  files: \.lean$
  require_serial: true

- id: audit-gate-new
  name: audit gate (new findings only)
  description: Refuse only what this commit adds, for a project that still has unfinished proofs.
  language: python
  entry: audit gate --base HEAD
  files: \.(lean|tex)$|(^|/)audit\.(yaml|lock)$
  pass_filenames: false
