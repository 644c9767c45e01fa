# shellcheck shell=bash
# The Debian packages that the project needs, and their installation. To be sourced.

# Not gcc-multilib, which conflicts with Debian's cross compilers for Linux.
readonly build_packages=(clang-19 libclang1-19 libllvm19 libc6-dev-i386 g++ libcadical-dev libz3-dev zlib1g-dev)
readonly packaging_packages=(python3)
readonly oracle_packages=(z3 cadical berkeley-abc libclang-rt-19-dev llvm-19 qemu-user chromium python3-jsonschema
  csmith libcsmith-dev cvise slurm-wlm munge zsh gcc-arm-none-eabi libnewlib-arm-none-eabi gcc-avr avr-libc)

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

  say "installing these packages and what they need, and removing none: ${missing[*]}"
  # One unreachable source fails the update, while the packages may well come from another.
  as_root apt-get -qq update >&2 </dev/null || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 install --yes \
    --no-remove --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    give_up "cannot install the missing packages. As root, run: apt-get --no-remove install ${missing[*]}"
}

# A harness for ILP32 links with the 32-bit runtime of the GCC that clang uses. Only an installed clang can say which that is.
install_32_bit_runtime() {
  if [[ $(clang-19 -print-libgcc-file-name 2>/dev/null) =~ /([0-9]+)/libgcc\.a$ ]]; then
    install_packages "lib32gcc-${BASH_REMATCH[1]}-dev"
  fi
}

install_build_packages() {
  install_packages "${build_packages[@]}"
  install_32_bit_runtime
}

# Takes the names of further packages.
install_test_packages() {
  install_packages "${build_packages[@]}" "${packaging_packages[@]}" "${oracle_packages[@]}" "$@"
  install_32_bit_runtime
}
