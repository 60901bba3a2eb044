"""What Lean said of a module."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

Verdict = Literal["accepted", "rejected", "forged", "unchecked"]
"""`rejected` has errors. `forged` compiled, but its replay failed. `unchecked` is no verdict."""

_NATIVE = ("ofReduceBool", "ofReduceNat", "reduceBool", "reduceNat", "trustCompiler")
is_exhaustion = re.compile(
    r"out of memory|excessive memory|deep recursion|stack overflow", re.IGNORECASE
).search
is_sorry_warning = re.compile(r"declaration uses .sorry.").match


class Message(NamedTuple):
    """An error, or Lean's warning that a command uses `sorry`."""

    is_error: bool
    line: int
    column: int
    text: str


class Place(NamedTuple):
    """A constant, and where it is declared."""

    name: str
    """As a user writes it, also when it is private."""
    real_name: str
    module: str
    line: int | None
    """None for a constant that no command declares, such as an auxiliary lemma."""
    column: int | None
    first_line: int | None
    last_line: int | None

    @property
    def private(self) -> bool:
        return self.name != self.real_name


class Reason(NamedTuple):
    """That a constant rests on a hole: a custom axiom, or a direct use of `sorryAx` or the like."""

    axiom: str
    """By its real name."""
    hole: Place
    steps: tuple[Place, ...]
    """A shortest way to the hole, as far as the first step in one of the project's own modules."""


class Constant(NamedTuple):
    place: Place
    kind: str
    reasons: tuple[Reason, ...]
    replayable: bool
    """Unsafe and partial code, and native evaluation, cannot be replayed."""

    @property
    def name(self) -> str:
        return self.place.name

    @property
    def axioms(self) -> tuple[str, ...]:
        """All that it rests on, beyond the standard three."""
        return tuple(sorted({reason.axiom for reason in self.reasons}))


class Checked(NamedTuple):
    verdict: Verdict
    reason: str = ""
    messages: tuple[Message, ...] = ()
    constants: tuple[Constant, ...] = ()


def of_errors(messages: Sequence[Message], release: str, instead_of: str | None) -> Checked:
    """The verdict on a module in which Lean found errors."""
    errors = [message for message in messages if message.is_error]
    if all(is_exhaustion(error.text) for error in errors):
        return Checked("unchecked", f"Lean ran out of room: {errors[0].text.splitlines()[0]}")
    if instead_of:
        reason = f"Lean {release} is not the project's {instead_of}, and it fails on line"
        return Checked("unchecked", f"{reason} {errors[0].line}: {errors[0].text}")
    return Checked("rejected", "Lean reported an error", tuple(messages))


def blocked_by(file: str, below: Checked) -> Checked:
    """The verdict on a module whose import `file` was not accepted."""
    is_own_fault = below.verdict != "unchecked"
    return Checked("unchecked", f"Lean refused {file}" if is_own_fault else below.reason)


def out_of_time(seconds: float) -> Checked:
    return Checked("unchecked", f"Lean ran past the time limit of {seconds:g} s")


def taint_of(axiom: str) -> str:
    """From Lean 4.29 on, each native evaluation makes an axiom of its own."""
    if axiom == "sorryAx":
        return "sorry"
    is_native = "._native." in axiom or axiom in (f"Lean.{name}" for name in _NATIVE)
    return "native" if is_native else "axiom"
