# Builds the wheels and the two programs, and keeps them as artifacts of the run. It publishes nothing.
name: release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Build the programs, and try them
        run: |
          cargo build --locked --release -p alcert -p alcert-checker
          mkdir -p dist "alcert-$TARGET"
          cp "target/release/alcert$SUFFIX" "target/release/alcert-check$SUFFIX" README.md LICENSE-* "alcert-$TARGET"
          "alcert-$TARGET/alcert" certify examples/zoo.ofn -o zoo.cert
          "alcert-$TARGET/alcert-check" zoo.cert
          tar czf "dist/alcert-$TARGET.tar.gz" "alcert-$TARGET"
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --locked --release --manifest-path python/Cargo.toml --out wheels
      - name: Try the wheel
        run: |
          python -m pip install --no-index wheels/*.whl
          python -c 'import alcert; assert alcert.Ontology.read("examples/zoo.ofn").certify().verdict == "certified"'
          alcert check zoo.cert
      - uses: actions/upload-artifact@v4
        with:
          name: alcert-${{ matrix.target }}
          path: |
            dist/*
            wheels/*
