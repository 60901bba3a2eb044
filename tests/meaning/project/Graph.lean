axiom postulate : ∀ n : Nat, n * 0 = 0
theorem wide (n : Nat) : n ≤ n * n := sorry
theorem narrow (n : Nat) : n ≤ n + n := sorry

theorem base (n : Nat) : n + 0 = n := rfl
theorem spare (n : Nat) : 0 + n = n := Nat.zero_add n
theorem helper (n : Nat) : n = n + 0 := (base n).symm
theorem middle (n : Nat) : n ≤ n + 0 := Nat.le_of_eq (helper n)
theorem top (n : Nat) : n < n + 0 + 1 := Nat.lt_succ_of_le (middle n)

theorem waits (n : Nat) : n ≤ n * n := wide n
theorem waitsTwice (n : Nat) : n ≤ n * n ∧ n ≤ n + n ∧ n * 0 = 0 := ⟨waits n, narrow n, postulate n⟩
