# shellcheck shell=bash
# The Debian packages that the project needs, and their installation. To be sourced.

readonly build_packages=(clang-19 libllvm19 gcc-multilib g++ libcadical-dev libz3-dev zlib1g-dev)
readonly packaging_packages=(python3)
readonly oracle_packages=(z3 cadical berkeley-abc libclang-rt-19-dev llvm-19 qemu-user chromium python3-jsonschema
  csmith libcsmith-dev cvise slurm-wlm munge zsh)

# Standard output belongs to the verifier.
say() {
  printf 'kinduct: %s\n' "$*" >&2
}

# No verdict has this exit code, so a script cannot take a failed set-up for an answer.
give_up() {
  say "$@"
  exit 3
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif ! command -v sudo >/dev/null; then
    return 1
  elif [[ -t 2 ]]; then
    sudo "$@"
  else
    # Nobody is there to type a password.
    sudo -n "$@"
  fi
}

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "this system has no dpkg; make sure that it has the equivalents of these Debian packages: $*"
    return
  fi
  local package missing=()
  for package in "$@"; do
    if ! dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing ${missing[*]}"
  # One unreachable source fails the update, while the packages may well come from another.
  as_root apt-get -qq update >&2 </dev/null || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 install --yes \
    --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    give_up "cannot install the missing packages. As root, run: apt-get install ${missing[*]}"
}

install_build_packages() {
  install_packages "${build_packages[@]}"
}

# Takes the names of further packages.
install_test_packages() {
  install_packages "${build_packages[@]}" "${packaging_packages[@]}" "${oracle_packages[@]}" "$@"
}
