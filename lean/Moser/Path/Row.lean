import Moser.Escape
import Moser.Norm
import Moser.Statement

/-!
# The rows of the certificates are rows of the triangle

`row v` is the triangle's three weighted normals after a rotation. The rotation is given by a
vector `v` of norm `1 / root`, which keeps the root out of the coordinates.

## Main results

* `Escapes.row`: an escaping list pairs to at least `r` with every row.
* `isRow_rows`: each of the `rows` of `Moser.Statement` is such a row.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K] {root : K}

/-- The norm of `v` is `1 / root`. -/
def IsTurn (v : Vec K) : Prop := 625565 * v.normSq = 1

/-- The normals of the base and the two legs, each as long as its side. -/
def row (v : Vec K) : List (Vec K) :=
  [(394 : K) • v, .rotate ⟨-197, 766⟩ v, .rotate ⟨-197, -766⟩ v]

/-- The sum of the pairings of three points with `row v`. -/
def pairing (v a b c : Vec K) : K :=
  a.dot ((394 : K) • v) + b.dot (.rotate ⟨-197, 766⟩ v) + c.dot (.rotate ⟨-197, -766⟩ v)

/-- The vectors are those of a row. -/
def IsRow (vectors : List (Vec K)) : Prop := ∃ v, IsTurn v ∧ vectors = row v

/-- A row is balanced. -/
theorem IsRow.sum_eq {vectors : List (Vec K)} : IsRow vectors → vectors.sum = 0
  | ⟨v, _, same⟩ => by
    simp only [same, row, Vec.rotate, sum_cons, sum_nil]
    by_coordinates

theorem IsRoot.mul_inv (isRoot : IsRoot root) : root * root⁻¹ = 1 :=
  Field.mul_inv_cancel (Preorder.ne_of_gt isRoot.1)

theorem IsRoot.isTurn_smul (isRoot : IsRoot root) {u : Vec K} (unit : u.normSq = 1) :
    IsTurn (root⁻¹ • u) := by
  have := isRoot.mul_inv
  rw [IsTurn, ← isRoot.2]
  generalize root⁻¹ = w at *
  coordinates at unit ⊢
  grind only

theorem Escapes.row {points : List (Vec K)} {r : K} (escapes : Escapes root points r)
    (isRoot : IsRoot root) {v : Vec K} (isTurn : IsTurn v) :
    ∃ a ∈ points, ∃ b ∈ points, ∃ c ∈ points, r ≤ pairing v a b c := by
  have unit : (root • v).normSq = 1 := by
    rw [← isTurn, ← isRoot.2]
    clear escapes isTurn
    coordinates; grind only
  have same (a b c : Vec K) : rowPairing root (root • v) a b c = pairing v a b c := by
    have := isRoot.mul_inv
    simp only [rowPairing, pairing, Vec.rotate, Field.div_eq_mul_inv]
    clear escapes isTurn unit
    generalize root⁻¹ = w at *
    coordinates; grind only
  simpa only [same] using escapes _ unit

/-! ## Symmetries -/

theorem IsTurn.mirror {v : Vec K} (isTurn : IsTurn v) : IsTurn v.mirror := by
  simp only [IsTurn, Vec.mirror, Vec.normSq] at *
  grind only

theorem pairing_mirror (v a b c : Vec K) :
    pairing v a.mirror c.mirror b.mirror = pairing v.mirror a b c := by
  unfold pairing Vec.mirror Vec.rotate; coordinates; grind only

theorem IsTurn.unrotate {u v : Vec K} (isTurn : IsTurn v) (unit : u.normSq = 1) :
    IsTurn (.rotate ⟨u.x, -u.y⟩ v) := by
  simp only [IsTurn, Vec.rotate, Vec.normSq] at *
  grind only

theorem pairing_rotate (u v a b c : Vec K) :
    pairing v (u.rotate a) (u.rotate b) (u.rotate c) = pairing (.rotate ⟨u.x, -u.y⟩ v) a b c := by
  unfold pairing Vec.rotate; coordinates; grind only

/-! ## The rows of `Moser.Statement` -/

/-- The turn of a fixed row: one for each choice of the signs `a` and `b`. -/
private def fixedTurn (a b : K) : Vec K := ⟨a * 766 / 625565, b * 197 / 625565⟩

private theorem isTurn_fixedTurn {a b : K} (ha : a * a = 1) (hb : b * b = 1) :
    IsTurn (fixedTurn a b) := by
  simp only [IsTurn, fixedTurn, Vec.normSq]
  grind only

/-- Unfolds atoms to their coordinates, and the constants in those to fractions. -/
macro "atoms" place:(Lean.Parser.Tactic.location)? : tactic => `(tactic|
  simp only [Atom.vector, Vec.cross, Vec.dot, Vec.add_x, Vec.add_y, Vec.smul_x, Vec.smul_y, rho,
    kappa, chi, ofRat_div, ofRat_ofNat] $[$place]?)

private theorem isRow_of {right left : Vec K} {a b c : Atom} (v : Vec K) (isTurn : IsTurn v)
    (same : a.vector right left = (394 : K) • v ∧ b.vector right left = .rotate ⟨-197, 766⟩ v ∧
      c.vector right left = .rotate ⟨-197, -766⟩ v := by
        simp only [Vec.ext_iff, Vec.rotate, fixedTurn]; atoms; grind only) :
    IsRow ([a, b, c].map (·.vector right left)) :=
  ⟨v, isTurn, by simp only [map, row, same]⟩

/-- The four fixed rows. -/
theorem isRow_fixed (right left : Vec K) :
    ∀ atoms ∈ rows.take 4, IsRow (atoms.map (·.vector right left)) := by
  have plus : (1 : K) * 1 = 1 := Semiring.mul_one 1
  have minus : (-1 : K) * -1 = 1 := by grind only
  simp only [rows, take, forall_mem_cons]
  exact ⟨isRow_of _ (isTurn_fixedTurn plus plus), isRow_of _ (isTurn_fixedTurn minus plus),
    isRow_of _ (isTurn_fixedTurn plus minus), isRow_of _ (isTurn_fixedTurn minus minus), nofun⟩

/-- All six rows, at any turns of the two delimiters. -/
theorem isRow_rows {right left : Vec K} (hr : IsTurn right) (hl : IsTurn left) :
    ∀ atoms ∈ rows, IsRow (atoms.map (·.vector right left)) := by
  rw [← take_append_drop 4 rows, forall_mem_append]
  refine ⟨isRow_fixed right left, ?_⟩
  have ⟨turnR, turnL⟩ : IsTurn ⟨-right.x, -right.y⟩ ∧ IsTurn ⟨left.x, -left.y⟩ := by
    simp only [IsTurn, Vec.normSq] at *
    grind only
  simp only [rows, drop, forall_mem_cons]
  clear hr hl
  exact ⟨isRow_of _ turnR, isRow_of _ turnL, nofun⟩

end Moser
