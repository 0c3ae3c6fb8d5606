# shellcheck shell=bash disable=SC2154 # scripts/toolchain.sh sets `cache`.
# A Rust compiler that builds for WebAssembly: the user's own where it can, or else Debian's.

wasm_target=wasm32-unknown-unknown
rust_version=$(sed -n 's/^rust-version = "\([0-9.]*\)".*/\1/p' Cargo.toml)

# Where Debian's compiler is, and its library for WebAssembly. Empty if the user's own is used.
debian_bin=
sysroot=

# rust_is_recent [RUSTC]
rust_is_recent() { at_least "$rust_version" "$("${1:-rustc}" --version 2>/dev/null)"; }

rust_has_wasm() {
  local library
  library=$(rustc --print target-libdir --target $wasm_target 2>/dev/null) || return 1
  compgen -G "$library/libstd-*" >/dev/null
}

own_compiler_works() { has cargo && rust_is_recent && rust_has_wasm; }

rustup_adds_wasm() {
  if ! has rustup || ! rust_is_recent; then return 1; fi
  say "adding the target $wasm_target with rustup"
  rustup target add $wasm_target && own_compiler_works
}

use_debian_compiler() {
  [ "$(package_manager)" = apt ] || return 1
  apt_install rustc-web cargo-web rust-web-src lld-22 || return 1
  debian_bin=$(dpkg-query -L rustc-web | sed -n 's|/bin/rustc$|/bin|p')
  rust_is_recent "$debian_bin/rustc" || return 1
  sysroot=$cache/sysroot/$("$debian_bin/rustc" --version | cut -d ' ' -f 2)
  # It builds the tools as well, if the one on the PATH cannot.
  if ! has cargo || ! rust_is_recent; then
    mkdir -p "$cache/debian"
    ln -sf "$debian_bin/rustc" "$debian_bin/rustdoc" "$debian_bin/cargo" "$cache/debian"
    export PATH="$cache/debian:$PATH"
  fi
}

# The steps that give this machine a compiler, one a line.
compiler_advice() {
  local manager
  manager=$(package_manager)
  if has rustup; then
    rust_is_recent || printf '%s\n' "rustup update stable" "rustup default stable"
    echo "rustup target add $wasm_target"
    echo "and, if another Rust is installed too, put rustup's first on the PATH"
  elif [ "$manager" = dnf ]; then
    echo "sudo dnf install cargo rust-std-static-$wasm_target"
    if has rustc && ! rust_is_recent; then echo "sudo dnf upgrade rust cargo"; fi
  elif [ "$manager" = pacman ]; then
    echo "sudo pacman -Syu --needed rust rust-wasm"
  else
    echo "install rustup from https://rustup.rs, and open a new terminal"
    if has rustc; then echo "(it can live beside your Rust: answer yes when it asks)"; fi
  fi
}

choose_compiler() {
  case ${RIPOSTE_TOOLCHAIN:-auto} in
    auto)
      if own_compiler_works; then return; fi
      # Where rustup failed once, it is not waited for again.
      if [ -d "$cache/sysroot" ]; then
        use_debian_compiler || rustup_adds_wasm
      else
        rustup_adds_wasm || use_debian_compiler
      fi ;;
    rustup) own_compiler_works || rustup_adds_wasm ;;
    debian) use_debian_compiler ;;
    *) fail "RIPOSTE_TOOLCHAIN must be auto, rustup or debian, not $RIPOSTE_TOOLCHAIN" ;;
  esac && return
  local line advice=()
  if [ "${RIPOSTE_TOOLCHAIN:-}" = debian ]; then advice+=("unset RIPOSTE_TOOLCHAIN"); fi
  while read -r line; do advice+=("$line"); done <<<"$(compiler_advice)"
  fail "Rust $rust_version or later is needed, with $wasm_target. Do this, and run this again:" \
    "${advice[@]}"
}

# For Debian's compiler: builds the standard library, in an empty crate, and keeps it as a sysroot.
wasm_library() {
  local library=$sysroot/lib/rustlib/$wasm_target scratch=$sysroot/scratch
  if [ -z "$sysroot" ] || [ -d "$library/lib" ]; then return; fi
  say "building the standard library for WebAssembly, once"
  mkdir -p "$scratch/src" "$library/partial"
  touch "$scratch/src/lib.rs"
  printf '%s\n' '[package]' 'name = "empty"' 'edition = "2021"' '[workspace]' \
    '[profile.release]' 'panic = "abort"' >"$scratch/Cargo.toml"
  PATH=$debian_bin:$PATH RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --manifest-path "$scratch/Cargo.toml" --target-dir "$scratch/target" \
    --release --target $wasm_target -Zbuild-std=std,panic_abort
  find "$scratch/target/$wasm_target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$library/partial" \;
  mv "$library/partial" "$library/lib"
  rm -r "$scratch"
}

# Runs a command with the compiler that choose_compiler chose.
for_wasm() {
  if [ -z "$sysroot" ]; then
    "$@"
  else
    PATH=$cache/tools/bin:$PWD/node_modules/.bin:$debian_bin:$PATH \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 "$@"
  fi
}
