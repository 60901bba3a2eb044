import Moser.Enclosure

/-!
# The ledger of the 25 inner orders

`lem:exact-ledger`, from the vectors themselves. With `s = 766 / root` and `c = 197 / root`, each
vector is affine in `1 / root`. So each norm is bounded by its values at the two bounds on the root.
-/

namespace Moser.Inner
open List Lean.Grind

variable {K : Type} [OrderedField K]

/-! ## The statement -/

def mu : Rat := 10973 / 125000
def radius : Rat := 27131 / 25000

inductive Name | d | P1 | P2 | P3 | P4 | Z1 | Z2 | Q1 | Q2 | Q3 | Q4

def mirror (v : Vec K) : Vec K := ⟨-v.x, v.y⟩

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
  | .Z2 => mirror z | .Q1 => mirror p4 | .Q2 => mirror p3 | .Q3 => mirror p2 | .Q4 => mirror p1

/-- The first `k` of the right block, and all but the first `l` of the left, cross the gap. -/
def order (k l : Nat) : List Name :=
  let right : List Name := [.P1, .P2, .P3, .P4]
  let left : List Name := [.Q1, .Q2, .Q3, .Q4]
  (right.take k).reverse ++ [.d] ++ right.drop k ++ [.Z1, .Z2] ++
    left.take l ++ [.d] ++ (left.drop l).reverse

/-! ## The proof -/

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
  | .Z2 => mirror z | .Q1 => mirror p4 | .Q2 => mirror p3 | .Q3 => mirror p2 | .Q4 => mirror p1

theorem vector_eq {root : K} (isRoot : IsRoot root) :
    vector (766 / root) (197 / root) = reduced root⁻¹ := by
  have square : root⁻¹ * root⁻¹ = (625565 : K)⁻¹ := by rw [← Field.inv_mul, isRoot.2]
  have unit : (625565 : K) * 625565⁻¹ = 1 := by clear square isRoot; grind
  funext name
  simp only [vector, reduced, rho, kappa, chi, ofRat_div, ofRat_ofNat]
  simp only [Field.div_eq_mul_inv]
  clear isRoot
  generalize root⁻¹ = w, (625565 : K)⁻¹ = i at *
  cases name <;> simp only [mirror] <;> by_coordinates

theorem affine_reduced (name : Name) : Affine fun v : Vec K => reduced v.x name := by
  intro s u v
  cases name <;> simp only [reduced, mirror] <;> by_coordinates

theorem reduced_cast (w : Rat) (name : Name) :
    ((reduced w name).cast : Vec K) = reduced (ofRat w) name := by
  cases name <;> simp [reduced, mirror, Vec.cast]

private theorem at_bounds : ∀ w ∈ [rootLow⁻¹, rootHigh⁻¹], ∀ k < 5, ∀ l < 5, ∀ i < 13,
    (((order k l).drop i).map (reduced w)).sum.normSq < radius * radius := by
  decide +kernel

/-- `lem:exact-ledger`: in each of the 25 orders, every suffix sum is shorter than `radius`. -/
theorem ledger {root : K} (isRoot : IsRoot root) (k l : Nat) (hk : k ≤ 4) (hl : l ≤ 4)
    (suffix : List Name) (isSuffix : suffix <:+ order k l) :
    (suffix.map (vector (766 / root) (197 / root))).sum.normSq < ofRat radius * ofRat radius := by
  have twelve : (order k l).length = 12 := by simp [order]; omega
  have atBound (r : Rat) (listed : r⁻¹ ∈ [rootLow⁻¹, rootHigh⁻¹]) :
      (suffix.map (reduced (ofRat r : K)⁻¹)).sum.normSq < ofRat radius * ofRat radius := by
    have bound := ofRat_lt (K := K)
      (at_bounds _ listed k (by omega) l (by omega) ((order k l).length - suffix.length) (by omega))
    rw [← suffix_iff_eq_drop.1 isSuffix, ← Vec.normSq_cast, Vec.cast_sum, ofRat_mul] at bound
    simpa only [reduced_cast, ofRat_inv] using bound
  have between := ((Affine.sum affine_reduced suffix).convex_disc
    (ofRat radius * ofRat radius)).at_root isRoot ⟨1, 0⟩
  simp only [Vec.smul_x, Semiring.mul_one] at between
  rw [vector_eq isRoot]
  exact between (atBound _ (by simp)) (atBound _ (by simp))

end Moser.Inner
