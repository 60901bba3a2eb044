import json
from pathlib import Path

import pytest

from audit.lean.scan.fingerprint import Fingerprints
from audit.lean.scan.hollow import Hollowness
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.hypotheses import hypotheses
from audit.support.source import Source
from tests.lean.programs import RESOLUTION
from tests.samples import paper

CASES = Path(__file__).with_name("cases")


def inventory_of(text, **others):
    files = {"A": text, **others}
    return Inventory([Source(f"{name}.lean", text) for name, text in files.items()])


@pytest.fixture
def listed(audit):
    def run(*arguments):
        return json.loads(audit("inventory", "--format", "json", *arguments).stdout)

    return run


def test_the_traps_match_what_lean_itself_found(listed):
    found = {d["name"]: d["taints"] for d in listed(CASES / "Lexing.lean")["declarations"]}
    assert found == json.loads((CASES / "Lexing.expected.json").read_text())


def test_names_resolve_as_in_lean():
    inventory = Inventory([Source(file, text) for file, text in RESOLUTION.items()])
    wrong = [d.name for d in inventory.declarations if bool(d.taints) != d.name.endswith("Bad")]
    assert (wrong, len(inventory.declarations) > 50) == ([], True)


def test_a_module_that_is_not_imported_lends_no_name():
    inventory = inventory_of("def user := gap", B="def gap := sorry")
    assert inventory.lookup("user")[0].taints == ()


def test_the_chain_is_a_shortest_one():
    inventory = inventory_of("def z := sorry\ndef y := z\ndef x := y\ndef top := x + y")
    chain = inventory.chain(inventory.lookup("top")[0])
    assert [step.name for step in chain.steps] == ["top", "y", "z"]


def test_a_long_chain_needs_no_recursion():
    steps = "".join(f"def d{n + 1} := d{n}\n" for n in range(3000))
    inventory = inventory_of("def d0 := sorry\n" + steps)
    assert len(inventory.chain(inventory.lookup("d3000")[0]).steps) == 3001


def test_a_field_of_unknown_type_is_a_doubt_and_no_taint():
    text = "structure T\ndef T.gap (t : T) := sorry\ndef user := (unknown T.mk).gap"
    (user,) = inventory_of(text).lookup("user")
    assert (user.taints, user.doubted) == ((), True)


def test_fields_constructors_and_additive_twins_have_names():
    inventory = inventory_of(
        "structure S where\n  make ::\n  a b : Nat\n  (c : Nat)\ninductive I | x | y (n : Nat)\n"
        "@[to_additive] lemma mul_gap : p := sorry\nlemma user : p := add_gap\n"
    )
    assert all(inventory.lookup(name) for name in ("S.make", "S.a", "S.b", "S.c", "I.x", "I.y"))
    assert inventory.lookup("user")[0].taints == ("sorry",)
    assert inventory.lookup("add_gap")[0].taints == ("sorry",)


def test_json_has_the_docstring_and_statement(write, listed):
    write(
        {"A.lean": "module\n/-- Why. -/\n@[simp] private lemma t (n : Nat) :\n    n = n := rfl\n"}
    )
    (found,) = listed()["declarations"]
    assert [found[key] for key in ("kind", "line", "private", "docstring", "statement")] == [
        *("lemma", 3, True, "Why."),
        "lemma t (n : Nat) :\n    n = n",
    ]


def test_listings_have_their_positions_in_the_paper(write, listed):
    code = "\\begin{lstlisting}[language=lean]\n%s\n\\end{lstlisting}\n"
    write({"p.tex": paper(code % "def a := sorry" + code % "def b := a")})
    found = [
        (d["name"], d["file"], d["line"], d["taints"]) for d in listed("p.tex")["declarations"]
    ]
    assert found == [("a", "p.tex", 7, ["sorry"]), ("b", "p.tex", 10, ["sorry"])]


def test_the_moser_listing(shared, listed):
    document = listed(shared("paper/moser-triangle.tex"))
    kinds = [d["kind"].replace("lemma", "theorem") for d in document["declarations"]]
    assert [kinds.count(k) for k in ("theorem", "def", "abbrev", "structure")] == [73, 47, 2, 3]
    assert sum(d["private"] for d in document["declarations"]) == 2
    assert document["findings"] == []


def test_why_shows_the_chain_of_a_declaration(write, audit):
    write(
        {"A.lean": 'axiom k : p\nmacro "m" : tactic => `(tactic| exact k)\nlemma t : p := by m\n'}
    )
    text = audit("why", "t").stdout
    assert "t is tainted" in text
    assert text.index("-> t ") < text.index('-> macro "m"') < text.index("-> k ")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("theorem t (n : Nat) : ∀ m, n < m → True := x", "concludes `True`"),
        ("theorem t (h : a < b) : (a < b) := h", "own hypotheses"),
        ("theorem t : a < b → c → a < b := x", "own hypotheses"),
        ("def P (n : Nat) : Prop := ∃ m, m = 1\ntheorem t : P 1 := x", "ignores its arguments"),
        ("def P : Prop := True\ndef Q (n) : Prop := P ∧ n\ntheorem t : Q 1 := x", "as `True`"),
        ("structure S where\n  ok : Prop\ntheorem t (s : S) : s.ok := x", "stands in for a fact"),
        ("theorem t (n : Nat) : ∃ _plan : List Nat, True := x", "some value satisfies `True`"),
        ("theorem t : ∀ n, (∃ (a b : Nat), ∃ c, True) := x", "some value satisfies `True`"),
        ("def P (n : Nat) : Prop := ∃ m : Fin n, True\ntheorem t : P 1 := x", "some value"),
        ("def P : Nat → Prop := fun _ => True\ntheorem t : P 1 := x", "as `True`"),
        ("theorem t : ∃ n > 0, True := x", None),
        ("theorem t : ∃ (h : a < b), True := x", None),
        ("theorem t (h : p n) : ∀ n, p n := x", None),
        ("theorem t : p ↔ True := x", None),
        ("theorem t : ∃ n, p n → True := x", None),
        ("def P (_ : Nat) (m : Nat) : Prop := m = 1\ntheorem t : P 1 2 := x", None),
        ("def P (G : Type) [Mul G] : Prop := 1 = 1 * 1\ntheorem t : P G := x", None),
        (
            "structure S where\n  dom : Prop\n  get : dom → Nat\ntheorem t (s : S) : s.dom := x",
            None,
        ),
        ("structure S where\n  ok : 1 = 1\n  p : Nat → Prop\ntheorem t (s : S) : s = s := x", None),
    ],
)
def test_hollow_theorems(text, reason):
    inventory = inventory_of(text)
    messages = [f.message for f in Hollowness(inventory).findings(inventory.lookup("t")[0])]
    assert [reason in message for message in messages] == ([True] if reason else [])


def test_hypotheses_include_variables_and_antecedents():
    text = "variable (hv : 0 < v)\ninclude hv\ntheorem t (n : Nat) (h : Even n) : n ≠ 1 → q := x"
    inventory = inventory_of(text)
    assert hypotheses(inventory.lookup("t")[0]) == (
        "(hv : 0 < v)",
        "(h : Even n)",
        "n ≠ 1",
    )


STATED = """\
variable (k : Nat)
def limit := 10
structure V where
  x : Nat
instance : Add V := ⟨fun a _ => a⟩
def Small (n : Nat) := n < limit
def unused := 1
theorem t (v : V) : Small (v + v).x → k = k := by simp
"""


@pytest.mark.parametrize(
    ("old", "new", "changes"),
    [
        ("k = k", "k = 0", True),
        ("10", "11", True),
        ("k : Nat", "k : Int", True),
        ("a _ => a", "_ b => b", True),
        ("by simp", "fun _ => rfl", False),
        ("unused := 1", "unused := 2", False),
        ("theorem t (v : V) :", "/-- Doc. -/ @[simp] lemma t\n  (v:V) /- c -/ :", False),
        ("→", "->", False),
    ],
)
def test_a_fingerprint_follows_meaning(old, new, changes):
    before, after = (inventory_of(text) for text in (STATED, STATED.replace(old, new)))
    prints = {Fingerprints(each).of(each.lookup("t")[0]) for each in (before, after)}
    assert len(prints) == 1 + changes


def deep_fingerprint(first, stored=()):
    steps = "".join(f"def d{n + 1} := d{n}\n" for n in range(150))
    circle = f"mutual\ndef d0 := e\ndef e := d0 + {first}\nend\n"
    inventory = inventory_of(f"{circle}{steps}theorem t : d150 = 0 := x")
    return Fingerprints(inventory).of(inventory.lookup("t")[0], stored)


def test_a_fingerprint_reaches_to_any_depth():
    assert deep_fingerprint(1) == deep_fingerprint(1) != deep_fingerprint(2)


def test_a_deep_fingerprint_of_the_first_release_still_stands():
    stored = "366cdeb2cee52269"
    assert deep_fingerprint(1, [stored]) == stored
    assert deep_fingerprint(2, [stored]) == deep_fingerprint(2)
