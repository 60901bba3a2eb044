import Moser.Disc
import Moser.Enclosure
import Moser.Orders
import Moser.Tiling

/-!
# The cell checker and its soundness

`Cell.check` is a Boolean for the kernel to evaluate. `Cell.sound` says what `true` means.
-/

namespace Moser
open List

variable {K : Type} [OrderedField K]

structure Cell where
  box : Box
  calibrations : List Calibration

def labels : List Label :=
  [.F, .B_L, .E2, .E3, .A_R, .Q3, .Z2, .W, .X, .M, .U, .V, .Z1, .P2, .A_L, .E1, .E4, .B_R, .T]

/-- The corners around the parameter at this index. An absent parameter has the turn `0`. -/
def Box.polygon (box : Box) (index : Nat) : List (Vec Rat) := (box.map corners).getD index [0]

/-- Each label's direction, at a corner for the right delimiter and one for the left. -/
def direction (r l : Vec Rat) (label : Label) : Vec Rat := label.atom.vector r l

/-- `Calibration.amount` with the rows looked up beforehand. -/
def Calibration.load (c : Calibration) (label : Label) : Rat :=
  let w (row : Nat) := c.weights.getD row 0
  match label with
  | .P2 | .Z2 => w 0 | .Q3 | .Z1 => w 1 | .E1 | .E2 => w 2 | .E3 | .E4 => w 3
  | .A_R | .B_R => w 4 | .A_L | .B_L => w 5
  | .M => w 2 + w 3
  | .F | .T => c.share label * (w 0 + w 1)
  | .U | .V => c.share label * w 4
  | .W | .X => c.share label * w 5

noncomputable def massUnit (c : Calibration) : Nat := denominator c.load labels

/-- A common denominator of all the directions. A product costs less than the least one would. -/
def lengthUnit (r l : Vec Rat) : Nat := rho.den * r.x.den * r.y.den * l.x.den * l.y.den

instance (family : Family) (c : Calibration) : Decidable (c.IsValid family) :=
  decidable_of_iff (_ ∧ _ ∧ _ ∧ _)
    ⟨fun ⟨a, b, c, d⟩ => ⟨a, b, c, d⟩, fun h => And.intro h.1 (And.intro h.2 (And.intro h.3 h.4))⟩

noncomputable def Box.atCorners (box : Box) (test : Vec Rat → Vec Rat → Bool) : Bool :=
  every (box.polygon 0) fun r => every (box.polygon 1) (test r)

/-- Whether the calibration's sum over the arc is shorter than 1 at every corner of the box. -/
noncomputable def Calibration.fits (c : Calibration) (box : Box) (arc : List Label) : Bool :=
  box.atCorners fun r l => isShort (massUnit c) (lengthUnit r l) c.load (direction r l) arc

/-- One bit for each calibration that passes the test. -/
noncomputable def bits (test : Calibration → Bool) (cs : List Calibration) : Nat :=
  cs.rec 0 fun c _ rest => Nat.add (Nat.mul 2 rest) ((test c).rec 0 1)

noncomputable def Cell.check (cell : Cell) {family : Family} (plans : family.Plans) : Bool :=
  cell.box.all (fun range => 0 < 1 + range.1 * range.2) &&
  cell.calibrations.all (fun c =>
    c.IsValid family && every labels fun label => isScalable 0 (massUnit c) (c.load label)) &&
  cell.box.atCorners (fun r l => every labels fun label =>
    isScalable 2 (lengthUnit r l) (direction r l label).x &&
      isScalable 2 (lengthUnit r l) (direction r l label).y) &&
  plans.areCovered fun arc => bits (·.fits cell.box arc) cell.calibrations

private theorem mem_labels (label : Label) : label ∈ labels := by cases label <;> decide

private theorem bits_sound {test : Calibration → Bool} {cs : List Calibration} {i : Nat}
    (bit : (bits test cs).testBit i) : ∃ c, cs[i]? = some c ∧ test c := by
  induction cs generalizing i with
  | nil => simp [bits] at bit
  | cons c rest ih =>
    have small := (test c).toNat_le
    rw [show bits test (c :: rest) = 2 * bits test rest + (test c).toNat by
      show 2 * bits test rest + ((test c).rec 0 1 : Nat) = _
      cases test c <;> rfl] at bit
    cases i with
    | zero => cases passes : test c <;> simp_all
    | succ i =>
      rw [Nat.testBit_succ, show (2 * bits test rest + (test c).toNat) / 2 = bits test rest by
        omega] at bit
      exact ih bit

private theorem load_eq_amount (c : Calibration) (label : Label) :
    c.load label = c.amount label := by
  have cons (row : List Atom) (rows) (ws : List Rat) :
      (zipWith (fun row w => if label.atom ∈ row then w else 0) (row :: rows) ws).sum =
        (if label.atom ∈ row then ws.getD 0 0 else 0) +
          (zipWith (fun row w => if label.atom ∈ row then w else 0) rows ws.tail).sum := by
    cases ws <;> simp [Rat.add_zero]
  have next (ws : List Rat) (i : Nat) : ws.tail.getD i 0 = ws.getD (i + 1) 0 := by cases ws <;> rfl
  simp only [Calibration.amount, rows, cons, next, zipWith_nil_left, sum_nil]
  clear cons next
  cases label <;> simp +decide only [Calibration.load, Calibration.share, ↓reduceIte, Rat.add_zero,
    Rat.zero_add, Rat.one_mul]

private theorem direction_cast (r l : Vec Rat) (label : Label) :
    ((direction r l label).cast : Vec K) = label.atom.vector r.cast l.cast := by
  unfold direction
  cases label.atom <;> simp [Atom.vector, Vec.cast]

private theorem affine_vector (atom : Atom) (other : Vec K) :
    Affine (atom.vector · other) ∧ Affine (atom.vector other ·) := by
  constructor <;> intro s u v <;> cases atom <;> simp only [Atom.vector] <;> by_coordinates

private theorem Convex.of_polygon {P : Vec K → Prop} (convex : Convex P) {root : K} {ts : List K}
    {box : Box} (isRoot : IsRoot root) (short : ∀ range ∈ box, 0 < 1 + range.1 * range.2)
    (inside : InBox ts box) (index : Nat)
    (atCorners : ∀ corner ∈ box.polygon index, P corner.cast) :
    P ((ts.map (turn root)).getD index 0) := by
  induction ts generalizing box index with
  | nil =>
    match box, inside with
    | [], _ => simpa [Box.polygon, Vec.cast_zero] using atCorners
  | cons t ts ih =>
    match box, inside, index with
    | range :: _, ⟨above, below, _⟩, 0 =>
      exact convex.of_corners isRoot (short range mem_cons_self) above below atCorners
    | _ :: box, ⟨_, _, rest⟩, index + 1 =>
      exact ih (box := box) (fun _ h => short _ (mem_cons_of_mem _ h)) rest index atCorners

/-- **Soundness.** If the checker says `true`, then for every parameter in the box and every
admissible order, some valid calibration has all suffix norms below 1. -/
theorem Cell.sound {cell : Cell} {family : Family} (plans : family.Plans)
    (checked : cell.check plans = true) : family.HoldsOn cell.box := by
  intro K _ root ts isRoot inside order admitted
  simp only [Cell.check, Box.atCorners, every_eq_all, Bool.and_eq_true, all_eq_true,
    decide_eq_true_eq] at checked
  obtain ⟨⟨⟨short, valid⟩, scalable⟩, covered⟩ := checked
  obtain ⟨i, fitting⟩ := plans.sound covered admitted
  obtain ⟨_, _, bit⟩ := fitting [] nil_suffix
  obtain ⟨c, chosen, _⟩ := bits_sound bit
  obtain ⟨isValid, amounts⟩ := valid c (mem_of_getElem? chosen)
  refine ⟨c, isValid, fun suffix isSuffix => ?_⟩
  obtain ⟨arc, same, bit⟩ := fitting suffix isSuffix
  obtain ⟨c', chosen', fits⟩ := bits_sound bit
  obtain rfl : c = c' := Option.some.inj (chosen.symm.trans chosen')
  simp only [Calibration.fits, Box.atCorners, every_eq_all, all_eq_true] at fits
  rw [Vec.sum_perm (same.map _)]
  have inRight (l : Vec K) := (Affine.sum (fun label : Label =>
    (affine_vector label.atom l).1.smul (ofRat (c.amount label))) arc).convex_disc 1
  have inLeft (r : Vec K) := (Affine.sum (fun label : Label =>
    (affine_vector label.atom r).2.smul (ofRat (c.amount label))) arc).convex_disc 1
  refine (inRight _).of_polygon isRoot short inside 0 fun r isRight => ?_
  refine (inLeft _).of_polygon isRoot short inside 1 fun l isLeft => ?_
  simpa only [direction_cast, load_eq_amount] using isShort_sound (K := K)
    (fun a => amounts a (mem_labels a))
    (fun a => scalable r isRight l isLeft a (mem_labels a)) (fits r isRight l isLeft)

end Moser
