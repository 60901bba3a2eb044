"""Uses that the source does not spell out are doubts, and each doubt names its cause."""

import pytest

from audit.lean.scan.inventory import Inventory
from audit.lean.scan.resolution.additive import additive_word
from audit.support.source import Source

BASE = """\
inductive Good : Nat → Prop | zero : Good 0
inductive Other : Nat → Prop | zero : Other 0
def double (n : Nat) := n + n
def twice (n : Nat) := double (double n)
def Nat.Fine (n : Nat) : Prop := n = n
structure Box where
  side : Nat
  positive : 0 < side := sorry
theorem Good.uniq (h : Good n) : n = 0 := sorry
theorem Other.uniq (h : Other n) : n = 0 := by cases h; rfl
theorem Nat.Fine.uniq {n : Nat} (h : n.Fine) : n = 0 := sorry
theorem good : Good 0 := .zero
theorem List.Perm.gap (h : List.Perm a b) : a = b := sorry
@[simp] theorem double_eq : double n = 2 * n := sorry
theorem twice_le : n ≤ twice n := sorry
@[local simp] theorem other_iff : Other n ↔ n = 0 := sorry
macro "crush" : tactic => `(tactic| simp [*])
structure Cell where
  x : Nat
instance : Add Cell := sorry
def next : Nat := sorry
namespace L
def pick : Nat := sorry
end L
namespace R
def pick : Bool := true
end R
def outer : Nat := inner + sorry
where inner : Nat := 1
"""


def judged(text, base=BASE):
    sources = [Source("A.lean", base), Source("B.lean", f"import A\n{text}")]
    inventory = Inventory(sources)
    (found,) = inventory.lookup("t")
    return "tainted" if found.taints else inventory.doubt(found) or "clean"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("theorem t (h : Good n) : n = 0 := h.uniq", "tainted"),
        ("theorem t (h : Other n) : n = 0 := h.uniq", "clean"),
        ("theorem t (n : Nat) (h : n.Fine) : n = 0 := h.uniq", "tainted"),
        ("theorem t : Good n → n = 0 := by intro h; exact h.uniq", "may be `Good.uniq`"),
        ("theorem t : p := by obtain ⟨h⟩ := id ⟨good⟩; exact h.uniq", "may be `Good.uniq`"),
        ("theorem t : Other n → n = 0 := by intro h; exact h.uniq", "clean"),
        ("theorem t : p := perm_comm.gap", "may be `List.Perm.gap`"),
        ("theorem t : p := Array.gap", "clean"),
        ("theorem t : double 1 = 2 := by simp", "the `simp` lemma `double_eq`"),
        ("theorem t : twice 1 = 4 := by simp [twice]", "the `simp` lemma `double_eq`"),
        ("theorem t : double 1 = 2 := by crush", "the `simp` lemma `double_eq`"),
        ("theorem t : double 1 = 2 := by simp +arith only [double]", "clean"),
        ("theorem t : double 1 = 2 := rfl", "clean"),
        ("theorem t : 1 + 1 = 2 := by simp", "clean"),
        ("theorem t : Other 0 := by simp", "clean"),
        ("attribute [grind] twice_le\ntheorem t : 1 ≤ twice 1 := by grind", "`grind` lemma"),
        ("theorem t : 1 ≤ twice 1 := by grind", "clean"),
        ("def t (a : Cell) := a + a", "the instance `instAddCell`"),
        ("def t (a : Nat) := a + a", "clean"),
        ("def t : Box := { side := 1, positive := by decide }", "clean"),
        ("theorem t (b : Box) : 0 < b.side := b.positive", "clean"),
        ("def t : Box := { side := 0 }", "tainted"),
        ("def t : Box where\n  side := 0", "tainted"),
        ("def t : List Box := [{ side := 0 }]", "the default of `Box.positive`"),
        ("theorem t : p := by\n  split\n  next h => exact h", "clean"),
        ("open L R in\ndef t : Bool := pick", "may be `L.pick`"),
        ("def t := outer.inner", "may share the hole of `outer`"),
    ],
)
def test_verdicts(text, verdict):
    found = judged(text)
    assert verdict == found or (verdict in found and "`sorry` admits a goal" in found)


def test_a_doubt_is_carried_up_with_its_cause():
    assert judged("theorem s : double 1 = 2 := by simp\ntheorem t : p := s").startswith(
        "`s` may use the `simp` lemma `double_eq`; `sorry` admits a goal, in `double_eq` (A.lean:"
    )


AHEAD = """\
set_option hygiene false in
notation "⟪" n "⟫" => later n
notation "⟦" n "⟧" => fun later => later n
def later (n : Nat) : Nat := sorry
set_option hygiene false
notation a " ~~ " b => Near a b
inductive Near : Nat → Nat → Prop | same : a ~~ a
theorem Near.flip (h : Near a b) : Near b a := sorry
def Close (a b : Nat) := a < 9 ∧ (a ~~ b)
"""


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("theorem t : ⟪1⟫ = ⟪1⟫ := rfl", "tainted"),
        ("theorem t : ⟦1⟧ id = 1 := rfl", "clean"),
        ("theorem t : Close a b → Close a b := id", "clean"),
        ("theorem t : Close a b → b = a | ⟨_, h⟩ => by cases h.flip; rfl", "may be `Near.flip`"),
    ],
)
def test_an_unhygienic_notation_can_name_a_later_declaration(text, verdict):
    assert verdict in judged(text, AHEAD)


def test_each_module_rests_on_its_own_imports_alone():
    texts = {
        "A": "theorem a : p := sorry",
        "B": "import A\ntheorem b : p := a",
        "C": "import B\ntheorem a' : p := b",
        "D": "import B\ntheorem a' : p := x\ntheorem d : p := a'\ntheorem N.a : p := b",
        "E": "import B\ntheorem e : p := a",
        "F": "theorem b : p := x\ntheorem f : p := b",
        "G": "import C\ntheorem g : p := a'",
    }
    inventory = Inventory([Source(f"{name}.lean", text) for name, text in texts.items()])
    tainted = [f"{found.file[0]}:{found.name}" for found in inventory.declarations if found.taints]
    assert tainted == ["A:a", "B:b", "C:a'", "D:N.a", "E:e", "G:g"]


def test_a_module_keeps_its_names_private_by_default():
    base = "module\ntheorem step : p := sorry\npublic theorem shown : p := step\n"
    assert judged("theorem step : p := x\ntheorem t : p := step", base) == "clean"
    assert judged("theorem t : p := shown", base) == "tainted"


@pytest.mark.parametrize(
    ("word", "additive"),
    [
        ("mul_inv_cancel'", "add_neg_cancel'"),
        ("CommGroup", "AddCommGroup"),
        ("one_le_prod", "nonneg_sum"),
        ("eventuallyLE_one", "eventuallyLE_zero"),
        ("toLeftCancelMonoid", "toAddLeftCancelMonoid"),
        ("instHMul", "instHAdd"),
        ("smul_pow", "vadd_nsmul"),
        ("mulIndicator_div", "indicator_sub"),
        ("module", "module"),
    ],
)
def test_additive_words(word, additive):
    assert additive_word(word) == additive


def test_additive_names():
    text = """\
@[to_additive Plus] structure Times
@[to_additive (attr := simp) /-- Doc. -/] theorem Times.mul_gap : p := sorry
@[to_additive (reorder := 1 2) given] theorem Subgroup.one_mem' : p := x
@[to_additive _root_.far] theorem Finset.prod_one : p := x
@[to_additive existing] theorem inv_inv : p := x
@[to_additive self] theorem div_div : p := x
theorem Prod.mul_mk : p := x
attribute [to_additive] Prod.mul_mk
"""
    inventory = Inventory([Source("A.lean", text)])
    names = [twin.name for twin in inventory.table.twins.values()]
    assert names == ["Plus", "Plus.add_gap", "AddSubgroup.given", "far", "Prod.add_mk"]
    assert inventory.lookup("Plus.add_gap")[0].taints == ("sorry",)
