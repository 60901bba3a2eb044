import Moser.Algebra

/-!
# Whether a weighted sum of rational vectors is shorter than 1

The kernel is about a hundred times as fast on `Nat.add` and `List.rec` as on `Rat`. So amounts and
coordinates are scaled to naturals once, and every sum is taken over those. Nothing is rounded.
-/

namespace Moser
open Lean.Grind

variable {α : Type} {K : Type} [OrderedField K]

/-- The sum of `f` over a list. -/
noncomputable def total (f : α → Nat) (list : List α) : Nat :=
  list.rec 0 fun a _ rest => Nat.add (f a) rest

/-- A common denominator of `f` over a list. -/
noncomputable def denominator (f : α → Rat) (list : List α) : Nat :=
  list.rec 1 fun a _ rest => Nat.lcm (f a).den rest

/-- `List.all`, at a fraction of the cost. -/
noncomputable def every (list : List α) (test : α → Bool) : Bool :=
  list.rec true fun a _ rest => (test a).rec false rest

/-- `(q + shift) * unit`, where that is a natural number. -/
noncomputable def scaled (shift unit : Nat) (q : Rat) : Nat :=
  let whole := Nat.mul shift q.den
  Nat.mul (q.num.rec (Nat.add whole) fun n => Nat.sub whole n.succ) (Nat.div unit q.den)

noncomputable def isScalable (shift unit : Nat) (q : Rat) : Bool :=
  (Nat.beq (Nat.mod unit q.den) 0).rec false
    (q.num.rec (fun _ => true) fun n => Nat.ble n.succ (Nat.mul shift q.den))

/-- `(x - offset)² + (y - offset)² < radius²`, with no subtraction. -/
def isInside (x y offset radius : Nat) : Bool :=
  let twice := Nat.mul 2 offset
  Nat.ble (Nat.succ (Nat.add (Nat.add (Nat.mul x x) (Nat.mul y y)) (Nat.mul twice offset)))
    (Nat.add (Nat.mul radius radius) (Nat.mul twice (Nat.add x y)))

/-- Amounts count in `1 / mass`. Coordinates count in `1 / unit`, from `-2`. -/
noncomputable def isShort (mass unit : Nat) (amount : α → Rat) (vector : α → Vec Rat)
    (list : List α) : Bool :=
  isInside
    (total (fun a => Nat.mul (scaled 0 mass (amount a)) (scaled 2 unit (vector a).x)) list)
    (total (fun a => Nat.mul (scaled 0 mass (amount a)) (scaled 2 unit (vector a).y)) list)
    (Nat.mul (Nat.mul 2 unit) (total (fun a => scaled 0 mass (amount a)) list))
    (Nat.mul mass unit)

@[simp] theorem every_eq_all (list : List α) (test : α → Bool) :
    every list test = list.all test := by
  induction list with
  | nil => rfl
  | cons a list ih =>
    show ((test a).rec false (every list test) : Bool) = _
    rw [ih, List.all_cons]
    cases test a <;> rfl

private theorem scaled_eq {shift unit : Nat} {q : Rat} (h : isScalable shift unit q) :
    ∃ top bottom : Nat, scaled shift unit q = top * bottom ∧ bottom * q.den = unit ∧
      (top : Int) = q.num + (shift * q.den : Nat) := by
  unfold isScalable at h
  cases divides : Nat.beq (Nat.mod unit q.den) 0 <;> rw [divides] at h
  · contradiction
  refine ⟨_, _, rfl,
    Nat.div_mul_cancel (Nat.dvd_of_mod_eq_zero (Nat.eq_of_beq_eq_true divides)), ?_⟩
  generalize q.num = num at h
  cases num with
  | ofNat n => show ((shift * q.den + n : Nat) : Int) = (n : Int) + _; omega
  | negSucc n =>
    have : n + 1 ≤ shift * q.den := Nat.le_of_ble_eq_true h
    show ((shift * q.den - (n + 1) : Nat) : Int) = _
    omega

theorem scaled_cast {shift unit : Nat} {q : Rat} (h : isScalable shift unit q) :
    (scaled shift unit q : K) = (ofRat q + shift) * unit := by
  obtain ⟨top, bottom, product, rfl, sum⟩ := scaled_eq h
  have sum := congrArg (Int.cast (R := K)) sum
  rw [Ring.intCast_add, Ring.intCast_natCast, Ring.intCast_natCast, ← ofRat_mul_den] at sum
  simp only [product, Semiring.natCast_mul, sum]
  generalize (bottom : K) = a, (q.den : K) = b, (shift : K) = c
  clear h product sum
  grind

private theorem total_cast {mass unit : Nat} {amount coordinate : α → Rat}
    (amounts : ∀ a, isScalable 0 mass (amount a))
    (coordinates : ∀ a, isScalable 2 unit (coordinate a)) (list : List α) :
    (total (fun a => Nat.mul (scaled 0 mass (amount a)) (scaled 2 unit (coordinate a))) list : K) =
      mass * unit * (list.map fun a => (ofRat (amount a) : K) * ofRat (coordinate a)).sum +
        2 * unit * total (fun a => scaled 0 mass (amount a)) list := by
  have cons (f : α → Nat) (a l) : total f (a :: l) = f a + total f l := rfl
  have nil (f : α → Nat) : total f [] = 0 := rfl
  induction list with
  | nil => simp only [nil, Semiring.natCast_zero, List.map_nil, List.sum_nil]; grind
  | cons a list ih =>
    simp only [cons, Semiring.natCast_add, ih, List.map_cons, List.sum_cons]
    simp only [Nat.mul_eq, Semiring.natCast_mul, scaled_cast (amounts a),
      scaled_cast (coordinates a), Semiring.natCast_zero, ← Semiring.ofNat_eq_natCast 2]
    clear ih cons nil amounts coordinates
    generalize (mass : K) = m, (unit : K) = u, (total _ list : K) = t
    grind

theorem isShort_sound {mass unit : Nat} {amount : α → Rat} {vector : α → Vec Rat} {list : List α}
    (amounts : ∀ a, isScalable 0 mass (amount a))
    (vectors : ∀ a, isScalable 2 unit (vector a).x ∧ isScalable 2 unit (vector a).y)
    (short : isShort mass unit amount vector list) :
    (list.map fun a => (ofRat (amount a) : K) • ((vector a).cast : Vec K)).sum.normSq < 1 := by
  have sum : (list.map fun a => (ofRat (amount a) : K) • ((vector a).cast : Vec K)).sum =
      ⟨(list.map fun a => (ofRat (amount a) : K) * ofRat (vector a).x).sum,
        (list.map fun a => (ofRat (amount a) : K) * ofRat (vector a).y).sum⟩ := by
    clear short
    induction list with
    | nil => rfl
    | cons a list ih => rw [List.map_cons, List.sum_cons, ih]; rfl
  have hx := total_cast (K := K) amounts (fun a => (vectors a).1) list
  have hy := total_cast (K := K) amounts (fun a => (vectors a).2) list
  have inside := OrderedRing.natCast_lt_natCast_of_lt (R := K) _ _ (Nat.le_of_ble_eq_true short)
  simp only [Nat.add_eq, Nat.mul_eq] at inside hx hy
  simp only [Semiring.natCast_add, Semiring.natCast_mul, hx, hy,
    ← Semiring.ofNat_eq_natCast 2] at inside
  rw [sum, Vec.normSq]
  clear sum hx hy short amounts vectors
  generalize (mass : K) = m, (unit : K) = u, (total _ list : K) = t,
    (list.map fun a => (ofRat (amount a) : K) * ofRat (vector a).x).sum = x,
    (list.map fun a => (ofRat (amount a) : K) * ofRat (vector a).y).sum = y at *
  apply Classical.byContradiction
  intro long
  have := OrderedRing.mul_nonneg (mul_self_nonneg (m * u)) (b := x * x + y * y - 1) (by grind)
  grind

end Moser
