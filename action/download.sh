#!/usr/bin/env bash
# Installs the programs of the release that FP_DOC_REF names below the address FP_DOC_RELEASES.
# Its output `installed` says whether there is such a release.
set -euo pipefail
# shellcheck source=action/common.sh
source "$(dirname "$0")/common.sh"

# Ends the step, and leaves the work to `build.sh`.
give_up() {
    echo "$1, so fp-doc is built from source or taken from the cache."
    output installed false
    exit 0
}

# Downloads a file of the release, and prints the HTTP status. That is 000 if no whole answer has come
# in three tries.
fetch() {
    local status
    status=$(curl --silent --show-error --location --retry 2 --retry-all-errors --retry-delay 1 \
        --connect-timeout 20 --max-time 300 --output "$1" --write-out '%{http_code}' \
        "$FP_DOC_RELEASES/download/$FP_DOC_REF/$1") || status=000
    echo "$status"
}

# Later steps find the programs here, however they are installed.
echo "$install_folder/bin" >>"$GITHUB_PATH"

case $RUNNER_OS-$RUNNER_ARCH in
    Linux-X64) target=x86_64-unknown-linux-musl ;;
    Linux-ARM64) target=aarch64-unknown-linux-musl ;;
    macOS-X64) target=x86_64-apple-darwin ;;
    macOS-ARM64) target=aarch64-apple-darwin ;;
    Windows-X64) target=x86_64-pc-windows-msvc ;;
    *) give_up "No release is made for $RUNNER_OS on $RUNNER_ARCH" ;;
esac
if [[ ! ${FP_DOC_REF:-} =~ ^v[0-9][0-9A-Za-z.+-]*$ ]]; then
    give_up "The action was not named by the tag of a release"
fi

mkdir -p "$RUNNER_TEMP/fp-doc-download" "$install_folder/bin"
cd "$RUNNER_TEMP/fp-doc-download"
archive=fp-doc-$target.tar.gz
status=$(fetch "$archive")
case $status in
    200) ;;
    404) give_up "$FP_DOC_REF has no $archive" ;;
    *) give_up "::warning title=fp-doc::The download of $archive failed with status $status" ;;
esac

remedy="Run the job again. If it fails again, name the action by its commit, which builds fp-doc from source."
status=$(fetch "$archive.sha256")
case $status in
    200) ;;
    404) fail "The checksum of $archive in $FP_DOC_REF cannot be downloaded. $remedy" ;;
    *) give_up "::warning title=fp-doc::The download of $archive.sha256 failed with status $status" ;;
esac
if [[ $(sha256 <"$archive") != "$(cut -c1-64 "$archive.sha256")" ]]; then
    fail "$archive of $FP_DOC_REF does not match its checksum. $remedy"
fi

# GNU tar would take the drive in a Windows path for a host, so it is given no path.
(cd "$install_folder/bin" && tar -xzf -) <"$archive"
echo "Installed fp-doc $FP_DOC_REF for $target."
output installed true
