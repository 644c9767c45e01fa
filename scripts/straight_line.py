#!/usr/bin/env python3
"""Measures how time and memory grow with the length of a program without branches or loops.

usage: scripts/straight_line.py [--kinduct PATH] [--sizes N,N] [--keep DIR] [SHAPE...] [-- OPTION...]

Every program is safe under the default checks. Time and peak memory include clang.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path


def accumulator(count: int) -> Iterator[str]:
    yield "unsigned x = input;"
    for i in range(count):
        yield f"x = x * {2 * (i % 7) + 3}u + {2 * (i % 1000)}u;"
    yield "assert((x & 1) == (input & 1));"


def variables(count: int) -> Iterator[str]:
    yield "int v0 = input & 255;"
    for i in range(1, count):
        yield f"int v{i} = v{i - 1} + {i % 5};"
    yield f"assert(v{count - 1} >= v0);"


def memory(count: int) -> Iterator[str]:
    yield "static struct { unsigned a[1000]; struct { unsigned x, y; } p[1000]; } s;"
    for i in range(count // 2):
        yield f"s.a[{i % 1000}] = input + {i}u;"
        yield f"s.p[{i * 7 % 1000}].x = s.a[{i % 1000}] ^ s.p[{i % 1000}].y;"
    yield f"assert(s.a[{(count // 2 - 1) % 1000}] - input == {count // 2 - 1}u);"


def assertions(count: int) -> Iterator[str]:
    yield "unsigned x = input & 255, y = 0;"
    for i in range(count // 4):
        yield f"x += {i % 9 + 1}u;"
        yield "y = x & 15;"
        yield f"y += {i % 3}u;"
        yield "assert(y < 18);"


HEAD = ["#include <assert.h>", "unsigned nondet_uint(void);", "int main(void) {", "unsigned input = nondet_uint();"]
SHAPES = {shape.__name__: shape for shape in (accumulator, variables, memory, assertions)}


def measure(command: list[str]) -> tuple[str, float, float, float]:
    """Returns the verdict, the seconds on the clock and of CPU, and the largest process in MB."""
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        lines = process.stdout.read().splitlines() if process.stdout else []
        usage = os.wait4(process.pid, 0)[2]
    return lines[-1] if lines else "no answer", time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    words = sys.argv[1:] + ["--"]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kinduct", default=Path(__file__).resolve().parent.parent / "kinduct")
    parser.add_argument("--sizes", default="10000,100000")
    parser.add_argument("--keep", type=Path, help="a folder to leave the programs in")
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=", ".join(SHAPES))
    arguments = parser.parse_args(words[: words.index("--")])
    options = words[words.index("--") + 1:-1]
    if unknown := set(arguments.shapes) - set(SHAPES):
        parser.error(f"no such shape: {', '.join(sorted(unknown))}")

    print(f"{'shape':12} {'statements':>10} {'clock s':>8} {'CPU s':>8} {'MB':>6}  verdict")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for shape in arguments.shapes or SHAPES:
            for size in map(int, arguments.sizes.split(",")):
                file = folder / f"{shape}-{size}.c"
                file.write_text("\n".join([*HEAD, *SHAPES[shape](size), "}", ""]))
                verdict, clock, cpu, megabytes = measure([str(arguments.kinduct), str(file), *options])
                print(f"{shape:12} {size:10} {clock:8.1f} {cpu:8.1f} {megabytes:6.0f}  {verdict}", flush=True)


if __name__ == "__main__":
    main()
