import Moser.Inner

/-!
# The paper's scalar facts

Each figure is derived from `p = 766`, `q = 197` and the constants that the paper chooses.
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K]

/-! ## The triangle -/

def p : Rat := 766
def q : Rat := 197
def radicand : Rat := p ^ 2 + q ^ 2
def area : Rat := p * q / radicand

theorem triangle :
    radicand = 625565 ∧ area = 150902 / 625565 ∧ rho = 2 * area ∧
    kappa = (p ^ 2 - q ^ 2) / radicand ∧ chi = 2 * q ^ 2 / radicand ∧ rho ^ 2 + kappa ^ 2 = 1 ∧
    kappa / rho = 547947 / 301804 ∧ kappa / rho + q / p = 1 / rho ∧ q / p < kappa / rho ∧
    5 / 12 < rho := by
  decide +kernel

/-! ## The enclosures -/

theorem root_margins :
    radicand - rootLow ^ 2 = 265631 / 250000 ∧ rootHigh ^ 2 - radicand = 519329 / 10 ^ 6 := by
  decide +kernel

/-- The largest half-angle parameter that occurs, `t* = q / (root + p)`, is below `tHat`. -/
theorem tStar_lt_tHat {root : K} (isRoot : IsRoot root) : 197 / (root + 766) < ofRat tHat := by
  have above := isRoot.bounds.1
  simp only [rootLow, tHat, ofRat_div, ofRat_ofNat] at *
  clear isRoot
  have positive := Field.IsOrdered.inv_pos_iff.2 (show 0 < root + 766 by grind)
  have unit := Field.mul_inv_cancel (a := root + 766) (by grind)
  have gap := OrderedRing.mul_pos (a := 1000 * root - 790926) (by grind) positive
  rw [Field.div_eq_mul_inv 197]
  generalize (root + 766)⁻¹ = i at *
  have : (1000 * root - 790926) * i = 1000 - 1556926 * i := by grind
  rw [this] at gap
  clear this unit above
  grind

/-! ## The threshold and the area -/

/-- `B*`: two sources of weight 1 and two of weight `mu`. -/
def supportMass : Rat := rho * (2 + 2 * Inner.mu)

/-- The length `D` below which no path escapes. -/
def threshold : Rat := supportMass / Inner.radius

theorem supportMass_eq : supportMass = 10259298823 / 9774453125 := by decide +kernel

theorem threshold_eq : threshold = 82074390584 / 84861020075 ∧ threshold < 1 := by decide +kernel

theorem target_margin : target - threshold = 2568807751 / 339444080300000 := by decide +kernel

theorem cover_area :
    area / threshold ^ 2 = 11511821678274125 / 44639604443512928 ∧
    64471 / 250000 - area / threshold ^ 2 = 282406824420693 / 697493819429889500000 := by
  decide +kernel

/-! ## The margins of the one-sided exclusion -/

def dualX : Rat := 483585 / 10 ^ 6
def dualP : Rat := 875291 / 10 ^ 6
def dualQ : Rat := 2 * dualX / rho - 2 * dualP
def dualA : Rat := 9672 / 10000

theorem duals_short :
    dualX ^ 2 + dualP ^ 2 < 1 ∧ dualX ^ 2 + (2 * q / p * dualX - dualP) ^ 2 < 1 ∧
    (2 * dualX) ^ 2 + dualQ ^ 2 < 1 ∧ dualA ^ 2 * (1 + (q / p) ^ 2) < 1 := by
  decide +kernel

theorem one_sided_margins :
    dualQ = 38347525561 / 150902000000 ∧ 0 < dualP - q / p * dualX ∧
    0 < 2 + dualA * (q / p - kappa / rho) ∧
    2 * dualX - threshold = 2568807751 / 339444080300000 ∧
    dualA - threshold = 159401627 / 4243051003750 ∧
    5 / 12 * (1 / rho - 2) = 36595 / 1207216 ∧
    1 - (1 + 5 / 12 * (1 / rho - 2)) * threshold = 597327047 / 169722040150 := by
  decide +kernel

end Moser
