#!/usr/bin/env bash
# Outputs the folder and the key of the action's two caches. It runs in the project's folder.
set -euo pipefail
# shellcheck source=action/common.sh
source "$(dirname "$0")/common.sh"

# A program that was built on one image may need a newer C library than another image has.
machine=$RUNNER_OS-$RUNNER_ARCH-${ImageOS:-}

# A branch moves, so the key of the program comes from its source and not from the action's ref.
describe_source() {
    cd "$source_folder"
    find Cargo.toml Cargo.lock src -type f | LC_ALL=C sort | while read -r file; do
        echo "$file"
        cat "$file"
    done
}
output program-folder "$install_folder"
output program-key "fp-doc-program-$machine-$(describe_source | sha256)"

# Prints the file that `resolver.lockfile-path` names in cargo's configuration, if it is set.
configured_lock_file() {
    local options=() words line
    read -ra words <<<"${FP_DOC_CARGO_ARGS:-}"
    for ((at = 0; at < ${#words[@]}; at++)); do
        case ${words[at]} in
            --config) options+=(--config "${words[at + 1]:-}") ;;
            --config=*) options+=("${words[at]}") ;;
        esac
    done
    line=$(RUSTC_BOOTSTRAP=1 cargo config get resolver.lockfile-path --show-origin \
        -Zunstable-options -Zallow-features=unstable-options ${options[@]+"${options[@]}"} 2>/dev/null) || return 0
    # The line is `KEY = "PATH" # ORIGIN`. A path in `x/.cargo/config.toml` starts from `x`.
    [[ $line =~ \ =\ .(.*).\ #\ (.*) ]] || return 0
    local path=${BASH_REMATCH[1]} origin=${BASH_REMATCH[2]}
    if [[ -f $origin && ! $path =~ ^(/|[A-Za-z]:) ]]; then
        path=$(dirname "$(dirname "$origin")")/$path
    fi
    echo "$path"
}

# The build folder holds fp-doc's own folder, with the checked dependencies. Cargo and fp-doc test
# what is in it, so the key only decides when a newer copy is saved.
describe_build() {
    rustc --version --verbose
    echo "$PWD ${FP_DOC_FORMAT:-} ${FP_DOC_CARGO_ARGS:-} ${RUSTFLAGS:-}"
    local locate=(cargo locate-project --workspace --message-format plain) manifest
    if [[ ${FP_DOC_CARGO_ARGS:-} =~ --manifest-path[=\ ]+([^ ]+) ]]; then
        locate+=(--manifest-path "${BASH_REMATCH[1]}")
    fi
    # If there is no project or no lock file, fp-doc will say so.
    manifest=$("${locate[@]}" 2>/dev/null) || return 0
    cat "${manifest%Cargo.toml}Cargo.lock" "$(configured_lock_file)" 2>/dev/null || true
}
output build-folder "$RUNNER_TEMP/fp-doc-target"
output build-key "fp-doc-build-$machine-$(describe_build | sha256)"
