from types import SimpleNamespace

import pytest

from audit import build_report
from tests.samples import paper

LEAN = """\
namespace Toy

def twice (n : Nat) := n + n

/-- Doubling does not shrink. -/
theorem le_twice (n : Nat) : n ≤ n + n :=
  Nat.le_add_right n n

theorem twice_zero : twice 0 = 0 := rfl
theorem twice_one : twice 1 = 2 := rfl
theorem soundness : True := trivial
theorem bound𝒰₀ : True := trivial
structure Pair_of where
  first : Nat

end Toy
"""
NAMESAKES = {
    "Left.lean": "theorem L.same_name : True := trivial\ntheorem L.other_name : True := trivial",
    "Right.lean": "theorem R.same_name : True := trivial\ntheorem R.other_name : True := trivial",
}


@pytest.fixture
def linked(write):
    """Audits a paper with this body beside a small library, and gives each claim's Lean names."""

    def run(body, preamble="", files=None):
        latex = {} if body is None else {"paper.tex": paper(rf"\section{{One}}{body}", preamble)}
        report = build_report(write({"Toy.lean": LEAN, **NAMESAKES, **latex, **(files or {})}))
        lean = {c.label: [e for e in c.evidence if e.type == "lean"] for c in report.claims}
        return SimpleNamespace(
            report=report,
            names={label: [e.ref for e in items] for label, items in lean.items() if items},
            first={label: items[0] for label, items in lean.items() if items},
            statuses={claim.label: claim.status for claim in report.claims},
            said=lambda rule: " ".join(f.message for f in report.findings if f.rule == rule),
        )

    return run
