# shellcheck shell=bash disable=SC2154 # node.sh sets `node_version`.
# The system's packages: installed where there is apt, and asked for elsewhere.

# Whether apt may bring an installed package up to date, where a new one depends on that.
may_upgrade=false

package_manager() {
  if [ "$(uname -s)" = Darwin ]; then
    echo brew
  elif has apt-get && is_installed dpkg; then
    echo apt
  elif has dnf; then
    echo dnf
  elif has pacman; then
    echo pacman
  else
    echo unknown
  fi
}

is_installed() {
  # shellcheck disable=SC2016 # The format is dpkg's.
  [[ $(dpkg-query -W -f '${Status}' "$1" 2>/dev/null) == *'ok installed' ]]
}

# Whether the machine has a thing that `need` can be asked for.
is_present() {
  case $1 in
    # macOS has these commands even when it has no compiler.
    cc | c++) "$1" --version >/dev/null 2>&1 ;;
    npm) has node && has npm ;;
    chromium) [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ;;
    firefox) [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox ;;
    latex) has pdflatex && kpsewhich tikz.sty xy.sty beamer.cls french.ldf >/dev/null 2>&1 ;;
    ocaml) has ocaml && has ocamlc ;;
    time) [ -x /usr/bin/time ] ;;
    *) has "$1" ;;
  esac
}

# packages_for MANAGER THING: prints nothing if the manager has no such package.
packages_for() {
  case $1:$2 in
    apt:cc) echo gcc libc6-dev ;;
    apt:c++) echo g++ ;;
    apt:npm) if has node; then echo npm; else echo nodejs npm; fi ;;
    apt:chromium) echo chromium fonts-dejavu-core ;;
    apt:firefox) echo firefox-esr ;;
    apt:latex) echo texlive-pictures texlive-latex-recommended texlive-lang-french ;;
    apt:rustfmt) echo rustfmt-web ;;
    dnf:cc | pacman:cc | pacman:c++) echo gcc ;;
    dnf:c++) echo gcc-c++ ;;
    dnf:npm | pacman:npm) echo nodejs npm ;;
    dnf:latex) echo texlive-scheme-medium texlive-xypic texlive-beamer texlive-babel-french ;;
    dnf:shellcheck) echo ShellCheck ;;
    dnf:sml | brew:cc | brew:c++ | unknown:*) ;;
    pacman:latex) echo texlive-pictures texlive-latexrecommended texlive-langfrench ;;
    brew:npm) echo node ;;
    brew:chromium) echo google-chrome ;;
    brew:latex) echo texlive ;;
    apt:pdftotext | dnf:pdftotext) echo poppler-utils ;;
    *:pdftotext) echo poppler ;;
    *:sml) echo smlnj ;;
    *) echo "$2" ;;
  esac
}

# How to get a thing without a package's name.
describe() {
  case $1 in
    cc | c++)
      if [ "$(package_manager)" = brew ]; then
        echo "xcode-select --install"
      else
        echo "a C and C++ compiler, such as GCC, as \`$1\` on the PATH"
      fi ;;
    npm) echo "Node.js $node_version or later with npm, from https://nodejs.org" ;;
    chromium) echo "Chromium or Chrome, on the PATH or named by CHROMIUM" ;;
    firefox) echo "Firefox, on the PATH or named by FIREFOX" ;;
    latex) echo "TeX Live with TikZ, Xy-pic, Beamer and babel-french, from https://tug.org/texlive" ;;
    sml) echo "Standard ML of New Jersey, from https://smlnj.org, as \`sml\` on the PATH" ;;
    ocaml) echo "OCaml 4.13, from https://ocaml.org, as \`ocaml\` and \`ocamlc\` on the PATH" ;;
    pdftotext) echo "Poppler, for \`pdftotext\`" ;;
    time) echo "GNU time, as /usr/bin/time" ;;
    *) echo "\`$1\` on the PATH" ;;
  esac
}

# need THING..: installs those that are missing, or stops and says how to.
need() {
  local manager thing names packages=() unpackaged=() descriptions=()
  manager=$(package_manager)
  for thing in "$@"; do
    if is_present "$thing"; then continue; fi
    descriptions+=("$(describe "$thing")")
    read -ra names <<<"$(packages_for "$manager" "$thing")"
    if [ ${#names[@]} -gt 0 ]; then
      packages+=("${names[@]}")
    else
      unpackaged+=("$(describe "$thing")")
    fi
  done
  [ ${#descriptions[@]} -gt 0 ] || return 0
  if [ "$manager" = apt ]; then
    apt_install "${packages[@]}" ||
      fail "or install these in another way, and run this again:" "${descriptions[@]}"
  else
    [ ${#packages[@]} = 0 ] || unpackaged+=("$(install_command "$manager") ${packages[*]}")
    fail "install what is missing, and run this again:" "${unpackaged[@]}"
  fi
}

install_command() {
  case $1 in
    dnf) echo "sudo dnf install" ;;
    pacman) echo "sudo pacman -S --needed" ;;
    brew)
      has brew || printf '%s\n  ' "Homebrew, from https://brew.sh, and then"
      echo "brew install" ;;
  esac
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named packages that are missing, if that harms none that is installed.
# Otherwise it says why not, and returns 1.
apt_install() {
  local package plan added removed upgraded missing=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  local by_hand="sudo apt-get install --no-install-recommends ${missing[*]}"

  say "about to install with apt-get: ${missing[*]}"
  if ! as_root true 2>/dev/null; then
    say "that needs root. Have an administrator run: $by_hand"
    return 1
  fi
  # One broken source fails the update, and the others may still have what is wanted.
  as_root apt-get update -q || true
  if ! plan=$(LC_ALL=C apt-get install --simulate --no-install-recommends "${missing[@]}"); then
    say "apt-get cannot install those here"
    return 1
  fi
  added=$(awk '$1 == "Inst" && $3 !~ /^\[/ { printf " %s", $2 }' <<<"$plan")
  upgraded=$(awk '$1 == "Inst" && $3 ~ /^\[/ { printf " %s", $2 }' <<<"$plan")
  removed=$(awk '$1 == "Remv" || $1 == "Purg" { printf " %s", $2 }' <<<"$plan")
  if [ -n "$removed" ]; then
    say "nothing was installed, since apt-get would remove:$removed"
    return 1
  fi
  if [ -n "$upgraded" ] && ! $may_upgrade; then
    say "nothing was installed, since apt-get would upgrade:$upgraded"
    say "to allow that, run: $by_hand"
    return 1
  fi
  say "installing:$added"
  [ -z "$upgraded" ] || say "which need these upgraded:$upgraded"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qy --no-remove --no-install-recommends "${missing[@]}"
}
