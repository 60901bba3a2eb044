from fractions import Fraction

from audit import Outcome


def harmonic() -> Outcome:
    total = sum(Fraction(1, n) for n in range(1, 13))
    return Outcome(total == Fraction(86021, 27720), "summed in fractions", {"sum": total})
