# shellcheck shell=bash disable=SC2154 # scripts/toolchain.sh sets `cache`.
# Node.js, and the project's packages from npm.

# The oldest that Playwright and ESLint run on.
node_version=20.9

# at_least MINIMUM VERSION: compares the first two numbers of each.
at_least() {
  [[ $2 =~ ([0-9]+)\.([0-9]+) ]] || return 1
  local major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]}
  ((major > ${1%.*} || (major == ${1%.*} && minor >= ${1#*.})))
}

node_is_recent() { at_least "$node_version" "$(node --version 2>/dev/null)"; }

# Leaves an old Node where it is, and puts one from the cache before it on the PATH.
# That comes with its own npm, since Debian's npm runs only on Debian's Node.
recent_node() {
  if node_is_recent; then return; fi
  export PATH="$cache/node/node_modules/.bin:$PATH"
  hash -r
  if node_is_recent; then return; fi
  say "Node $(node --version) is older than $node_version: installing Node 22 in $cache/node"
  mkdir -p "$cache/node"
  npm install --prefix "$cache/node" --no-audit --no-fund node@22 npm@10 || true
  hash -r
  node_is_recent || fail "that failed. Install this, and run this again:" "$(describe npm)"
}

node_packages() {
  need npm
  recent_node
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "installing the packages of package-lock.json in node_modules"
    npm ci --no-audit --no-fund
  fi
}
