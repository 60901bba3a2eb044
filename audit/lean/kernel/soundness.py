"""Whether a later Lean mends a way to prove `False`. The facts are from Lean's release notes."""

import re

_FIXES = {
    (4, 32, 1): "free variables in an opaque value",
    (4, 32, 2): "nested inductive types",
    (4, 33, 0): "universe levels, nested types and the module system",
    (4, 33, 1): "the kernel's test for propositions, and its cache",
    (4, 34, 1): "reference counts that overflow",
}
_VERSION = re.compile(r"(\d{1,9})\.(\d{1,9})\.(\d{1,9})(-[\w-]+)?")


def soundness_note(lean: str) -> str | None:
    """`lean` holds a version, such as `4.33.0` or `4.33.0-rc1`."""
    if (found := _VERSION.search(lean)) is None:
        return None
    version = tuple(map(int, found.groups()[:3]))
    # A candidate or a nightly comes before its release.
    later = [fix for fix in _FIXES if fix > version or (fix == version and found[4])]
    if not later:
        return None
    releases = ", ".join(f"{'.'.join(map(str, fix))} ({_FIXES[fix]})" for fix in later[-2:])
    earlier = ", among others" if len(later) > 2 else ""
    return (
        f"Soundness fixes were published after Lean {found[0]}: {releases}{earlier}."
        " Code written to exploit such a bug could pass this check."
    )
