import Moser.Plane

/-!
# Rationals inside an ordered field, and sums of vectors

`ofRat` keeps the field operations and the order. So what holds in `Rat` holds in `K`.
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K]

theorem natCast_pos {n : Nat} (h : n ≠ 0) : (0 : K) < n :=
  OrderedRing.pos_natCast_of_pos n (by omega)

theorem ofRat_mul_den (q : Rat) : (ofRat q : K) * q.den = q.num := by
  have := natCast_pos (K := K) q.den_nz
  unfold ofRat
  generalize (q.den : K) = d, (q.num : K) = n at *
  grind

theorem ofRat_mkRat (n : Int) {d : Nat} (h : d ≠ 0) : (ofRat (mkRat n d) : K) * d = n := by
  have cross := (Rat.mkRat_eq_iff (mkRat n d).den_nz h).1 (Rat.mkRat_self (mkRat n d))
  generalize mkRat n d = q at *
  have cross := congrArg (Int.cast (R := K)) cross
  simp only [Ring.intCast_mul, Ring.intCast_natCast] at cross
  have := ofRat_mul_den (K := K) q
  have : (q.den : K) ≠ 0 := (Preorder.ne_of_lt (natCast_pos q.den_nz)).symm
  generalize (q.den : K) = a, (q.num : K) = b, (d : K) = c, (n : K) = e at *
  grind

private theorem cancel {a b x y : K} (ha : 0 < a) (hb : 0 < b) (h : x * (a * b) = y * (a * b)) :
    x = y := by
  have : a ≠ 0 ∧ b ≠ 0 := by grind
  grind

@[simp] theorem ofRat_add (p q : Rat) : (ofRat (p + q) : K) = ofRat p + ofRat q := by
  apply cancel (natCast_pos p.den_nz) (natCast_pos q.den_nz)
  rw [Rat.add_def', ← Semiring.natCast_mul, ofRat_mkRat _ (Nat.mul_ne_zero p.den_nz q.den_nz)]
  simp only [Ring.intCast_add, Ring.intCast_mul, Ring.intCast_natCast, Semiring.natCast_mul,
    ← ofRat_mul_den]
  grind

@[simp] theorem ofRat_mul (p q : Rat) : (ofRat (p * q) : K) = ofRat p * ofRat q := by
  apply cancel (natCast_pos p.den_nz) (natCast_pos q.den_nz)
  rw [Rat.mul_def', ← Semiring.natCast_mul, ofRat_mkRat _ (Nat.mul_ne_zero p.den_nz q.den_nz)]
  simp only [Ring.intCast_mul, Semiring.natCast_mul, ← ofRat_mul_den]
  grind

@[simp] theorem ofRat_ofNat (n : Nat) : (ofRat (no_index (OfNat.ofNat n)) : K) = OfNat.ofNat n := by
  have := ofRat_mul_den (K := K) (OfNat.ofNat n)
  rwa [Rat.den_ofNat, Rat.num_ofNat, Ring.intCast_ofNat, Semiring.natCast_one,
    Semiring.mul_one] at this

@[simp] theorem ofRat_neg (q : Rat) : (ofRat (-q) : K) = -ofRat q := by
  have sum := ofRat_add (K := K) (-q) q
  rw [show -q + q = 0 by grind, ofRat_ofNat] at sum
  grind

@[simp] theorem ofRat_sub (p q : Rat) : (ofRat (p - q) : K) = ofRat p - ofRat q := by
  rw [Rat.sub_eq_add_neg, ofRat_add, ofRat_neg]
  grind

@[simp] theorem ofRat_inv (q : Rat) : (ofRat q⁻¹ : K) = (ofRat q)⁻¹ := by
  by_cases zero : q = 0
  · rw [zero, Rat.inv_zero, ofRat_ofNat, Field.inv_zero]
  · have product := ofRat_mul (K := K) q q⁻¹
    rw [Rat.mul_inv_cancel q zero, ofRat_ofNat] at product
    grind

@[simp] theorem ofRat_div (p q : Rat) : (ofRat (p / q) : K) = ofRat p / ofRat q := by
  rw [Rat.div_def, ofRat_mul, ofRat_inv, Field.div_eq_mul_inv]

theorem ofRat_le {p q : Rat} (h : p ≤ q) : (ofRat p : K) ≤ ofRat q := by
  have top := OrderedRing.nonneg_intCast_of_nonneg (R := K) _
    (Rat.num_nonneg.2 ((Rat.le_iff_sub_nonneg p q).1 h))
  have bottom := Field.IsOrdered.inv_nonneg_iff.2
    (OrderedRing.natCast_nonneg (R := K) (a := (q - p).den))
  have : (0 : K) ≤ ofRat (q - p) := by
    rw [ofRat, Field.div_eq_mul_inv]
    exact OrderedRing.mul_nonneg top bottom
  rw [ofRat_sub] at this
  grind

theorem ofRat_lt {p q : Rat} (h : p < q) : (ofRat p : K) < ofRat q := by
  have := ofRat_le (K := K) (Rat.le_of_lt h)
  have product := ofRat_mul (K := K) (q - p) (q - p)⁻¹
  rw [Rat.mul_inv_cancel _ (by grind), ofRat_ofNat, ofRat_sub] at product
  have : (ofRat p : K) ≠ ofRat q := by grind
  grind

@[simp] theorem ofRat_self (q : Rat) : (ofRat q : Rat) = q :=
  (Rat.mkRat_eq_div q.num q.den).symm.trans q.mkRat_self

theorem mul_self_nonneg (a : K) : 0 ≤ a * a := by
  have := OrderedRing.sq_nonneg (a := a)
  grind

theorem le_of_mul_self_le {a b : K} (nonneg : 0 ≤ b) (h : a * a ≤ b * b) : a ≤ b := by
  apply Classical.byContradiction
  intro _
  have := OrderedRing.mul_pos (a := a - b) (b := a + b) (by grind) (by grind)
  grind

namespace Vec

@[simp] theorem zero_x : (0 : Vec K).x = 0 := rfl
@[simp] theorem zero_y : (0 : Vec K).y = 0 := rfl
@[simp] theorem add_x (u v : Vec K) : (u + v).x = u.x + v.x := rfl
@[simp] theorem add_y (u v : Vec K) : (u + v).y = u.y + v.y := rfl
@[simp] theorem sub_x (u v : Vec K) : (u - v).x = u.x - v.x := rfl
@[simp] theorem sub_y (u v : Vec K) : (u - v).y = u.y - v.y := rfl
@[simp] theorem neg_x (v : Vec K) : (-v).x = -v.x := rfl
@[simp] theorem neg_y (v : Vec K) : (-v).y = -v.y := rfl
@[simp] theorem smul_x (a : K) (v : Vec K) : (a • v).x = a * v.x := rfl
@[simp] theorem smul_y (a : K) (v : Vec K) : (a • v).y = a * v.y := rfl

/-- Proves an identity of vectors, one coordinate at a time. -/
macro "by_coordinates" : tactic => `(tactic| (
  ext <;> simp only [zero_x, zero_y, add_x, add_y, sub_x, sub_y, neg_x, neg_y, smul_x, smul_y]
    <;> grind))

/-- The reflection in the vertical axis. -/
def mirror (v : Vec K) : Vec K := ⟨-v.x, v.y⟩

/-- A rational vector as a vector over `K`. -/
def cast (v : Vec Rat) : Vec K := ⟨ofRat v.x, ofRat v.y⟩

theorem cast_zero : (cast 0 : Vec K) = 0 := by ext <;> simp [cast]

theorem cast_add (u v : Vec Rat) : (cast (u + v) : Vec K) = cast u + cast v := by
  ext <;> exact ofRat_add ..

theorem cast_smul (a : Rat) (v : Vec Rat) : (cast (a • v) : Vec K) = (ofRat a : K) • cast v := by
  ext <;> exact ofRat_mul ..

theorem cast_sum {α : Type} (f : α → Vec Rat) (l : List α) :
    (cast (l.map f).sum : Vec K) = (l.map fun a => cast (f a)).sum := by
  induction l <;> simp [cast_zero, cast_add, *]

theorem normSq_cast (v : Vec Rat) : (cast v : Vec K).normSq = ofRat v.normSq :=
  ((ofRat_add ..).trans (congr (congrArg _ (ofRat_mul ..)) (ofRat_mul ..))).symm

theorem sum_perm {us vs : List (Vec K)} (h : us.Perm vs) : us.sum = vs.sum :=
  h.foldr_eq' (fun _ _ _ _ _ => by by_coordinates) 0

theorem sum_append (us vs : List (Vec K)) : (us ++ vs).sum = us.sum + vs.sum := by
  induction us with
  | nil => rw [List.nil_append, List.sum_nil]; by_coordinates
  | cons u us ih => rw [List.cons_append, List.sum_cons, List.sum_cons, ih]; by_coordinates

end Vec
end Moser
