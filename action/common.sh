# What the scripts of the action share. GitHub sets the variables that begin with RUNNER_ or GITHUB_.
# shellcheck shell=bash disable=SC2034

# The checkout of fp-doc that the workflow has named.
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# The programs go into its `bin`.
install_folder=$RUNNER_TEMP/fp-doc

# Sets an output of the step.
output() {
    echo "$1=$2" >>"$GITHUB_OUTPUT"
}

fail() {
    echo "::error title=fp-doc::$1"
    exit 1
}

# Prints the SHA-256 of standard input. macOS may lack `sha256sum`.
sha256() {
    if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -c1-64
}
