import Rules

theorem slow : Slow := fun xs => ⟨xs, rfl, Nat.le_refl _⟩
