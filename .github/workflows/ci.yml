name: CI
on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: .ci/run

  formatters:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: "cargo test --locked --test cli -- --ignored formatters::"

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: cargo test --locked --workspace --no-fail-fast

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Test with the `rust-version` of Cargo.toml
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile default --no-self-update
          cargo "+$version" test --locked --workspace --no-fail-fast

  # These two projects' toolchains are too old to build fp-doc, so the tests are built with another.
  oldest-project:
    strategy:
      fail-fast: false
      matrix:
        rust: ["1.86", "1.87"]
    runs-on: ubuntu-latest
    env:
      OLD_RUST: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install "$OLD_RUST" --profile minimal --no-self-update
      - name: Look things up, and leave the project alone
        run: |
          FP_DOC_TEST_TOOLCHAIN=$(rustc "+$OLD_RUST" --print sysroot) \
            cargo test --locked --test cli -- lookup:: freshness:: guest::

  # The project's toolchain is the oldest whose JSON fp-doc reads, and too old to build fp-doc.
  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install 1.86 --profile minimal --no-self-update
      - run: rustup default 1.86
      - run: cargo new --lib ../gears
      - uses: ./
        with:
          working-directory: ../gears
          cargo-args: --offline
