- id: alcert-snapshot
  name: alcert snapshot
  description: Check the stored certificates, and coherence where alcert.ron asks for it.
  entry: alcert snapshot
  language: rust
  pass_filenames: false
  always_run: true
