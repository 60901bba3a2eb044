def oddSum : Nat → Nat
  | 0 => 0
  | n + 1 => oddSum n + (2 * n + 1)

theorem odd_sum (n : Nat) : oddSum n = n * n := by
  induction n with
  | zero => rfl
  | succ n ih => grind [oddSum]
