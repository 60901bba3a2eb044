/-!
# Ordered fields and their planes

Core Lean has no real numbers. Everything here is stated over any ordered field instead.
-/

namespace Moser
open Lean.Grind Std

/-- A linearly ordered field. This only bundles the classes of core Lean: it adds no law. -/
class OrderedField (K : Type) extends
  Field K, LE K, LT K, LawfulOrderLT K, IsLinearOrder K, OrderedRing K

instance : OrderedField Rat := {}

attribute [scoped instance] Semiring.natCast Ring.intCast

variable {K : Type} [OrderedField K]

/-- A rational number as an element of `K`. -/
def ofRat (q : Rat) : K := q.num / q.den

/-- A point or a vector of the plane. -/
@[ext] structure Vec (K : Type) where
  x : K
  y : K

namespace Vec

instance : Zero (Vec K) := ⟨⟨0, 0⟩⟩
instance : Add (Vec K) := ⟨fun u v => ⟨u.x + v.x, u.y + v.y⟩⟩
instance : Sub (Vec K) := ⟨fun u v => ⟨u.x - v.x, u.y - v.y⟩⟩
instance : Neg (Vec K) := ⟨fun v => ⟨-v.x, -v.y⟩⟩
instance : SMul K (Vec K) := ⟨fun a v => ⟨a * v.x, a * v.y⟩⟩

def dot (u v : Vec K) : K := u.x * v.x + u.y * v.y

/-- Positive when `v` is less than a half turn anticlockwise of `u`. -/
def cross (u v : Vec K) : K := u.x * v.y - u.y * v.x

/-- The square of the Euclidean norm. -/
def normSq (v : Vec K) : K := v.x * v.x + v.y * v.y

end Vec
end Moser
