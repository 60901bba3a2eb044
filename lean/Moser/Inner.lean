import Moser.Enclosure

/-!
# The twelve vectors of the inner case

With `s = 766 / root` and `c = 197 / root`, each vector is affine in `1 / root`. So the norm of a
sum is bounded by its values at the two rational bounds on the root: `Inner.normSq_sum_lt`.
-/

namespace Moser.Inner
open List Lean.Grind

variable {K : Type} [OrderedField K]

def mu : Rat := 10973 / 125000
def radius : Rat := 27131 / 25000

inductive Name | d | P1 | P2 | P3 | P4 | Z1 | Z2 | Q1 | Q2 | Q3 | Q4
  deriving DecidableEq

/-- The vectors of the four sources, from the sine and cosine of the base angle. -/
def vector (s c : K) (name : Name) : Vec K :=
  let p1 : Vec K := (ofRat mu : K) • (⟨c, -s⟩ : Vec K)
  let p2 : Vec K := (2 * c) • (⟨s, c⟩ : Vec K)
  let p3 : Vec K := (2 * c * ofRat mu) • (⟨s * s - c * c, 2 * s * c⟩ : Vec K)
  let p4 : Vec K := (ofRat mu : K) • (⟨c * (3 - 4 * c * c), s * (4 * s * s - 3)⟩ : Vec K)
  let z : Vec K := ⟨2 * s * c, s * s - c * c⟩
  match name with
  | .d => ⟨0, -1⟩
  | .P1 => p1 | .P2 => p2 | .P3 => p3 | .P4 => p4 | .Z1 => z
  | .Z2 => z.mirror | .Q1 => p4.mirror | .Q2 => p3.mirror | .Q3 => p2.mirror | .Q4 => p1.mirror

/-- `vector`, with `w` for `1 / root` and each `w * w` replaced by `1 / 625565`. -/
def reduced (w : K) (name : Name) : Vec K :=
  let m := w * ofRat mu
  let p1 : Vec K := ⟨m * 197, m * -766⟩
  let p2 : Vec K := ⟨ofRat rho, ofRat chi⟩
  let p3 : Vec K := ⟨m * (394 * ofRat kappa), m * (394 * ofRat rho)⟩
  let p4 : Vec K := ⟨m * (197 * (3 - 2 * ofRat chi)), m * (766 * (1 - 2 * ofRat chi))⟩
  let z : Vec K := ⟨ofRat rho, ofRat kappa⟩
  match name with
  | .d => ⟨0, -1⟩
  | .P1 => p1 | .P2 => p2 | .P3 => p3 | .P4 => p4 | .Z1 => z
  | .Z2 => z.mirror | .Q1 => p4.mirror | .Q2 => p3.mirror | .Q3 => p2.mirror | .Q4 => p1.mirror

theorem vector_eq {root : K} (isRoot : IsRoot root) :
    vector (766 / root) (197 / root) = reduced root⁻¹ := by
  have square : root⁻¹ * root⁻¹ = (625565 : K)⁻¹ := by rw [← Field.inv_mul, isRoot.2]
  have unit : (625565 : K) * 625565⁻¹ = 1 := by clear square isRoot; grind
  funext name
  simp only [vector, reduced, rho, kappa, chi, ofRat_div, ofRat_ofNat]
  simp only [Field.div_eq_mul_inv]
  clear isRoot
  generalize root⁻¹ = w, (625565 : K)⁻¹ = i at *
  cases name <;> simp only [Vec.mirror] <;> by_coordinates

theorem affine_reduced (name : Name) : Affine fun v : Vec K => reduced v.x name := by
  intro s u v
  cases name <;> simp only [reduced, Vec.mirror] <;> by_coordinates

theorem reduced_cast (w : Rat) (name : Name) :
    ((reduced w name).cast : Vec K) = reduced (ofRat w) name := by
  cases name <;> simp [reduced, Vec.mirror, Vec.cast]

/-- A bound on a sum of the vectors holds if it does at both bounds on the root, in rationals. -/
theorem normSq_sum_lt {root : K} (isRoot : IsRoot root) {names : List Name} {bound : Rat}
    (atBounds : ∀ r ∈ [rootLow, rootHigh], (names.map (reduced r⁻¹)).sum.normSq < bound) :
    (names.map (vector (766 / root) (197 / root))).sum.normSq < ofRat bound := by
  have atBound (r : Rat) (listed : r ∈ [rootLow, rootHigh]) :
      (names.map (reduced (ofRat r : K)⁻¹)).sum.normSq < ofRat bound := by
    have short := ofRat_lt (K := K) (atBounds r listed)
    rw [← Vec.normSq_cast, Vec.cast_sum] at short
    simpa only [reduced_cast, ofRat_inv] using short
  have between := ((Affine.sum affine_reduced names).convex_disc (ofRat bound)).at_root
    isRoot ⟨1, 0⟩
  simp only [Vec.smul_x, Semiring.mul_one] at between
  rw [vector_eq isRoot]
  exact between (atBound _ (by simp)) (atBound _ (by simp))

end Moser.Inner
