namespace Sample

def double (n : Nat) : Nat := n + n

theorem double_zero : double 0 = 0 := rfl

theorem unfinished (n : Nat) : double n = 2 * n := by
  sorry

theorem direct : double 1 = 2 * 1 := unfinished 1

structure Box where
  size : Nat

theorem Box.small (b : Box) : b.size ≤ 3 := sorry

def pack (n : Nat) := Box.mk n

-- Only the elaborator knows that `.small` is `Box.small`: `pack` has no written type.
theorem by_type : (pack 1).size ≤ 3 := (pack 1).small

private theorem hidden : double 2 = 4 := by decide

end Sample
