import Moser.Real.Cauchy

/-!
# The reals are an ordered field

A real is a Cauchy sequence of rationals, up to sequences that are each below the other. The ring
laws hold term by term. Inverses and the signs of products come from `exists_gap`.
-/

namespace Moser
open Lean.Grind Std

/-- A Cauchy sequence of rationals. -/
structure Real.Sequence where
  term : Nat → Rat
  cauchy : Below term term

instance Real.sameLimit : Setoid Sequence where
  r f g := Below f.term g.term ∧ Below g.term f.term
  iseqv := ⟨fun f => ⟨f.cauchy, f.cauchy⟩, And.symm, fun p q => ⟨p.1.trans q.1, q.2.trans p.2⟩⟩

/-- The real numbers. They serve only to show that a complete ordered field exists. -/
def Real : Type := Quotient Real.sameLimit

namespace Real

/-- The limit of a Cauchy sequence. -/
def limit (f : Sequence) : Real := Quotient.mk _ f

@[induction_eliminator] theorem ind {P : Real → Prop} (limit : ∀ f, P (limit f)) (x : Real) : P x :=
  Quotient.ind limit x

/-- A rational as a real. -/
def const (q : Rat) : Real := limit ⟨fun _ => q, below_const.2 Rat.le_refl⟩

theorem limit_eq_of_eventually {f g : Sequence} (same : Eventually fun m _ => f.term m = g.term m) :
    limit f = limit g :=
  Quotient.sound ⟨fun ε pos => (same.and (g.cauchy ε pos)).imp fun _ _ h => h.1 ▸ h.2,
    fun ε pos => (same.and (f.cauchy ε pos)).imp fun _ _ h => h.1 ▸ h.2⟩

theorem limit_congr {f g : Sequence} (same : ∀ n, f.term n = g.term n) : limit f = limit g :=
  limit_eq_of_eventually ⟨0, fun m _ _ _ => same m⟩

/-! ## The ring -/

instance : Add Real where
  add := Quotient.lift₂ (fun f g => limit ⟨_, f.cauchy.add g.cauchy⟩)
    fun _ _ _ _ p q => Quotient.sound ⟨p.1.add q.1, p.2.add q.2⟩

instance : Neg Real where
  neg := Quotient.lift (fun f => limit ⟨_, f.cauchy.neg⟩)
    fun _ _ p => Quotient.sound ⟨p.2.neg, p.1.neg⟩

instance : Mul Real where
  mul := Quotient.lift₂ (fun f g => limit ⟨_, f.cauchy.mul f.cauchy g.cauchy g.cauchy⟩)
    fun _ _ _ _ p q => Quotient.sound ⟨p.1.mul p.2 q.1 q.2, p.2.mul p.1 q.2 q.1⟩

instance : CommRing Real where
  sub x y := x + -y
  natCast := ⟨fun n => const n⟩
  intCast := ⟨fun n => const n⟩
  ofNat n := ⟨const n⟩
  nsmul := ⟨fun n x => const n * x⟩
  zsmul := ⟨fun n x => const n * x⟩
  npow := ⟨fun x n => n.repeat (· * x) (const 1)⟩
  add_zero := ind fun _ => limit_congr fun _ => Rat.add_zero _
  add_comm := ind fun _ => ind fun _ => limit_congr fun _ => Rat.add_comm ..
  add_assoc := ind fun _ => ind fun _ => ind fun _ => limit_congr fun _ => Rat.add_assoc ..
  mul_comm := ind fun _ => ind fun _ => limit_congr fun _ => Rat.mul_comm ..
  mul_assoc := ind fun _ => ind fun _ => ind fun _ => limit_congr fun _ => Rat.mul_assoc ..
  mul_one := ind fun _ => limit_congr fun _ => Rat.mul_one _
  one_mul := ind fun _ => limit_congr fun _ => Rat.one_mul _
  zero_mul := ind fun _ => limit_congr fun _ => Rat.zero_mul _
  mul_zero := ind fun _ => limit_congr fun _ => Rat.mul_zero _
  left_distrib := ind fun _ => ind fun _ => ind fun _ => limit_congr fun _ => Rat.mul_add ..
  right_distrib := ind fun _ => ind fun _ => ind fun _ => limit_congr fun _ => Rat.add_mul ..
  neg_add_cancel := ind fun _ => limit_congr fun _ => Rat.neg_add_cancel _
  sub_eq_add_neg _ _ := rfl
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  ofNat_succ n := limit_congr fun _ => Rat.natCast_add n 1
  intCast_neg n := limit_congr fun _ => Rat.intCast_neg n
  neg_zsmul n := ind fun _ => limit_congr fun _ => Ring.neg_zsmul (α := Rat) n _

/-! ## The order -/

instance : LE Real where
  le := Quotient.lift₂ (fun f g => Below f.term g.term) fun _ _ _ _ p q =>
    propext ⟨fun h => (p.2.trans h).trans q.1, fun h => (p.1.trans h).trans q.2⟩

instance : LT Real := ⟨fun x y => ¬ y ≤ x⟩

theorem const_le_const {p q : Rat} : const p ≤ const q ↔ p ≤ q := below_const

theorem limit_lt_limit {f g : Sequence} :
    limit f < limit g ↔ ∃ δ, 0 < δ ∧ Eventually fun m n => f.term m + δ ≤ g.term n := by
  refine ⟨exists_gap f.cauchy g.cauchy, fun ⟨δ, _, gap⟩ below => ?_⟩
  have ⟨_, _⟩ := (gap.and (below (δ / 2) (by grind))).exists_diagonal
  grind

private theorem le_of_lt {x y : Real} (h : x < y) : x ≤ y := by
  induction x; induction y
  have ⟨_, _, gap⟩ := limit_lt_limit.1 h
  exact fun _ _ => gap.imp fun _ _ _ => by grind

instance : IsLinearOrder Real where
  le_refl := ind (·.cauchy)
  le_trans := ind fun _ => ind fun _ => ind fun _ => Below.trans
  le_antisymm := ind fun _ => ind fun _ p q => Quotient.sound ⟨p, q⟩
  le_total _ _ := (Classical.em _).imp_right le_of_lt

instance : LawfulOrderLT Real := ⟨fun _ _ => ⟨fun h => ⟨le_of_lt h, h⟩, And.right⟩⟩

private theorem add_le_add_right {x y : Real} (z : Real) (h : x ≤ y) : x + z ≤ y + z := by
  induction x; induction y; induction z with | limit f => exact Below.add h f.cauchy

instance : OrderedAdd Real where
  add_le_left_iff {x y} z := by
    have cancel (w : Real) : w + z + -z = w := by grind
    exact ⟨add_le_add_right z, fun h => cancel x ▸ cancel y ▸ add_le_add_right (-z) h⟩

theorem limit_pos {f : Sequence} :
    0 < limit f ↔ ∃ δ, 0 < δ ∧ Eventually fun _ n => δ ≤ f.term n :=
  limit_lt_limit.trans <| by simp [Rat.zero_add]

private theorem mul_pos {x y : Real} (hx : 0 < x) (hy : 0 < y) : 0 < x * y := by
  induction x; induction y
  have ⟨a, aPos, left⟩ := limit_pos.1 hx
  have ⟨b, bPos, right⟩ := limit_pos.1 hy
  refine limit_pos.2 ⟨a * b, Rat.mul_pos aPos bPos, (left.and right).imp fun _ _ ⟨ha, hb⟩ => ?_⟩
  exact Rat.le_trans (Rat.mul_le_mul_of_nonneg_right ha (Rat.le_of_lt bPos))
    (Rat.mul_le_mul_of_nonneg_left hb (Rat.le_trans (Rat.le_of_lt aPos) ha))

private theorem mul_lt_mul_left {x y z : Real} (h : x < y) (pos : 0 < z) : z * x < z * y := by
  have product := mul_pos pos (OrderedAdd.sub_pos_iff.2 h)
  rw [show z * (y - x) = z * y - z * x by grind] at product
  exact OrderedAdd.sub_pos_iff.1 product

instance : OrderedRing Real where
  zero_lt_one h := absurd (const_le_const.1 h) (by decide)
  mul_lt_mul_of_pos_left := mul_lt_mul_left
  mul_lt_mul_of_pos_right {x y z} h pos := by
    rw [CommSemiring.mul_comm x, CommSemiring.mul_comm y]
    exact mul_lt_mul_left h pos

/-! ## The field -/

private theorem exists_inv_of_pos {x : Real} (pos : 0 < x) : ∃ y, x * y = 1 := by
  induction x with | limit f
  have ⟨δ, pos, apart⟩ := limit_pos.1 pos
  exact ⟨limit ⟨_, f.cauchy.inv pos apart⟩,
    limit_eq_of_eventually (apart.swap.imp fun _ _ _ => Rat.mul_inv_cancel _ (by grind))⟩

private theorem exists_inv (x : Real) : ∃ y, (x = 0 → y = 0) ∧ (x ≠ 0 → x * y = 1) := by
  by_cases zero : x = 0
  · exact ⟨0, fun _ => rfl, absurd zero⟩
  · have ⟨y, product⟩ := exists_inv_of_pos (OrderedRing.sq_pos zero)
    exact ⟨x * y, (absurd · zero), by grind⟩

noncomputable instance : Inv Real := ⟨fun x => (exists_inv x).choose⟩

private theorem inv_zero : (0 : Real)⁻¹ = 0 := (exists_inv 0).choose_spec.1 rfl

private theorem mul_inv {x : Real} : x ≠ 0 → x * x⁻¹ = 1 := (exists_inv x).choose_spec.2

private theorem zero_ne_one : (0 : Real) ≠ 1 := Preorder.ne_of_lt OrderedRing.zero_lt_one

private theorem inv_eq {x y : Real} (product : x * y = 1) : x⁻¹ = y := by
  have := mul_inv (x := x) (by grind [zero_ne_one])
  grind

private theorem inv_inv (x : Real) : x⁻¹⁻¹ = x := by
  by_cases zero : x = 0
  · rw [zero, inv_zero, inv_zero]
  · exact inv_eq (CommSemiring.mul_comm x _ ▸ mul_inv zero)

noncomputable instance : Field Real where
  div x y := x * y⁻¹
  zpow := ⟨fun | x, .ofNat n => x ^ n | x, .negSucc n => (x ^ (n + 1))⁻¹⟩
  div_eq_mul_inv _ _ := rfl
  zero_ne_one := zero_ne_one
  inv_zero := inv_zero
  mul_inv_cancel := mul_inv
  zpow_zero _ := rfl
  zpow_succ _ _ := rfl
  zpow_neg
    | _, 0 => (inv_eq (Semiring.mul_one 1)).symm
    | _, .ofNat (_ + 1) => rfl
    | _, .negSucc _ => (inv_inv _).symm

noncomputable instance : OrderedField Real := {}

end Real
end Moser
