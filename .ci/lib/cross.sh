# shellcheck shell=bash
# Building for Windows on Debian 12, and running the result under Wine. Source it from the root.
#
# It takes only Debian's packages. Those have no standard library for Windows, so cargo builds one
# from Debian's source of it.

# shellcheck source=.ci/lib/debian.sh
source .ci/lib/debian.sh

WINDOWS_TARGET=x86_64-pc-windows-gnu
WINDOWS_FOLDER=$PWD/target/windows

# From here on, `cargo ... -Zbuild-std --target "$WINDOWS_TARGET"` works in this shell.
prepare_compiler() {
  need_packages rustc-web cargo-web rust-web-src gcc-mingw-w64-x86-64-win32
  export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc CARGO=/usr/bin/cargo
  export RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$WINDOWS_FOLDER

  # The linker wants two objects of the standard library that cargo does not build.
  local objects=$WINDOWS_FOLDER/startup source=/usr/lib/rustlib/src/rust/library/rtstartup
  mkdir -p "$objects"
  rustc --target "$WINDOWS_TARGET" --emit=obj="$objects/rsbegin.o" "$source/rsbegin.rs"
  rustc --target "$WINDOWS_TARGET" --emit=obj="$objects/rsend.o" "$source/rsend.rs"
  export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L native=$objects"
}

# From here on, `wine PROGRAM.exe` and `cargo test` for Windows work in this shell.
prepare_wine() {
  need_packages wine wine64 gcc-mingw-w64-x86-64-win32
  local libraries=$WINDOWS_FOLDER/libraries
  mkdir -p "$libraries"
  # Outside the checkout, whose pet.toml would make every scratch folder a part of this project.
  WINE_SCRATCH=$(mktemp -d)
  export WINEPREFIX=$WINDOWS_FOLDER/wine WINEPATH=Z:$libraries WINEDEBUG=-all LC_ALL=C.UTF-8
  # Otherwise it offers to install .NET and a browser, and adds itself to the desktop's menu.
  export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine

  # Rust takes its random numbers from a library of Windows 10 that Wine 8 lacks. This one hands the
  # call to an older function with the same job. It is for Wine alone, and is never shipped.
  printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$libraries/forward.def"
  x86_64-w64-mingw32-gcc -shared -o "$libraries/bcryptprimitives.dll" "$libraries/forward.def"

  trap 'wineserver --kill || true; rm -rf "$WINE_SCRATCH"' EXIT
  wine winecfg -v win10
  # Cargo names pet.exe to the tests with no drive, so they must work on its drive, which is Z.
  local variable
  for variable in TEMP TMP; do
    wine reg add 'HKCU\Environment' /f /v "$variable" /d "Z:${WINE_SCRATCH//\//\\}" >/dev/null
  done
  wineserver --wait
}
