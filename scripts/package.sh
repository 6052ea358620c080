#!/usr/bin/env bash
# Packs the programs in the folder PROGRAMS as a release's archive for TARGET, with its checksum.
# `action/download.sh` and the binstall metadata in `Cargo.toml` rely on the name and the layout.
set -euo pipefail

if (($# != 3)); then
    echo "usage: $0 TARGET PROGRAMS OUTPUT_FOLDER" >&2
    exit 2
fi
target=$1 programs=$2 output=$3
root=$(dirname "$0")/..
archive=fp-doc-$target.tar.gz
ending=
if [[ $target == *windows* ]]; then
    ending=.exe
fi

content=$(mktemp -d)
trap 'rm -r "$content"' EXIT
cp "$programs/fp-doc$ending" "$programs/cargo-fp-doc$ending" "$root"/{README.md,LICENSE-*} "$content"

mkdir -p "$output"
cd "$output"
# The variable keeps macOS from adding its own files.
(cd "$content" && COPYFILE_DISABLE=1 tar -czf - -- *) >"$archive"
if command -v sha256sum >/dev/null; then
    sha256sum "$archive"
else
    shasum -a 256 "$archive"
fi >"$archive.sha256"
