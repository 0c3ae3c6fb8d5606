# shellcheck shell=bash
# Sourced by the other scripts: moves to the project's root, and defines the functions that install
# what is missing. docs/building.md has the settings. All of it must run in macOS's Bash 3.2.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${RIPOSTE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/riposte}
mkdir -p "$cache"
cache=$(cd "$cache" && pwd)
export PATH="$cache/tools/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '%s\n' "riposte: $*" >&2; }
has() { command -v "$1" >/dev/null; }

# fail REASON [LINE..]: stops, with lines of advice under the reason.
fail() {
  say "$1"
  [ $# = 1 ] || printf '  %s\n' "${@:2}" >&2
  exit 1
}

source scripts/setup/packages.sh
source scripts/setup/node.sh
source scripts/setup/rust.sh
source scripts/setup/tools.sh

# Installs, or asks for, all that the site needs and that is not built here.
prerequisites() {
  need cc npm
  choose_compiler
  node_packages
}

# Everything that Trunk needs to build the site.
wasm_tools() {
  prerequisites
  together wasm_library trunk_tool bindgen_tool
}
