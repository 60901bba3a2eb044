import Moser.Path.Inner
import Moser.Path.Outer
import Moser.Path.Standardise

/-!
# The bound for polygonal paths

An escaping polygonal path is long: `finite_bound`. The proof runs through these files.

| File | What it does |
|---|---|
| `Linear`, `Extremum`, `Orient` | Algebra, finite maxima, and the sides of a line. |
| `Exposed`, `Untangle`, `Standardise` | Shorten the path until it does not cross itself. |
| `Row`, `Standard`, `Contact` | Bound supports from below by escape, and from above by length. |
| `Sweep`, `Frame` | Turn it so that it touches a floor, a ceiling and the floor again. |
| `Chain` | Find in what order it can meet the left side of its hull. |
| `Inner` | Settle the case in which both anchors are inner. |
| `Tilt`, `Half`, `Valley`, `Admitted` | In the other cases, find an order that the cells cover. |
| `Weights`, `Outer` | Apply the cells. |
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K] [HasSqrt K] {ι : Type} {root L r : K}

/-- The four cases of a frame: each anchor is inner or has a delimiter. -/
private theorem Frame.bound (f : Frame ι L r) (isRoot : IsRoot root)
    (one : ∀ t : K, InRange t → oneFamily.Certified root [t])
    (two : ∀ tR tL : K, InRange tR → InRange tL → twoFamily.Certified root [tR, tL]) :
    (2 + 2 * ofRat Inner.mu) * r ≤ ofRat Inner.tightRadius * L ∨ ofRat (target / rho) * r ≤ L := by
  by_cases left : f.IsInner <;> by_cases right : f.flip.IsInner
  · exact .inl (f.inner_bound isRoot left right)
  · exact .inr (f.one_delimiter isRoot one left right)
  · exact .inr (f.flip.one_delimiter isRoot one right (f.flip_flip.symm ▸ left))
  · exact .inr (f.two_delimiters isRoot two left right)

/-- A polygonal path that pairs to at least `r` with every row has a length of at least
`0.967163 * r / rho`, given what the cells prove. To escape the triangle is the case `r = rho`. -/
theorem finite_bound (isRoot : IsRoot root)
    (one : ∀ t : K, InRange t → oneFamily.Certified root [t])
    (two : ∀ tR tL : K, InRange tR → InRange tL → twoFamily.Certified root [tR, tL])
    {points : List (Vec K)} (escapes : Escapes root points r) :
    967163 / 1000000 * r ≤ ofRat rho * polygonLength points := by
  have ⟨_, ⟨p⟩⟩ := escapes.exists_standard isRoot
  have nonneg := p.length_nonneg
  have cases := p.exists_frame.imp_right fun ⟨f⟩ => f.bound isRoot one two
  clear isRoot one two escapes p
  simp only [Inner.mu, Inner.tightRadius, target, rho, ofRat_div, ofRat_ofNat] at cases ⊢
  grind only

end Moser
