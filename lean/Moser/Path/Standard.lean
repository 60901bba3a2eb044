import Moser.Path.Linear
import Moser.Path.Orient
import Moser.Path.Row

/-!
# Standard paths

What the rest of the proof knows of a path: finitely many points, the time at which each is visited,
that it does not cross itself, and that it escapes. There is no list, so that turning the path,
reflecting it and running it backwards leave the indices alone.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K] {ι : Type} {L r : K}

private theorem orient_mirror (a b c : Vec K) :
    orient a.mirror b.mirror c.mirror = -orient a b c := by
  unfold orient Vec.mirror; coordinates; grind only

private theorem orient_rotate (u a b c : Vec K) :
    orient (u.rotate a) (u.rotate b) (u.rotate c) = u.normSq * orient a b c := by
  unfold orient Vec.rotate; coordinates; grind only

/-- A path of length at most `L` that does not cross itself, and pairs to at least `r` with every
row. It visits each `point` at its `time`, and its speed is at most 1. -/
structure Standard (ι : Type) (L r : K) where
  point : ι → Vec K
  time : ι → K
  finite : ∃ all : List ι, ∀ i, i ∈ all
  time_inj {i j} : time i = time j → i = j
  duration (i j) : time j - time i ≤ L
  speed {i j} : time i ≤ time j → (point j - point i).NormLe (time j - time i)
  /-- The line through two later points leaves two earlier ones on one side. -/
  past {a b c d} : time a < time c → time a < time d → time b < time c → time b < time d → c ≠ d →
    SameSide (point c) (point d) (point a) (point b)
  /-- The line through two earlier points leaves two later ones on one side. -/
  future {a b c d} : time a < time c → time a < time d → time b < time c → time b < time d → a ≠ b →
    SameSide (point a) (point b) (point c) (point d)
  escapes {v} : IsTurn v → ∃ a b c, r ≤ pairing v (point a) (point b) (point c)

namespace Standard

variable (p : Standard ι L r)

theorem time_lt {i j} (le : p.time i ≤ p.time j) (ne : i ≠ j) : p.time i < p.time j :=
  Std.lt_of_le_of_ne le (mt p.time_inj ne)

/-- The path run backwards. -/
def reverse : Standard ι L r where
  point := p.point
  time i := -p.time i
  finite := p.finite
  time_inj same := p.time_inj (by grind only)
  duration i j := by have := p.duration j i; grind only
  speed {i j} le := by
    rw [Vec.NormLe, Vec.normSq_sub_comm,
      show -p.time j - -p.time i = p.time i - p.time j by grind only]
    exact p.speed (neg_le_neg_iff.1 le)
  past ac ad bc bd := p.future (neg_lt_neg_iff.1 ac) (neg_lt_neg_iff.1 bc) (neg_lt_neg_iff.1 ad)
    (neg_lt_neg_iff.1 bd)
  future ac ad bc bd := p.past (neg_lt_neg_iff.1 ac) (neg_lt_neg_iff.1 bc) (neg_lt_neg_iff.1 ad)
    (neg_lt_neg_iff.1 bd)
  escapes := p.escapes

/-- The image under a map that keeps distances, sides and the set of rows. -/
def map (f : Vec K → Vec K) (distance : ∀ a b, (f a - f b).normSq = (a - b).normSq)
    (sides : ∀ {a b c d}, SameSide a b c d → SameSide (f a) (f b) (f c) (f d))
    (escapes : ∀ {v}, IsTurn v →
      ∃ a b c, r ≤ pairing v (f (p.point a)) (f (p.point b)) (f (p.point c))) : Standard ι L r :=
  { p with
    point i := f (p.point i)
    speed le := ⟨(p.speed le).1, Std.le_trans (Std.le_of_eq (distance ..)) (p.speed le).2⟩
    past ac ad bc bd ne := sides (p.past ac ad bc bd ne)
    future ac ad bc bd ne := sides (p.future ac ad bc bd ne)
    escapes }

/-- The path reflected in the vertical axis. -/
def mirror : Standard ι L r := by
  refine p.map Vec.mirror (fun a b => ?_) (fun same => ?_) fun {v} isTurn => ?_
  · unfold Vec.mirror; coordinates; grind only
  · simpa only [SameSide, orient_mirror] using same.neg
  · have ⟨a, b, c, far⟩ := p.escapes isTurn.mirror
    exact ⟨a, c, b, by rwa [pairing_mirror]⟩

/-- The path turned about the origin. -/
def rotate (u : Vec K) (unit : u.normSq = 1) : Standard ι L r := by
  refine p.map u.rotate (fun a b => ?_) (fun same => ?_) fun {v} isTurn => ?_
  · rw [← Semiring.one_mul (a - b).normSq, ← unit]
    clear unit
    unfold Vec.rotate; coordinates; grind only
  · simpa only [SameSide, orient_rotate, unit, Semiring.one_mul] using same
  · simpa only [pairing_rotate] using p.escapes (isTurn.unrotate unit)

end Standard
end Moser
