namespace Outer

noncomputable section

section Named

theorem inside : 1 = 1 := rfl

end Named

theorem between : 1 = 1 := inside

end

end Outer

theorem outside : 1 = 1 := Outer.between
