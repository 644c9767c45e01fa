#!/usr/bin/env bash
# index-models.sh MODELS WORK INDEX: lists the names that each file of the library models defines, so that a run compiles and
# loads only the files that it needs. Macros define many of them, so it takes clang to tell. WORK keeps each file's list.
set -euo pipefail
export LC_ALL=C

work=$2
index=$3
cd "$1"

clang=${KINDUCT_CLANG:-clang-${KINDUCT_LLVM:-19}}
[[ -n ${KINDUCT_CLANG:-} ]] || command -v "$clang" >/dev/null || clang=clang

list_names() {
  set -euo pipefail
  local list=$work/${1//\//+}.names
  [[ $list -nt $1 && $list -nt $work/headers ]] && return
  "$clang" --target=x86_64-linux-gnu -ffreestanding -fno-builtin -nostdlibinc -w -S -emit-llvm -o - "$1" |
    sed -nE '/^(define|@[^ ]+ =) (internal|private|external|extern_weak|appending) /d
             s/^(define [^@]*)?@([A-Za-z0-9_]+)[( ].*/ \2/p' | tr -d '\n' >"$list.new"
  mv "$list.new" "$list"
}

mapfile -t sources < <(find . -name '*.c' -printf '%P\n' | sort)
mapfile -t headers < <(find . -name '*.h' -not -path './libc/*' -printf '%P\n' | sort)

mkdir -p "$work"
header_digest=$(cat "${headers[@]}" | sha256sum)
[[ -e $work/headers && $(<"$work/headers") == "$header_digest" ]] || echo "$header_digest" >"$work/headers"

export -f list_names
export clang work
# shellcheck disable=SC2016 # The inner shell expands it.
printf '%s\0' "${sources[@]}" | xargs --null --max-args 1 --max-procs "$(nproc)" bash -c 'list_names "$1"' bash

{
  sha256sum "${sources[@]}" "${headers[@]}" | sha256sum | cut -c 1-16
  for source in "${sources[@]}"; do
    echo "$source$(<"$work/${source//\//+}.names")"
  done
} >"$index.new"
mv "$index.new" "$index"
