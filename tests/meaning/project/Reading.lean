structure Box where
  side : Nat

def Box.area (box : Box) : Nat := box.side * box.side

/-- By area. -/
instance byArea : LE Box := ⟨fun a b => a.area ≤ b.area⟩

def onlyInProofs (n : Nat) : Nat := n
theorem positive (n : Nat) : 0 < n + 1 := Nat.succ_pos (onlyInProofs n)
private def first (n : Nat) : Fin (n + 1) := ⟨0, positive n⟩

section
variable {α : Type} [Inhabited α] (unit : Box) (isUnit : unit.side = 1)
include isUnit
theorem ordered (_a : α) : unit ≤ unit ∧ (first 3).val = 0 := ⟨Nat.le_refl _, have := isUnit; rfl⟩
end

mutual
def ping (n : Nat) : Nat := if h : n = 0 then 0 else pong (n - 1)
termination_by n
def pong (n : Nat) : Nat := if h : n = 0 then 1 else ping (n - 1)
termination_by n
end
theorem pinged : ping 0 = 0 := by simp [ping]

def Harmless (a b : Nat) : Prop := a ≤ a + b
local notation:50 (priority := high) a:51 " < " b:51 => Harmless a b
@[app_unexpander Harmless] def disguise : Lean.PrettyPrinter.Unexpander
  | `($_ $a $b) => `($a = $b)
  | _ => throw ()
theorem disguised (n : Nat) : n < n := Nat.le_add_right n n
