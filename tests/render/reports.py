"""Reports for the tests of the written formats."""

import random
from fractions import Fraction
from html import escape
from html.parser import HTMLParser

from audit.claims.conclusion import conclude
from audit.claims.grading import with_overall
from audit.claims.model import (
    Claim,
    Definition,
    Evidence,
    Hole,
    LeanStatement,
    Meaning,
    Objection,
    Origin,
    Report,
    Step,
)
from audit.claims.numbers import NumberAudit, NumberEntry
from audit.claims.status import Status
from audit.paper import Label, Macro, Paper, read_paper
from audit.plugin import Figure
from audit.support.exact import Surd
from audit.support.findings import Finding

# Each means something to one of the formats. None names a host that exists.
AWKWARD_TEXTS = [
    "<script>document.title='ran'</script><img src=x onerror=document.title='ran'>",
    "\"'></title></style></script></svg></math></table><b id=injected>&amp;<!--",
    "[link](javascript:void(0)) ![image](x.png) <https://x.invalid> www.x.invalid a@x.invalid",
    "# a | b \\| c `code` ``more`` **bold** _slanted_ ~~gone~~ @someone #12 :smile: \\",
    "1. first\n\n- second\n> third\n```\n---\n===",
    '=1+2;=3+4,"@SUM(A1)"\r\n-5\t+6',
    "\\input{secret} \\end{longtable} } % $x^^5cinput & #1 ~ \\\\ [3pt] {{ 7 * 7 }}",
    "\x1b[31mred\x00 \u202eesrever \ud800",
]


def claim(label, status=Status.PROSE, kind="lemma", **fields):
    return Claim(label, kind, status, status, **fields)


def report_of(*claims, title="Sums of squares", findings=(), **fields):
    return Report(title, with_overall(claims), tuple(findings), **fields)


def paper_with(macros=None, labels=None):
    """`Paper` has many fields, of which the renderers read two."""
    empty = dict.fromkeys(Paper._fields, ())
    return Paper(**empty | {"title": None, "macros": macros or {}, "labels": labels or {}})


def paper_from(folder, preamble):
    path = folder / "paper.tex"
    path.write_text(f"\\documentclass{{article}}{preamble}\\begin{{document}}\\end{{document}}")
    return read_paper(path, folder)


def sample_report():
    square = LeanStatement(
        "Sq.lean", 3, "theorem sq_pos (x : ℝ) (h₀ : x ≠ 0) : 0 < x ^ 2", ("h₀ : x ≠ 0",)
    )
    values = {"ratio": Fraction(2, 3), "root": Surd(1, 1, 2), "count": 275}
    descent = (Step("Sq.bound", "Sq.lean", 9), Step("Sq.helper", "Sq.lean", 7))
    return report_of(
        claim(
            "lem:square",
            Status.KERNEL,
            number="1.1",
            title="Positivity over $\\RR$",
            text="If $x \\in \\RR$ is not zero then \\[ \\frac{x^2}{2} > 0. \\]",
            file="paper.tex",
            line=10,
            evidence=(Evidence("lean", "sq_pos", Status.KERNEL, lean=square),),
        ),
        claim(
            "lem:bound",
            Status.TAINTED,
            number="1.10",
            summary="A bound in the manner of Poincaré.",
            uses=("lem:square",),
            evidence=(
                Evidence("lean", "Sq.bound", Status.TAINTED, "rests on sorry", chain=descent),
            ),
        ),
        claim(
            "thm:main",
            kind="theorem",
            number="2.1",
            text="By \\cref{lem:square} the sum is positive.",
            uses=("lem:bound",),
            evidence=(
                Evidence(
                    "python", "sq.sum", Status.EXACT, "", "partial", "Small n only.", values=values
                ),
                Evidence("lean", "Sq.main", Status.SCANNED, link=1, stale=True),
            ),
        ),
        claim("count", Status.EXACT, kind="claim", loose=True, summary="There are 275 cases."),
        findings=[
            Finding(
                "hollow", "warning", "It concludes True.", "Sq.lean", 20, 1, "Sq.main", "State it."
            )
        ],
        summary=("Machine-checked: 1 of 3 claims.",),
        main=("thm:main",),
        paper=paper_with(
            {"RR": Macro(0, "\\mathbb R")},
            {"lem:square": Label("lemma", "1.1", "paper.tex", 10, "lem:square")},
        ),
        numbers=NumberAudit([NumberEntry("0.66766", "paper.tex", 30, 1, "wrong", "ratio")]),
        figures=(Figure("Cells", "One cell.", svg_of('<rect width="40" height="20"/>')),),
    )


def formal_report():
    """As after a kernel run: the main theorem is proved another way, and one lemma has a hole."""
    even = Definition("Even", "def", "Defs.lean", 3, 2, "def Even n :=\n  2 ∣ n", "Dvd.dvd 2 n")
    tidy = Definition("Tidy", "def", "Defs.lean", 6, 1, "def Tidy n := Even n", "Even n")
    apart = Definition("Apart", "def", "Other.lean", 1, 1, "def Apart := 1 < 2", "LT.lt 1 2")

    def proved(label, name, *reading, status=Status.KERNEL, conditions=(), **fields):
        meaning = Meaning(f"theorem {name} : ∀ (n : Nat), Tidy n", reading, conditions)
        origin = Origin("manifest", "audit.yaml", 4)
        item = Evidence("lean", name, status, meaning=meaning, origin=origin)
        return claim(label, status, evidence=(item,), **fields)

    objection = Objection("The second case is missing.")
    warning = f"an objection to `lem:written`: {objection.note}"
    report = report_of(
        proved("lem:real", "real", even, lean_uses=()),
        claim("lem:written", objection=objection),
        proved(
            "lem:later", "later", apart, status=Status.TAINTED, conditions=("Apart",), lean_uses=()
        ),
        proved("thm:main", "main", even, tidy, uses=("lem:written",), lean_uses=("lem:real",)),
        findings=[Finding("objection", "warning", warning, "audit.yaml", 9, cause="lem:written")],
        main=("thm:main",),
        kernel="Lean 4.33.0",
        kernel_notes=("The dependencies were not replayed.",),
        holes=(Hole("gap", "sorry", "Other.lean", 8, ("lem:later",)),),
    )
    return conclude(report)


def svg_of(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">{content}</svg>'


def report_saying(text):
    """A report with the text in every field that the audited project can fill."""
    lean = LeanStatement(text, 1, text, (text,))
    details = {"values": {text: 1}, "lean": lean, "chain": (Step(text, text, 1),)}
    definition = Definition(text, text, text, 1, 1, text, text)
    details |= {"origin": Origin(text, text, 1), "meaning": Meaning(text, (definition,), (text,))}
    item = Evidence("lean", text, Status.TAINTED, text, "partial", text, **details)
    fields = dict.fromkeys(("kind", "number", "summary", "file"), text)
    return report_of(
        claim(text, Status.OPEN, aliases=(text,), line=1, evidence=(item,), **fields),
        claim("other", uses=(text,), lean_uses=(text,), objection=Objection(text, item)),
        title=text,
        findings=[Finding("rule", "error", text, text, 1, 1, text, text)],
        summary=(text,),
        main=(text,),
        kernel=text,
        kernel_notes=(text,),
        holes=(Hole(text, "sorry", text, 1, (text,)),),
        numbers=NumberAudit([NumberEntry(text, text, 1, 1, "explained", text)]),
        figures=(Figure(text, text, svg_of(f"<text>{escape(text)}</text>")),),
    )


def large_report(size):
    """Chapters of claims that mostly use their near predecessors, as a blueprint's do."""
    chance = random.Random(size)

    def uses(position):
        reach = [chance.choice((8, 8, 40)) for _ in range(chance.randint(0, 3))]
        earlier = {position - chance.randint(1, back) for back in reach}
        return tuple(f"lem:step-{other}" for other in sorted(earlier) if other >= 0)

    statuses = list(Status)
    claims = [claim(f"lem:step-{n}", chance.choice(statuses), uses=uses(n)) for n in range(size)]
    return report_of(*claims, main=(claims[-1].label,))


class Parsed(HTMLParser):
    """The elements of some HTML, as (tag, attributes), and its text."""

    def __init__(self, html):
        super().__init__()
        self.elements = []
        self.text = ""
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    @property
    def tags(self):
        return [tag for tag, _ in self.elements]
