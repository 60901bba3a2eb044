theorem odd_sum : 1 + 3 = 2 * 2 := rfl
