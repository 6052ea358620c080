#!/usr/bin/env bash
# Builds and installs fp-doc from the action's own checkout. The project keeps its toolchain.
set -euo pipefail
# shellcheck source=action/common.sh
source "$(dirname "$0")/common.sh"

# Here, the project's `rust-toolchain.toml` and cargo configuration do not apply.
cd "$source_folder"
# These are meant for the project too.
unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS CARGO_BUILD_RUSTFLAGS CARGO_BUILD_TARGET

needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
present=$(rustc --version 2>/dev/null | cut -d' ' -f2) || present=1.0

minor_version() {
    cut -d. -f2 <<<"$1"
}

cargo=(cargo)
if (($(minor_version "$present") < $(minor_version "$needed"))); then
    if ! command -v rustup >/dev/null; then
        fail "Building fp-doc takes Rust $needed or later. Install that or rustup in an earlier step."
    fi
    rustup toolchain install "$needed" --profile minimal --no-self-update
    cargo=(rustup run "$needed" cargo)
fi
"${cargo[@]}" install --locked --force --path . --root "$install_folder" \
    --target-dir "$RUNNER_TEMP/fp-doc-compile"
