# Rustdoc's JSON changes on nightly up to twelve weeks before it does on stable. GitHub sends a
# message when a scheduled run fails.
name: Nightly
on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  format:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install nightly --profile minimal --no-self-update
      - name: See whether fp-doc knows the format of nightly's JSON
        run: cargo +nightly test --locked --test cli the_toolchain_writes_a_known_format
      - name: See whether its signatures, pages and builds are still right
        if: ${{ !cancelled() }}
        run: "cargo +nightly test --locked --test cli -- signatures:: html:: cargo:: guest:: freshness:: cache:: configuration:: lookup:: show::"
      - name: See whether fp-doc is a good guest in a project that uses nightly
        if: ${{ !cancelled() }}
        run: cargo test --locked --test cli -- --ignored on_nightly
