#!/usr/bin/env bash
# Plants soundness bugs, one at a time, in a temporary copy of the sources, and fails unless the campaign finds each.
# planted-bugs.txt has five lines for a bug: its name, a file, a text in that file, the replacement, and an empty line.
# Arguments go to the campaign.
set -euo pipefail

script=$(readlink -f -- "${BASH_SOURCE[0]}")
root=${script%/*/*}
copy=$(mktemp --directory)
trap 'rm -rf "$copy"' EXIT
tar --create --directory "$root" --exclude={./.git,./artifacts,./bench-results,./tests} . | tar --extract --directory "$copy"
cd "$copy"

mapfile -t lines <fuzzing/planted-bugs.txt
missed=0
for ((i = 0; i < ${#lines[@]}; i += 5)); do
  name=${lines[i]} file=${lines[i + 1]} right=${lines[i + 2]} wrong=${lines[i + 3]}
  original=$(<"$file")
  if [[ $original != *"$right"* || $original == *"$right"*"$right"* ]]; then
    echo "fuzz: $file must contain exactly once: $right" >&2
    exit 2
  fi

  printf '%s\n' "${original/"$right"/"$wrong"}" >"$file"
  if ! dotnet build fuzzing -c Release -p:RunAnalyzers=false --nologo >log 2>&1; then
    cat log >&2
    exit 2
  fi

  # The bug is in the campaign's own copy of the verifier, and not in the executable.
  status=0
  dotnet artifacts/build/bin/Kinduct.Fuzzing/release/Kinduct.Fuzzing.dll --in-process --no-check --until-disagreement \
    --reduce 0 "$@" >log 2>&1 || status=$?
  if ((status > 1)); then
    cat log >&2
    exit 2
  elif finding=$(grep --max-count 1 '^FINDING .*; the truth is' log); then
    echo "found   $name"
    echo "        ${finding#FINDING }"
  elif finding=$(grep --max-count 1 '^FINDING .*did not fail when it was replayed' log); then
    echo "found   $name, but only by a false failure"
    echo "        ${finding#FINDING }"
  else
    echo "MISSED  $name"
    missed=1
  fi
  echo "        after $(grep '^[0-9]* C programs' log)"
  printf '%s\n' "$original" >"$file"
done
exit "$missed"
