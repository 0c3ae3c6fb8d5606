# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and moves to the project's root.
#
# RIPOSTE_TOOLCHAIN picks how WebAssembly is built:
#   rustup  adds the wasm32 target
#   debian  builds the wasm32 library from Debian's sources; needs only crates.io, npm and apt
#   auto    (the default) rustup if it works, and otherwise debian
# Either way wasm-bindgen comes from crates.io and wasm-opt from npm, since Trunk's own downloads
# fail on networks that reach only package registries.
# RIPOSTE_CACHE is where tools are kept.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${RIPOSTE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/riposte}
way=${RIPOSTE_TOOLCHAIN:-auto}
wasm_target=wasm32-unknown-unknown
export PATH="$cache/tools/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '%s\n' "riposte: $*" >&2; }
has() { command -v "$1" >/dev/null; }

# Installs those of the named Debian packages that are missing.
debian_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! has apt-get; then
    say "please install these, or your system's equivalents, and run this again: ${missing[*]}"
    exit 1
  fi
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "installing ${missing[*]}"
  "${as_root[@]}" apt-get update -q
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
}

# need COMMAND PACKAGE..: installs the packages unless the command is there.
need() {
  has "$1" || debian_packages "${@:2}"
}

# cargo_tool COMMAND CRATE VERSION [FLAG..]
cargo_tool() {
  "$1" --version 2>/dev/null | grep -qF " $3" && return
  say "building $2 $3, which takes a few minutes, once"
  cargo install --debug --root "$cache/tools" "$2" --version "$3" "${@:4}"
  hash -r
}

node_packages() {
  need npm nodejs npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

rustup_has_wasm() {
  has rustup && { rustup target list --installed | grep -qx $wasm_target || rustup target add $wasm_target; }
}

# Builds the standard library for wasm32, in an empty crate, and keeps it as a sysroot.
build_sysroot() {
  local scratch library=$sysroot/lib/rustlib/$wasm_target
  [ ! -d "$library/lib" ] || return 0
  say "building the standard library for WebAssembly, once"
  scratch=$(mktemp -d)
  mkdir -p "$scratch/src" "$library/partial"
  touch "$scratch/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$scratch/Cargo.toml"
  (cd "$scratch" && PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --release --target $wasm_target --target-dir target -Zbuild-std=std,panic_abort)
  find "$scratch/target/$wasm_target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$library/partial" \;
  mv "$library/partial" "$library/lib"
  rm -r "$scratch"
}

wasm_tools() {
  need cc build-essential
  node_packages
  if [ "$way" = auto ]; then
    if [ ! -d "$cache/sysroot" ] && rustup_has_wasm; then way=rustup; else way=debian; fi
  fi
  case $way in
    rustup)
      rustup_has_wasm || { say "rustup cannot add $wasm_target; try RIPOSTE_TOOLCHAIN=debian"; exit 1; } ;;
    debian)
      debian_packages rustc-web cargo-web rust-web-src rust-web-clippy lld-22
      sysroot=$cache/sysroot/$(/usr/bin/rustc --version | cut -d ' ' -f 2)
      build_sysroot ;;
    *)
      say "RIPOSTE_TOOLCHAIN must be auto, rustup or debian, not $way"
      exit 1 ;;
  esac
  cargo_tool trunk trunk 0.21.14 --locked
  cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/version = "\(.*\)"/\1/p')"
}

# Runs a command with the compiler that can build for wasm32. Call wasm_tools first.
for_wasm() {
  if [ "$way" = rustup ]; then
    "$@"
  else
    PATH=$cache/tools/bin:$PWD/node_modules/.bin:/usr/bin:$PATH \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 "$@"
  fi
}
