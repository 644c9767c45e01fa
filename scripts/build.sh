# shellcheck shell=bash
# Keeps artifacts/bin/kinduct up to date. To be sourced, with $root set to the repository's full path.

# shellcheck source=scripts/packages.sh
source "${root:?}/scripts/packages.sh"

readonly artifacts=$root/artifacts
readonly executable=$artifacts/bin/kinduct
# Dated at the start of the last good build, so that an edit made while it ran still counts as newer.
readonly stamp=$artifacts/built

require_dotnet() {
  command -v dotnet >/dev/null || give_up "dotnet is not on PATH. Install the .NET 10 SDK."
}

# Runs on every start, so it costs one process. A folder's date tells that a file was removed or renamed.
is_up_to_date() {
  [[ -x $executable && -e $stamp ]] || return 1
  local project sources=("$root"/*.props "$root/runtime-models") newer
  for project in "$root"/*/*.csproj; do
    [[ $project == "$root"/tests/* || $project == "$root"/fuzzing/* ]] || sources+=("${project%/*}")
  done
  newer=$(cd "$root" && exec find "${sources[@]/#"$root"/.}" -newer "$stamp" \
    \( -type d -o -name '*.cs' -o -name '*.csproj' -o -name '*.props' -o -path './runtime-models/*' \) -print -quit) &&
    [[ -z $newer ]]
}

# Publishes beside artifacts/bin and then swaps the folders, so that a failed build leaves the last good one whole.
publish() {
  local log=$artifacts/build.log fresh=$artifacts/bin.new old=$artifacts/bin.old model
  require_dotnet
  install_build_packages
  say "building the native executable"
  rm -rf "$fresh" "$old"
  touch "$stamp.new"
  # The compiler server outlives the build, and must not inherit the lock.
  if ! (cd -P "$root" && dotnet publish cli -c Release -p:RunAnalyzers=false --nologo -o "$PWD/artifacts/bin.new") \
    >"$log" 2>&1 </dev/null 9>&-; then
    cat "$log" >&2
    give_up "the build failed"
  fi
  # A program with a bodiless function has the library models compiled, which a first run would otherwise wait for.
  for model in LP64 ILP32; do
    KINDUCT_COMPILE_MODELS=all XDG_CACHE_HOME=$fresh/cache \
      "$fresh/kinduct" export "$root/examples/pump.c" --data-model "$model" --format ir -o - \
      >>"$log" 2>&1 </dev/null 9>&- || true
  done
  [[ ! -e $artifacts/bin ]] || mv "$artifacts/bin" "$old"
  mv "$fresh" "$artifacts/bin"
  mv "$stamp.new" "$stamp"
  rm -rf "$old"
}

ensure_built() {
  if is_up_to_date; then
    # A finished build may have been copied to a machine that lacks what it calls.
    command -v clang-19 >/dev/null || install_build_packages
    return
  fi
  { mkdir -p "$artifacts" && : >>"$artifacts/build.lock"; } || give_up "cannot build: $artifacts is not writable"
  {
    if ! flock --nonblock 9; then
      say "waiting for another build"
      flock 9
    fi
    is_up_to_date || publish
  } 9>>"$artifacts/build.lock"
}
