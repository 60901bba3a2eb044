"""The figures that the paper prints. Checks compare with them and compute nothing from them."""

from fractions import Fraction

from audit import Surd

_RADICAND = 625565


def _surd(coefficient: str, rational: str = "0") -> Surd:
    return Surd(Fraction(rational), Fraction(coefficient), _RADICAND)


FIGURES: dict[str, int | Fraction | Surd] = {
    "S": _RADICAND,
    "area(T)": Fraction(150902, 625565),
    "rho": Fraction(301804, 625565),
    "kappa": Fraction(547947, 625565),
    "chi": Fraction(77618, 625565),
    "A": Fraction(547947, 301804),
    "b": Fraction(197, 766),
    "B*": Fraction(10259298823, 9774453125),
    "R_hat": Fraction("1.08524"),
    "D": Fraction(82074390584, 84861020075),
    "area(T)/D^2": Fraction(11511821678274125, 44639604443512928),
    "area margin": Fraction(282406824420693, 697493819429889500000),
    # The inner ledger.
    "inner orders": 25,
    "states": 275,
    "distinct norms": 13,
    "smallest margin": Fraction(2404020037, 488722656250000),
    # The one-sided exclusion.
    "height factor": Fraction(5, 12),
    "Q": Fraction(38347525561, 150902000000),
    "2X - D": Fraction(2568807751, 339444080300000),
    "a - D": Fraction(159401627, 4243051003750),
    "tail coefficient": Fraction(36595, 1207216),
    "tail margin": Fraction(597327047, 169722040150),
    # The delimiter ledgers.
    "lower root margin": Fraction(265631, 250000),
    "upper root margin": Fraction(519329, 10**6),
    "t_hat": Fraction(197000, 1556926),
    "R - D": Fraction(2568807751, 339444080300000),
    "one-delimiter orders": 512,
    "two-delimiter orders": 4096,
    "bound on W1": Fraction("0.99999999"),
    "bound on W2": Fraction("0.999938"),
    # The marked-Z value.
    "1 - 9t^2": Fraction(186388846789, 625565**2),
    "Q_Z": Surd(3127825, -4, 186388846789) / 5432472,
    "marked root margin": Fraction(3984171, 100),
    "bound on Q_Z": Fraction("0.257878"),
    # The endpoint ledger, which only the Lean listing has.
    "1 - alpha": Fraction(18729, 25000),
    "suffix from P2": Fraction(1170329283249057, 4694048000000000),
    "suffix from V": Fraction(91084554778489789323376697481, 91085654416 * 10**18),
    "suffix from E4": Fraction(85203803876321218326994787481, 91085654416 * 10**18),
    "suffix from T": Fraction(22771329899948337610927247481, 22771413604 * 10**18),
    "smallest slack": Fraction(83704051662389072752519, 22771413604 * 10**18),
}

DECIMALS = {
    "beta in degrees": "75.5772223320",
    "D": "0.9671624323094728",
    "area(T)/D^2": "0.257883595112076188",
    "Q_Z": "0.25787781610863537955",
}

_LEFT_HALF = (
    _surd("2161681/78195625000"),
    _surd("2161681/39097812500"),
    _surd("83892677929/12229111538281250"),
    _surd("0", "1127417054285365682771879/956263019930613769531250000"),
    _surd("2161681/78195625000"),
)
CROSS_PRODUCTS = (*_LEFT_HALF, _surd("0", "330745192776/391331569225"), *reversed(_LEFT_HALF))

_SHARED = "561543345068596258/3825052079722455078125"
NORMS = (
    (_surd("4202659/19548906250", "15745406729/15625000000"), 90),
    (
        _surd(
            "1123086690137192516/3825052079722455078125",
            "904160125381283376899831241/956263019930613769531250000",
        ),
        25,
    ),
    (_surd(_SHARED, "970110685862755896431081241/956263019930613769531250000"), 50),
    (_surd("0", "1"), 10),
    (_surd(_SHARED, "1013937269245224338708663349/3825052079722455078125000000"), 10),
    (_surd(_SHARED, "251147460776720642524831241/956263019930613769531250000"), 10),
    (_surd("326201986262/6114555769140625", "500176947085377/1954890625000000"), 10),
    (_surd("326201986262/6114555769140625", "611063489745761/2443613281250000"), 10),
    (_surd("0", "500176947085377/1954890625000000"), 10),
    (_surd("0", "155236/625565"), 10),
    (_surd("0", "64738089866910276208663349/3825052079722455078125000000"), 10),
    (_surd("0", "120406729/15625000000"), 20),
    (_surd("0", "4672864745761/2443613281250000"), 10),
)
"""The table of squared norms, each with its multiplicity."""
