"""The child process behind a `python:` link: `function_runner TARGET RESULT_FILE`.

The verdict goes to a file, so a function that exits early or prints something cannot pass.
"""

import sys
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from runpy import run_path

from audit.evidence.outcome_json import to_json
from audit.plugin import Outcome
from audit.support.exact import Value


def call(target: str) -> object:
    location, _, name = target.rpartition(":")
    sys.path.insert(0, str(Path.cwd()))
    if location.endswith(".py"):
        sys.path.insert(0, str(Path(location).parent.absolute()))
        members = run_path(location)
    else:
        members = vars(import_module(location))
    if name not in members:
        raise LookupError(f"{location} has no function `{name}`")
    return members[name]()


def as_outcome(result: object) -> Outcome | None:
    """`None` for a result that is no verdict: mere truthiness must not pass."""
    if isinstance(result, bool):
        return Outcome(result, f"returned {result}")
    if isinstance(result, Mapping) and result:
        # `{"ok": False}` looks like a verdict, and must not pass as a table of values.
        if any(value is False for value in result.values()):
            return Outcome(False, "returned a value that is False")
        result = Outcome(True, "returned its values", result)
    if not isinstance(result, Outcome):
        return None
    exact = {
        str(name): value
        for name, value in result.values.items()
        if isinstance(value, Value) and not isinstance(value, bool)
    }
    return Outcome(result.passed is True, str(result.summary), exact)


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(to_json(as_outcome(call(sys.argv[1]))), "ascii")
