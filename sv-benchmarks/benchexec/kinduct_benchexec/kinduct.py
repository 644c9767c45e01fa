"""Tells BenchExec how to run kinduct and how to read its answer."""

import re
from collections.abc import Sequence

from benchexec import result
from benchexec.tools.template import BaseTool2, UnsupportedFeatureException

VERDICT = re.compile(r"VERDICT: (SAFE|UNSAFE|UNKNOWN)(?: \((.*)\))?")

VIOLATIONS: dict[str, str] = {
    "unreach-call": result.RESULT_FALSE_REACH,
    "no-overflow": result.RESULT_FALSE_OVERFLOW,
    "valid-deref": result.RESULT_FALSE_DEREF,
    "valid-free": result.RESULT_FALSE_FREE,
    "valid-memtrack": result.RESULT_FALSE_MEMTRACK,
    "valid-memcleanup": result.RESULT_FALSE_MEMCLEANUP,
    "termination": result.RESULT_FALSE_TERMINATION,
}

ERRORS: dict[int, str] = {1: "usage", 2: "input", 6: "internal"}

# kinduct always has a time limit, of 60 s unless it is told another.
UNLIMITED_SECONDS = 1_000_000


class Tool(BaseTool2):
    """kinduct, a verifier for C that proves safety for runs of any length."""

    REQUIRED_PATHS = ["libcadical.so", "runtime-models", "cache"]

    def name(self) -> str:
        return "kinduct"

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return str(tool_locator.find_executable("kinduct"))

    def version(self, executable: str) -> str:
        return str(self._version_from_tool(executable, line_prefix="kinduct "))

    def cmdline(
        self, executable: str, options: Sequence[str], task: BaseTool2.Task, rlimits: BaseTool2.ResourceLimits
    ) -> list[str]:
        task_options = task.options if isinstance(task.options, dict) else {}
        if task_options.get("language", "C") != "C":
            raise UnsupportedFeatureException(f"kinduct verifies C, not {task_options['language']}")
        derived = {
            "--property": task.property_file,
            "--data-model": task_options.get("data_model"),
            "--timeout": rlimits.walltime or rlimits.cputime or UNLIMITED_SECONDS,
            # The margin lets kinduct stop its largest worker before BenchExec stops them all.
            "--memory": rlimits.memory and max(1, rlimits.memory * 9 // 10 >> 20),
            "--jobs": rlimits.cpu_cores,
        }
        given = {option.split("=")[0] for option in options}
        added = [word for name, value in derived.items() if value and name not in given for word in (name, str(value))]
        # The definition's options come last, since they may end in "--" and flags for clang.
        return [executable, "verify", *task.input_files, *added, *options]

    def determine_result(self, run: BaseTool2.Run) -> str:
        """An answer counts only where the verdict line and the exit code agree."""
        code = run.exit_code.value
        # BenchExec merges standard error into the output, so the verdict need not be the last line.
        line = next(filter(None, map(VERDICT.fullmatch, reversed(run.output))), None)
        verdict, detail = (line[1], line[2] or "") if line else ("", "")
        if (verdict, code) == ("SAFE", 0):
            return str(result.RESULT_TRUE_PROP)
        if (verdict, code) == ("UNSAFE", 10):
            return VIOLATIONS.get(detail, str(result.RESULT_FALSE_PROP))
        if (verdict, code) == ("UNKNOWN", 5):
            return str(result.RESULT_TIMEOUT if detail.startswith("timeout") else result.RESULT_UNKNOWN)
        return f"{result.RESULT_ERROR} ({ERRORS[code]})" if code in ERRORS else str(result.RESULT_ERROR)
