#!/usr/bin/env bash
# Builds the tests for Windows and runs them under Wine. Its arguments go to the tests.
#
#     apt-get install gcc-mingw-w64-x86-64 wine wine64
#     rustup target add x86_64-pc-windows-gnu    # Or else: rustup component add rust-src
#
# Most tests run cargo or rustdoc. They are left out unless WINDOWS_RUST names the `bin` folder of a
# toolchain for x86_64-pc-windows-msvc, such as that of conda-forge's package `rust` for win-64.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../.."

target=x86_64-pc-windows-gnu
mingw=x86_64-w64-mingw32
work=$PWD/target/other-systems/wine
export WINEPREFIX=$work/prefix WINEDEBUG=-all

prepare_wine() {
    mkdir -p "$work/bin"
    wineboot --init
    # To Wine, the drive Z: is the root folder. The paths that are compiled into the tests name no
    # drive, so the tests have to work on that one.
    wine reg add 'HKCU\Environment' /f /v TMP /d 'Z:\tmp'
    wineserver --wait
    "$mingw-gcc" -shared "$here/random.c" -ladvapi32 \
        -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

# Cargo has to link the markers. In the place of Visual Studio, it gets the toolchain's own linker,
# MinGW's import libraries and a few lines of C runtime.
prepare_linker() (
    mkdir -p "$work/lib"
    cd "$work/lib"
    cp "$WINDOWS_RUST/../lib/rustlib/x86_64-pc-windows-msvc/bin/rust-lld.exe" ../bin/link.exe
    for library in advapi32 bcrypt dbghelp kernel32 ntdll userenv ws2_32; do
        cp "$("$mingw-gcc" "-print-file-name=lib$library.a")" "$library.lib"
    done
    "$mingw-gcc" -O1 -c "$here/runtime.c" "$here/start.c"
    echo "EXPORTS __CxxFrameHandler3 _CxxThrowException fmod fmodf memcmp memcpy memmove memset strlen" |
        tr ' ' '\n' >ucrtbase.def
    echo "EXPORTS __chkstk" | tr ' ' '\n' >ntdll.def
    for library in ucrtbase ntdll; do
        "$mingw-dlltool" -d "$library.def" -D "$library.dll" -l "$library.a"
    done
    printf '%s\n' "create msvcrt.lib" "addmod runtime.o start.o" "addlib ucrtbase.a" "addlib ntdll.a" save end |
        "$mingw-ar" -M
)

cargo_test=(cargo test --locked --no-fail-fast --target "$target" --target-dir target/other-systems)
if [[ ! -d $(rustc --print target-libdir --target "$target") ]]; then
    export RUSTC_BOOTSTRAP=1
    cargo_test+=(-Zbuild-std)
fi

prepare_wine
if [[ -z ${WINDOWS_RUST:-} ]]; then
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
    "${cargo_test[@]}" --lib -- --skip proofs:: "$@"
    "${cargo_test[@]}" --test cli -- architecture:: every_version_gives_the_same_docs "$@"
    exit
fi

prepare_linker
export WINEPATH="Z:$WINDOWS_RUST;Z:$work/bin" LIB=Z:$work/lib
runner="['env', 'CARGO=cargo.exe', 'CARGO_HOME=Z:${CARGO_HOME:-$HOME/.cargo}', 'wine']"
needing_git=(
    --skip every_layout_packages_with_the_files_of_its_original
    --skip every_change_is_seen_and_nothing_else_runs_rustdoc
    --skip the_crate_of_the_copy_has_the_files_of_the_original
)
"${cargo_test[@]}" --config "target.$target.runner=$runner" --lib --test cli -- "${needing_git[@]}" "$@"
