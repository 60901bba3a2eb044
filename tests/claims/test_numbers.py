from fractions import Fraction

import pytest

from audit import Enclosure, Surd
from audit.claims.model import LeanStatement
from audit.evidence.numbers import audit_numbers
from audit.paper import read_paper
from tests.samples import paper

VALUES = {
    "ratio": Fraction(200003, 300000),
    "golden": (1 + Surd.sqrt(5)) / 2,
    "angle": Enclosure(Fraction("3.141592"), Fraction("3.141593")),
    "count": 1234567,
}
LEAN = {"t": LeanStatement("A.lean", 1, "theorem t : x < (9876543211 : ℝ) / 7 -- 55555", ())}


@pytest.mark.parametrize(
    ("latex", "state", "words"),
    [
        (r"\frac{200003}{300000}", "accounted", "ratio"),
        (r"\frac{400006}{600000}", "accounted", "ratio"),
        ("0.66667666", "accounted", "ratio"),
        ("0.66667667", "accounted", "ratio"),
        ("1.6180339887", "accounted", "golden"),
        ("3.14159", "accounted", "angle"),
        ("9876543211/7", "accounted", "`t`"),
        ("0.66667668", "wrong", "0.66667667"),
        ("1.6180393887", "wrong", "1.6180339887"),
        ("1.618033988512", "wrong", "1.6180339887"),
        (r"\frac{200003}{300001}", "wrong", "200003/300000"),
        ("1243567", "wrong", "1234567"),
        ("9876543212/7", "wrong", "9876543211/7"),
        (r"1.6181$ as in \cite{K}, $", "unaccounted", ""),
        ("3.14159265", "unaccounted", ""),
        ("55555", "unaccounted", ""),
        ("200003/300000^0", "wrong", "200003/300000"),
        ("12345/0", "unaccounted", ""),
        ("0.27524", "explained", "Theirs."),
    ],
)
def test_states(write, latex, state, words):
    root = write({"p.tex": paper(f"${latex}$")})
    result = audit_numbers(read_paper(root / "p.tex", root), VALUES, LEAN, {"0.27524": "Theirs."})
    (entry,) = result.entries
    assert (entry.state, words in (entry.by or "")) == (state, True)
    assert [f.line for f in result.findings if f.level == "error"] == [6] * (state == "wrong")
