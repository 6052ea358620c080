#!/usr/bin/env bash
# Checks from Linux that the programs, tests and benchmarks compile for Windows and macOS.
#
#     rustup target add x86_64-pc-windows-gnu x86_64-apple-darwin aarch64-apple-darwin
#     pip install ziglang cargo-zigbuild    # Zig compiles the C in the dependencies.
set -euo pipefail
cd "$(dirname "$0")/../.."

for target in ${TARGETS:-x86_64-pc-windows-gnu x86_64-apple-darwin aarch64-apple-darwin}; do
    cargo-zigbuild clippy --locked --workspace --all-targets --target "$target" \
        --target-dir target/other-systems -- -D warnings
done
