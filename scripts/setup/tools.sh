# shellcheck shell=bash disable=SC2154 # scripts/toolchain.sh sets `cache`.
# Tools from crates.io. Trunk's own downloads fail on networks that reach only package registries,
# so it is given wasm-bindgen from here, and wasm-opt from npm.

# together COMMAND..: runs them side by side, and fails if one does. As a pipeline they stay in the
# foreground, where Ctrl+C reaches them all.
together() {
  [ $# -gt 0 ] || return 0
  CARGO_TERM_PROGRESS_WHEN=never "$1" </dev/null >&2 | together "${@:2}"
}

# cargo_tool NAME ARGUMENT..: a tool runs for seconds, so it is built for the shortest build.
# What is built is kept until the tool is installed, so that an interrupted build goes on.
cargo_tool() {
  local scratch=$cache/building/$1
  say "building $1 in $cache/tools, once"
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false CARGO_PROFILE_DEV_PANIC=abort \
    CARGO_PROFILE_DEV_CODEGEN_UNITS=4 CARGO_INCREMENTAL=0 CFLAGS="${CFLAGS:-} -DZSTD_NO_INLINE" \
    cargo install --debug --force --root "$cache/tools" --target-dir "$scratch" "${@:2}"
  rm -rf "$scratch"
}

# has_version COMMAND VERSION
has_version() { [[ "$("$1" --version 2>/dev/null) " == *" $2 "* ]]; }

# Builds Trunk from a trimmed copy of its source, or whole where Cargo keeps the source elsewhere.
trunk_tool() {
  local version=0.21.14 copy=$cache/building/trimmed/trunk source
  if has_version trunk $version; then return; fi
  (cd "$cache" && cargo info --quiet trunk@$version >/dev/null)
  for source in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/trunk-"$version"; do break; done
  if [ ! -d "$source" ]; then
    cargo_tool Trunk --locked --no-default-features trunk@$version
    return
  fi
  rm -rf "$copy"
  mkdir -p "$(dirname "$copy")"
  cp -R "$source" "$copy"
  node scripts/setup/trim-trunk.js "$copy"
  cargo update --quiet --workspace --manifest-path "$copy/Cargo.toml"
  cargo_tool Trunk --locked --path "$copy"
  rm -rf "$copy"
}

bindgen_tool() {
  local version
  version=$(grep -A1 '^name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)".*/\1/p')
  has_version wasm-bindgen "$version" ||
    cargo_tool wasm-bindgen --locked --path scripts/setup/bindgen
}
