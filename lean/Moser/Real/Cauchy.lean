import Moser.Plane

/-!
# Cauchy sequences of rationals

One relation does all the work. `Below f g` compares every late term of `f` with every late term
of `g`. So `Below f f` says that `f` is a Cauchy sequence, and one lemma shows both that an
operation keeps Cauchy sequences and that it respects their limits.
-/

namespace Moser.Real
open Lean.Grind

variable {f g h k : Nat → Rat}

/-- `P m n` holds once both indices are large enough. -/
def Eventually (P : Nat → Nat → Prop) : Prop := ∃ N, ∀ m n, N ≤ m → N ≤ n → P m n

namespace Eventually
variable {P Q : Nat → Nat → Prop}

theorem and : Eventually P → Eventually Q → Eventually fun m n => P m n ∧ Q m n
  | ⟨M, p⟩, ⟨N, q⟩ =>
    ⟨M + N, fun m n _ _ => ⟨p m n (by omega) (by omega), q m n (by omega) (by omega)⟩⟩

theorem imp (p : Eventually P) (step : ∀ m n, P m n → Q m n) : Eventually Q :=
  Exists.imp (fun _ p m n hm hn => step m n (p m n hm hn)) p

theorem swap (p : Eventually P) : Eventually fun m n => P n m :=
  Exists.imp (fun _ p m n hm hn => p n m hn hm) p

theorem exists_diagonal : Eventually P → ∃ n, P n n
  | ⟨N, p⟩ => ⟨N, p N N N.le_refl N.le_refl⟩

/-- Two eventual relations meet at a common middle index. -/
theorem comp (p : Eventually P) (q : Eventually Q) : Eventually fun m n => ∃ i, P m i ∧ Q i n :=
  have ⟨N, both⟩ := p.and q
  ⟨N, fun m n hm hn => ⟨N, (both m N hm N.le_refl).1, (both N n N.le_refl hn).2⟩⟩

end Eventually

/-- The late terms of `f` exceed those of `g` by as little as one likes. -/
def Below (f g : Nat → Rat) : Prop := ∀ ε, 0 < ε → Eventually fun m n => f m ≤ g n + ε

theorem Below.trans (fg : Below f g) (gh : Below g h) : Below f h := fun ε _ =>
  ((fg (ε / 2) (by grind)).comp (gh (ε / 2) (by grind))).imp fun _ _ ⟨_, _, _⟩ => by grind

theorem Below.add (fg : Below f g) (hk : Below h k) :
    Below (fun n => f n + h n) (fun n => g n + k n) := fun ε _ =>
  ((fg (ε / 2) (by grind)).and (hk (ε / 2) (by grind))).imp fun _ _ _ => by grind

theorem Below.neg (fg : Below f g) : Below (fun n => -g n) (fun n => -f n) := fun ε pos =>
  (fg ε pos).swap.imp fun _ _ _ => by grind

theorem below_const {p q : Rat} : Below (fun _ => p) (fun _ => q) ↔ p ≤ q := by
  refine ⟨fun below => Classical.byContradiction fun _ => ?_, fun _ _ _ => ⟨0, by grind⟩⟩
  have ⟨_, _⟩ := (below ((p - q) / 2) (by grind)).exists_diagonal
  grind

/-- A Cauchy sequence is eventually bounded. -/
theorem Below.bounded (cauchy : Below f f) :
    ∃ B, 0 < B ∧ Eventually fun m _ => -B ≤ f m ∧ f m ≤ B := by
  have ⟨N, close⟩ := cauchy 1 (by decide)
  refine ⟨max (f N) (-f N) + 1, by grind, N, fun m _ late _ => ?_⟩
  have := close m N late N.le_refl
  have := close N m N.le_refl late
  clear close
  grind

/-- If one Cauchy sequence is not below another, a fixed gap parts their late terms. -/
theorem exists_gap (hf : Below f f) (hg : Below g g) (above : ¬ Below g f) :
    ∃ δ, 0 < δ ∧ Eventually fun m n => f m + δ ≤ g n := by
  have ⟨ε, pos, often⟩ : ∃ ε, 0 < ε ∧ ¬ Eventually fun m n => g m ≤ f n + ε := by
    simpa [Below] using above
  have ⟨N, close⟩ := (hf (ε / 3) (by grind)).and (hg (ε / 3) (by grind))
  refine ⟨ε / 3, by grind, N, fun m n hm hn => Classical.byContradiction fun _ => ?_⟩
  refine often ⟨N, fun i j hi hj => ?_⟩
  have := (close m j hm hj).1
  have := (close i n hi hn).2
  clear close
  grind

private theorem mul_le_of_bounds {a b A B : Rat} (ha : -A ≤ a ∧ a ≤ A) (hb : -B ≤ b ∧ b ≤ B) :
    a * b ≤ A * B := by
  have := Rat.mul_nonneg (a := A - a) (b := B + b) (by grind) (by grind)
  have := Rat.mul_nonneg (a := A + a) (b := B - b) (by grind) (by grind)
  grind

private theorem exists_mul_eq {ε B : Rat} (hε : 0 < ε) (hB : 0 < B) : ∃ δ, 0 < δ ∧ B * δ = ε :=
  ⟨ε * B⁻¹, Rat.mul_pos hε (Rat.inv_pos.2 hB), by grind⟩

theorem Below.mul (fg : Below f g) (gf : Below g f) (hk : Below h k) (kh : Below k h) :
    Below (fun n => f n * h n) (fun n => g n * k n) := by
  intro ε pos
  have ⟨A, _, boundG⟩ := (gf.trans fg).bounded
  have ⟨B, _, boundH⟩ := (hk.trans kh).bounded
  obtain ⟨δ, small, rfl⟩ := exists_mul_eq (B := A + B) pos (by grind)
  have closeFG := (fg δ small).and (gf δ small).swap
  have closeHK := (hk δ small).and (kh δ small).swap
  refine ((boundG.swap.and boundH).and (closeFG.and closeHK)).imp ?_
  intro m n ⟨⟨boundG, boundH⟩, _, _⟩
  have := mul_le_of_bounds (b := h m - k n) (B := δ) boundG (by grind)
  have := mul_le_of_bounds (b := f m - g n) (B := δ) boundH (by grind)
  grind

private theorem inv_le_inv_add {a b δ ε : Rat} (pos : 0 < δ) (ha : δ ≤ a) (hb : δ ≤ b) (hε : 0 < ε)
    (close : b ≤ a + δ * δ * ε) : a⁻¹ ≤ b⁻¹ + ε := by
  have aPos : 0 < a := by grind
  have bPos : 0 < b := by grind
  have product := mul_le_of_bounds (a := δ) (b := δ) (A := a) (B := b) (by grind) (by grind)
  have := Rat.mul_le_mul_of_nonneg_right product (Rat.le_of_lt hε)
  have left : a⁻¹ * (a * b) = b := by grind
  have right : (b⁻¹ + ε) * (a * b) = a + a * b * ε := by grind
  rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_right (Rat.mul_pos aPos bPos), left, right]
  clear left right
  grind

/-- The inverses of a Cauchy sequence that stays above some `δ > 0` are a Cauchy sequence. -/
theorem Below.inv {δ : Rat} (cauchy : Below f f) (pos : 0 < δ)
    (apart : Eventually fun _ n => δ ≤ f n) : Below (fun n => (f n)⁻¹) (fun n => (f n)⁻¹) :=
  fun _ hε =>
    have close := cauchy _ (Rat.mul_pos (Rat.mul_pos pos pos) hε)
    ((apart.swap.and apart).and close.swap).imp fun _ _ ⟨⟨hm, hn⟩, close⟩ =>
      inv_le_inv_add pos hm hn hε close

end Moser.Real
