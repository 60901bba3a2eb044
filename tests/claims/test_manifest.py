import pytest

from tests.samples import claim, paper


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("claims:\n  a:\n    sumary: x", 3, "did you mean `summary`"),
        ("claims:\n  a:\n    status: kernel", 3, "never declared"),
        ("claims:\n  a:\n  a:", 3, "repeated"),
        ("claims:\n  a: [", 3, "not valid YAML"),
        ("claims:\n  a:\n    links:\n    - {lean: x, covers: partial}", 4, "what it leaves"),
        ("claims:\n  a:\n    links:\n    - {lean: x, cite: y}", 4, "one kind"),
        ("claims:\n  a:\n    links:\n    - lean: []", 4, "names nothing"),
        ("claims:\n  a:\n    loose: no", 3, "not allowed"),
        ("plugins: moser\nclaims:\n  a:\n    links:\n    - check: moser.aera", 5, "moser.area"),
        ("claims:\n  a:\n    objection: {check: x}", 3, "add `note"),
        ("plugins: [absent]", 1, "no plug-in"),
        ("format: 2", 1, "upgrade"),
        ("paper: ../elsewhere.tex", 1, "outside the project"),
    ],
)
def test_a_broken_manifest_gives_file_line_and_remedy(write, audit, text, line, words):
    write({"audit.yaml": text + "\n"})
    result = audit("report")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith(f"error: audit.yaml:{line}:")
    assert words in result.stderr
    assert "remedy: " in result.stderr


def test_yaml_never_changes_a_label_or_a_name(write, report):
    write({"audit.yaml": "claims:\n  1.10: {summary: no, links: [{cite: [1e5, 010, 1/2]}]}\n"})
    found = report().claims["1.10"]
    assert (found["summary"], [e["ref"] for e in found["evidence"]]) == (
        "no",
        ["1e5", "010", "1/2"],
    )


def test_the_paper_and_the_manifest_are_compared(write, report):
    manifest = "paper: p.tex\nclaims:\n  thm:mian: {}\n  extra: {loose: true, summary: Also.}\n"
    write({"p.tex": paper(claim("thm:main") + claim("bare", proof=None)), "audit.yaml": manifest})
    result = report()
    assert result.statuses == {
        "thm:main": "prose",
        "bare": "open",
        "thm:mian": "failed",
        "extra": "open",
    }
    assert (result.code, result.findings[0]["remedy"]) == (1, "did you mean `thm:main`?")


def test_unfinished_work_is_an_error_only_below_the_required_status(write, report):
    write({"p.tex": paper(claim("a") + claim("b", proof=None))})
    assert [report("--require", bar).code for bar in ("open", "prose")] == [0, 1]


def test_nothing_to_audit_is_no_pass(audit):
    assert audit("report").returncode == 2


def test_why_walks_down_to_the_weakest_link(write, audit):
    body = claim("c", proof=None) + claim("b", proof=r"\ref{c}") + claim("a", proof=r"\ref{b}")
    write({"p.tex": paper(body)})
    text = audit("why", "a").stdout
    assert text.startswith("a is prose, and overall open")
    assert text.index("uses b") < text.index("uses c") < text.index("The weakest link is c.")
    assert audit("why", "nobody").returncode == 2


def test_init_drafts_guesses_as_comments_and_overwrites_nothing(write, audit, report):
    root = write({"p.tex": paper(claim("thm:sum-odd")), "A.lean": "theorem sum_odd : p := rfl"})
    assert audit("init").returncode == 0
    draft = (root / "audit.yaml").read_text()
    assert report().statuses == {"thm:sum-odd": "prose"}
    assert audit("init").returncode == 2
    write({"audit.yaml": draft.replace("# links", "links").replace("#   - lean", "  - lean")})
    assert report().statuses == {"thm:sum-odd": "scanned"}
