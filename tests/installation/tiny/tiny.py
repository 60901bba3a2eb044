from fractions import Fraction

from audit import Context, Outcome, Plugin


def harmonic(context: Context) -> Outcome:
    total = sum(Fraction(1, n) for n in range(1, 13))
    return Outcome(total > 3, "the first twelve terms sum to more than 3", {"H12": total})


plugin = Plugin(checks={"harmonic": harmonic})
