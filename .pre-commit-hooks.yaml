- id: pet-check
  name: pet check
  description: Fails when a generated document is stale.
  entry: pet check
  language: rust
  # Any file may be one that a document reads.
  pass_filenames: false
  always_run: true
- id: pet-build
  name: pet build
  description: Brings generated documents up to date.
  entry: pet build
  language: rust
  pass_filenames: false
  always_run: true
