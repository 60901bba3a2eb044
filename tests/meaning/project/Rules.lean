/-!
# The rules

Each theorem's namespace is the rule that it must raise, or `Quiet` for a near miss.
-/

def Small (n : Nat) : Prop := n < 3
structure Tight (n : Nat) : Prop where
  low : 5 < n
  high : n < 2
structure Window where
  width : Nat
  wide : 5 < width

namespace Vacuous
theorem plain (n : Nat) (h : n < 0) : n = 7 := by omega
theorem pair (x y : Int) (h : x < y) : y < x → x * x = 2 := by omega
theorem byDefinition (n : Nat) (h : Small n) (big : 9 < n) : n = 7 := by unfold Small at h; omega
theorem byStructure (n : Nat) (h : Tight n) : n = 7 := by cases h; omega
theorem byField (w : Window) (h : w.width = 1) : w.width = 2 := by have := w.wide; omega
theorem lists (xs : List Nat) (h : xs = []) (h' : 0 < xs.length) : xs = [1] := by simp_all
theorem noValue (i : Fin 0) : i.val = 3 := i.elim0
def Claim : Prop := ∀ n : Nat, n + 1 = 0 → n = 7
theorem hidden : Claim := fun _ _ => by omega
end Vacuous

opaque mystery : Nat → Nat
@[simp] theorem mystery_ne (n : Nat) : (mystery n = 0) = False := sorry

namespace Quiet
theorem satisfiable (n : Nat) (h : n < 1) : n = 0 := by omega
theorem refutation (n : Nat) (h : n < 0) : False := by omega
theorem negation (n : Nat) : ¬ Tight n := fun h => by cases h; omega
theorem refutedBySorry (n : Nat) (h : mystery n = 0) : mystery n < 1 := by omega
end Quiet

namespace AutoBound
theorem type (x : Real) : [x].length = 1 := rfl
theorem symbol (x : ℝ) : [x].length = 1 := rfl
theorem slip (count : Nat) (h : 0 < cuont) : 0 < count + cuont := by omega
theorem proposition (h : RiemannHypothesis ∧ 0 < 1) : RiemannHypothesis ∨ 1 < 0 := .inl h.1
section
variable (p : Polygon)
theorem inVariable : [p].length = 1 := rfl
end
def Paired (x : Reel) (xs : List Reel) : Prop := xs = [x, x]
theorem inDefinition : Paired 1 [1, 1] := rfl
end AutoBound

namespace Quiet
theorem ordinary (xs : List α) (h : xs.length = n₁) : xs.reverse.length = n₁ := by simp [h]
theorem declared {Real : Type} (x : Real) : [x].length = 1 := rfl
theorem quantified : ∀ {Real : Type} (x : Real), [x].length = 1 := fun _ => rfl
section
variable {Vertex : Type} [inst : Inhabited Vertex]
theorem sectionVariable : [(default : Vertex)].length = 1 := rfl
end
end Quiet

def Fair (_plan : List Nat) : Prop := True
def Bounded (_f : Nat → Nat) (n : Nat) : Prop := 0 ≤ n
def Goal (n : Nat) : Prop := mystery n = 4
def Assumption (n : Nat) : Prop := mystery n = 4
structure Setting where
  size : Nat
  main : mystery size = 4
structure Sketch where
  isOptimal : Prop
def Same (a b : Nat) : Prop := mystery a = mystery b

namespace Hollow
theorem plain : True := trivial
theorem witness (n : Nat) : ∃ _plan : List Nat, True := ⟨[n], trivial⟩
theorem named (n : Nat) : ∃ c, c = mystery n := ⟨_, rfl⟩
theorem definedTrue : ∃ plan, Fair plan := ⟨[], trivial⟩
theorem ignores (n : Nat) : Bounded mystery n := Nat.zero_le n
theorem circular (n : Nat) (h : mystery n = 4) : mystery n = 4 := h
theorem renamed (n : Nat) (h : Assumption n) : Goal n := h
theorem bundled (s : Setting) : mystery s.size = 4 := s.main
theorem standIn (s : Sketch) : [s].length = 1 := rfl
end Hollow

namespace Quiet
theorem inhabited : ∃ _w : Window, True := ⟨⟨6, by omega⟩, trivial⟩
theorem proofExists : ∃ _h : 1 < 2, True := ⟨by omega, trivial⟩
theorem reflexive (a : Nat) : Same a a := rfl
theorem symmetric (a b : Nat) (h : Same a b) : Same b a := h.symm
theorem fixedPoint : ∃ c : Nat, c = c * c := ⟨0, rfl⟩
end Quiet

namespace OwnInstance
section
local instance anyOrder : LT Nat := ⟨fun _ _ => True⟩
theorem order (n : Nat) : n + 1 < n := trivial
def Above (a b : Nat) : Prop := b < a
end
theorem inDefinition (n : Nat) : Above n (n + 1) := trivial
section
local instance oddSum : Add Int := ⟨fun a _ => a⟩
theorem nested (x : Int) : x + 1 = x := rfl
end
theorem inline (n : Nat) : letI : LE Nat := ⟨fun _ _ => True⟩; n + 1 ≤ n := trivial
end OwnInstance

structure Point where
  x : Nat
instance : LT Point := ⟨fun p q => p.x < q.x⟩
def Point.id (p : Point) : Point := p

namespace Quiet
theorem ownType : (⟨0⟩ : Point) < ⟨1⟩ := Nat.zero_lt_one
section
local instance sameOrder : LT Nat := ⟨Nat.lt⟩
theorem sameInstance (n : Nat) : n < n + 1 := Nat.lt_succ_self n
end
theorem dotted (p : Point) : p.id.x = p.x := rfl
end Quiet

namespace ShadowedName
def Nat.gcd (a _b : Nat) : Nat := a
theorem qualified : Nat.gcd 4 6 = 4 := rfl
def max (a b : Nat) : Nat := a + b
theorem exported : max 1 1 = 2 := rfl
end ShadowedName

def Conjecture : Prop := ∀ n, mystery n < n + 5
def Admitted : Prop := ∀ n, 0 < mystery (n + 1) + mystery n * 3 - 8
theorem admitted : Admitted := sorry
def Settled : Prop := ∀ xs : List Nat, ∃ ys, ys ++ ys = xs ++ xs ∧ ys.length ≤ xs.length
theorem settled : Settled := fun xs => ⟨xs, rfl, Nat.le_refl _⟩
def limit : Nat := 10
class Postulates : Prop where
  bound : mystery 0 < 3

namespace Conditional
theorem plain (h : Conjecture) : mystery 0 < 5 := h 0
theorem conjunct (n : Nat) (h : 0 < n ∧ Conjecture) : mystery 0 < 5 := h.2 0
theorem onSorry (_h : Admitted) : limit = 10 := rfl
theorem byClass [Postulates] : mystery 0 < 4 := Nat.lt_succ_of_lt Postulates.bound
end Conditional

namespace Quiet
theorem proved (_h : Settled) : limit = 10 := rfl
theorem decidable (_h : 0 < limit) : limit = 10 := rfl
theorem notClosed (n : Nat) (h : Small n) : n < 4 := Nat.lt_succ_of_lt h
end Quiet

def Slow : Prop := ∀ xs : List Nat, ∃ ys, ys ++ ys = xs ++ xs ∧ xs.length ≤ ys.length
def AllSmall (xs : List Nat) : Prop := ∀ x ∈ xs, Small x
def Below (a b : Nat) : Prop := Small a → Small b

namespace Quiet
theorem provedDownstream (_h : Slow) : limit = 10 := rfl
theorem baseCase : AllSmall [] := nofun
theorem belowItself (a : Nat) : Below a a := id
theorem habit (h : env < levels) (level : Nat) : env < levels + level := by omega
end Quiet

inductive Never
inductive Anything : Nat → Prop
  | intro (n : Nat) : Anything n
structure Outline where
  size : Nat
  isMinimal : True
def accepts (_plan : List Nat) (n : Nat) : Bool := n == 3
def Constants.tolerance : Nat := 3
inductive Colour | red | green

namespace Vacuous
theorem inConclusion : ∃ c : Nat, 0 < c ∧ ∀ n : Nat, n + c < n → n = 7 := ⟨1, by omega, by omega⟩
theorem everyNumber (c : Nat) (h : ∀ n : Nat, c < n * n) : c = 7 := by have := h 0; omega
theorem emptyType (x : Never) : mystery 0 = 7 := nomatch x
end Vacuous

namespace AutoBound
theorem unopened (h : tolerance < 2) : tolerance < 1 + 1 + 1 := by omega
theorem constructor (c : Colour) (h : c = red) : [c] = [red] := by rw [h]
end AutoBound

namespace Hollow
theorem emptyPart : ∃ c : Nat, 0 < c ∧ True := ⟨1, by omega, trivial⟩
theorem turned (a b : Nat) (h : mystery a > mystery b) : mystery b < mystery a := h
theorem byConstructor : Anything 3 := .intro 3
theorem trueField (o : Outline) : [o].length = 1 := rfl
theorem decision : accepts [] 3 = true := rfl
end Hollow

namespace Quiet
theorem denied : ∃ c : Nat, 0 < c ∧ ∀ n : Nat, n + c < n → False := ⟨1, by omega, by omega⟩
theorem everyNumber (c : Nat) (h : ∀ n : Nat, c ≤ n * n) : c = 0 := by have := h 0; omega
theorem halfAssumed (n : Nat) (h : 0 < n) : 0 < n ∧ n ≠ 0 := by omega
theorem flag (h : useHash = true) : (!useHash) = false := by simp [h]
theorem otherType (xs : List tolerance) : xs.reverse.length = xs.length := by simp
end Quiet
