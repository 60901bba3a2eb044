"""What Lean said of a module."""

from typing import Literal, NamedTuple

Verdict = Literal["accepted", "rejected", "forged", "unchecked"]
"""`rejected` has errors. `forged` compiled, but its replay failed. `unchecked` is no verdict."""

_NATIVE = ("ofReduceBool", "ofReduceNat", "reduceBool", "reduceNat", "trustCompiler")


class Message(NamedTuple):
    """An error, or Lean's warning that a command uses `sorry`."""

    is_error: bool
    line: int
    column: int
    text: str


class Constant(NamedTuple):
    name: str
    """As a user writes it, also when it is private."""
    kind: str
    line: int | None
    """None for a constant that no command declares, such as an auxiliary lemma."""
    column: int | None
    axioms: tuple[str, ...]
    """All that it rests on, beyond the standard three."""
    replayed: bool
    """Unsafe and partial code, and native evaluation, cannot be replayed."""


class Checked(NamedTuple):
    verdict: Verdict
    reason: str = ""
    messages: tuple[Message, ...] = ()
    constants: tuple[Constant, ...] = ()


def taint_of(axiom: str) -> str:
    """From Lean 4.29 on, each native evaluation makes an axiom of its own."""
    if axiom == "sorryAx":
        return "sorry"
    is_native = "._native." in axiom or axiom in (f"Lean.{name}" for name in _NATIVE)
    return "native" if is_native else "axiom"
