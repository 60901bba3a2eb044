import Moser.Plane

/-!
# What the delimiter certificates claim

The finite part of `thm:one-delimiter` and `thm:two-delimiter` in arXiv:2609.04591. To know what
the theorems `Moser.oneDelimiter` and `Moser.twoDelimiter` say, read `Moser.Plane` and this file.
-/

namespace Moser
open List

variable {K : Type} [OrderedField K]

/-! ## Constants -/

/-- `root` is the positive square root of `766² + 197²`. -/
def IsRoot (root : K) : Prop := 0 < root ∧ root * root = 625565

def rho : Rat := 301804 / 625565
def kappa : Rat := 547947 / 625565
def chi : Rat := 77618 / 625565

/-- The length `R` that a calibration certifies. -/
def target : Rat := 96717 / 100000

/-- The half-angle parameters range over `[-tHat, tHat]`. -/
def tHat : Rat := 197000 / 1556926

/-! ## Rows -/

/-- The vectors of the source rows. -/
inductive Atom
  | d | m | P2 | Q3 | Z1 | Z2 | E1 | E2 | E3 | E4 | A_R | B_R | N_R | A_L | B_L | N_L
  deriving DecidableEq

/-- The four fixed rows, then the right and the left moving row. -/
def rows : List (List Atom) :=
  [[.P2, .Z2, .d], [.Q3, .d, .Z1], [.E1, .m, .E2], [.E3, .E4, .m],
   [.A_R, .B_R, .N_R], [.A_L, .N_L, .B_L]]

/-- `(C, S) / root`, where `C` and `S` are the cosine and sine of the half-angle parameter `t`. -/
def turn (root t : K) : Vec K :=
  ⟨(1 - t * t) / (1 + t * t) / root, 2 * t / (1 + t * t) / root⟩

/-- An atom's vector, given the `turn` of the right delimiter, `r`, and that of the left, `l`. -/
def Atom.vector (r l : Vec K) : Atom → Vec K
  | d => ⟨0, -1⟩
  | m => ⟨0, 1⟩
  | P2 => ⟨ofRat rho, ofRat chi⟩
  | Q3 => ⟨-ofRat rho, ofRat chi⟩
  | Z1 => ⟨ofRat rho, ofRat kappa⟩
  | Z2 => ⟨-ofRat rho, ofRat kappa⟩
  | E1 => ⟨ofRat rho, -ofRat chi⟩
  | E2 => ⟨-ofRat rho, -ofRat kappa⟩
  | E3 => ⟨-ofRat rho, -ofRat chi⟩
  | E4 => ⟨ofRat rho, -ofRat kappa⟩
  | A_R => ⟨-2 * 197 * r.x, -2 * 197 * r.y⟩
  | B_R => ⟨197 * r.x + 766 * r.y, 197 * r.y - 766 * r.x⟩
  | N_R => ⟨197 * r.x - 766 * r.y, 766 * r.x + 197 * r.y⟩
  | A_L => ⟨2 * 197 * l.x, -2 * 197 * l.y⟩
  | N_L => ⟨-197 * l.x + 766 * l.y, 766 * l.x + 197 * l.y⟩
  | B_L => ⟨-197 * l.x - 766 * l.y, -766 * l.x + 197 * l.y⟩

/-! ## Fans and their orders -/

/-- The marked contacts of a path with its convex hull. -/
inductive Label
  | F | B_L | E2 | E3 | A_R | Q3 | Z2 | W | X | M | U | V | Z1 | P2 | A_L | E1 | E4 | B_R | T
  deriving DecidableEq

/-- The outward direction at a contact. The two ends of the gaps `FT`, `UV` and `WX` share one. -/
def Label.atom : Label → Atom
  | F | T => .d
  | U | V => .N_R
  | W | X => .N_L
  | M => .m
  | P2 => .P2 | Q3 => .Q3 | Z1 => .Z1 | Z2 => .Z2
  | E1 => .E1 | E2 => .E2 | E3 => .E3 | E4 => .E4
  | A_R => .A_R | B_R => .B_R | A_L => .A_L | B_L => .B_L

structure Family where
  /-- How many moving rows it uses, each with one parameter. -/
  delimiters : Nat
  /-- The labels in cyclic order. -/
  fan : List Label
  /-- Each chain lists labels from earlier to later. -/
  chains : List (List Label)

def oneFamily : Family where
  delimiters := 1
  fan := [.F, .E2, .E3, .A_R, .Q3, .Z2, .M, .U, .V, .Z1, .P2, .E1, .E4, .B_R, .T]
  chains := [[.F, .M, .T, .Z1], [.F, .Z2, .T], [.F, .U, .T, .V]]

def twoFamily : Family where
  delimiters := 2
  fan := [.F, .B_L, .E2, .E3, .A_R, .Q3, .Z2, .W, .X, .M, .U, .V, .Z1, .P2, .A_L, .E1, .E4,
    .B_R, .T]
  chains := [[.Z2, .F, .M, .T, .Z1], [.F, .U, .T, .V], [.W, .F, .X, .T]]

/-- `Peels arc order`: `order` takes the labels of `arc` one by one, each from either end. -/
inductive Peels : List Label → List Label → Prop
  | done : Peels [] []
  | first {a arc order} : Peels arc order → Peels (a :: arc) (a :: order)
  | last {a arc order} : Peels arc order → Peels (arc ++ [a]) (a :: order)

/-- A deque order starts anywhere in the cyclic fan, and peels the arc that is left. -/
def IsDequeOrder (fan order : List Label) : Prop :=
  ∃ before a after rest,
    fan = before ++ a :: after ∧ order = a :: rest ∧ Peels (after ++ before) rest

/-- The deque orders in which no two labels come the other way round than in a chain. -/
def Family.Admits (family : Family) (order : List Label) : Prop :=
  IsDequeOrder family.fan order ∧
    order.Pairwise fun early late => ∀ chain ∈ family.chains, ¬ [late, early] <+ chain

/-! ## Calibrations and suffix sums -/

/-- A weight for each row, and the share of each gap's mass that sits at `F`, `U` and `W`. -/
structure Calibration where
  weights : List Rat
  atF : Rat
  atU : Rat
  atW : Rat := 0

structure Calibration.IsValid (family : Family) (c : Calibration) : Prop where
  length : c.weights.length = 4 + family.delimiters
  nonneg : ∀ weight ∈ c.weights, 0 ≤ weight
  total : c.weights.sum = target / rho
  shares : ∀ share ∈ [c.atF, c.atU, c.atW], 0 ≤ share ∧ share ≤ 1

def Calibration.share (c : Calibration) : Label → Rat
  | .F => c.atF | .T => 1 - c.atF
  | .U => c.atU | .V => 1 - c.atU
  | .W => c.atW | .X => 1 - c.atW
  | _ => 1

/-- A label's share of the weights of the rows that hold its atom. -/
def Calibration.amount (c : Calibration) (label : Label) : Rat :=
  c.share label * (zipWith (fun row w => if label.atom ∈ row then w else 0) rows c.weights).sum

/-- The vector mass at a label. The parameters `ts` are `[t_R]` or `[t_R, t_L]`. -/
def Calibration.mass (c : Calibration) (root : K) (ts : List K) (label : Label) : Vec K :=
  let turns := ts.map (turn root)
  (ofRat (c.amount label) : K) • label.atom.vector (turns.getD 0 0) (turns.getD 1 0)

/-- Each admissible order has a calibration whose suffix sums are all shorter than 1. -/
def Family.Certified (family : Family) (root : K) (ts : List K) : Prop :=
  ∀ order, family.Admits order → ∃ c : Calibration, c.IsValid family ∧
    ∀ suffix, suffix <:+ order → (suffix.map (c.mass root ts)).sum.normSq < 1

/-- The parameter lies in the whole signed range. -/
def InRange (t : K) : Prop := -ofRat tHat ≤ t ∧ t ≤ ofRat tHat

end Moser
