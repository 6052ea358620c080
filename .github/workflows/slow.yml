# These checks take too long for each change.
name: Slow checks
on:
  schedule:
    - cron: "43 5 * * 2"
  workflow_dispatch:
  pull_request:
    paths: [src/model/index/standard.bin]

permissions:
  contents: read

jobs:
  standard-table:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install 1.96.0 --profile minimal --component rust-src --no-self-update
      - name: Make the table again, and show how it differs
        run: |
          table=(cargo +1.96.0 run --locked --release --example standard_table)
          "${table[@]}" dump >"$RUNNER_TEMP/committed.txt"
          "${table[@]}"
          "${table[@]}" dump | diff --unified "$RUNNER_TEMP/committed.txt" - || true
          git diff --exit-code --stat

  methods:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: "cargo test --locked --test cli -- --ignored methods:: true_matches::"
      - run: "cargo test --locked --release --lib -- --ignored --nocapture judged::"

  corpus:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: cargo bench --locked --bench render -- corpus
      - run: FP_DOC_CORPUS=$PWD/target/tmp/corpus/json cargo test --locked --lib -- --ignored --nocapture the_corpus

  platforms:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup target add x86_64-pc-windows-msvc
      - run: cargo test --locked --test cli -- --ignored --nocapture real_crate

  sites:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: cargo test --locked --test sites -- --ignored
