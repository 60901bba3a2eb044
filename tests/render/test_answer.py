"""Text for people: the answer first, one line a claim, one message a cause."""

import csv
import io
import json
from dataclasses import replace

import pytest

from audit import build_report
from audit.claims.status import Status
from audit.gate.verdict import Verdict
from audit.pipeline.explanation import Explanation
from audit.render import csv as csv_format
from audit.render import html, latex, markdown, report_json, table
from audit.render.gate import gate_json, gate_text
from audit.render.why import why_json, why_text
from audit.support.findings import Finding
from tests.render.reports import Parsed, claim, formal_report, large_report, sample_report
from tests.samples import blueprint, node

OBJECTED = """
    claims:
      a:
        objection: {note: The second case is missing., check: "checks.py:shown"}
"""


def many_findings(count, rules):
    remedy = "a long remedy " * 20
    return [
        Finding(f"rule-{n % rules}", "error", f"fault {n} " * 50, "A.lean", n + 1, 1, None, remedy)
        for n in range(count)
    ]


def explanation(report, label):
    chain = report.chain(report.by_label[label])
    return Explanation(label, chain[0].overall, chain, None, (), report, report.kernel_notes)


def test_the_verdict_opens_and_the_command_closes():
    lines = table.render(sample_report()).splitlines()
    assert lines[2].startswith("The main theorem, `thm:main`, is prose")
    assert lines[-1] == "  audit report --kernel"
    rows = [line.split() for line in lines if line.startswith(("1.", "2."))]
    assert rows == [
        ["1.1", "lem:square", "kernel", "kernel", "sq_pos"],
        ["1.10", "lem:bound", "tainted", "tainted", "Sq.bound"],
        ["2.1", "thm:main", "prose", "tainted", "stale:", "Sq.main", "+1"],
    ]


@pytest.mark.parametrize("size", [1, 30, 400])
@pytest.mark.parametrize("rules", [1, 40])
def test_the_table_takes_a_line_a_claim_and_seventy(size, rules):
    report = replace(large_report(size), findings=tuple(many_findings(2000, rules)))
    text = table.render(report)
    assert len(text.splitlines()) <= size + 70
    assert f"--verbose shows {2000 - text.count('A.lean:'):,} more findings" in text
    assert len(json.loads(report_json.render(report))["findings"]) == 2000


def test_many_definitions_do_not_crowd_out_the_claims():
    report = sample_report()
    sound = [claim(f"def:{n}", is_definition=True) for n in range(100)]
    holed = [claim(f"holed:{n}", Status.TAINTED, is_definition=True) for n in range(2)]
    rows = (*sound, *holed, *report.claims)
    report = replace(report, claims=rows, findings=tuple(many_findings(2000, 40)))
    text = table.render(report)
    assert len(text.splitlines()) <= 70
    assert all(part in text for part in ("holed:1", "lem:square", "shows 100 more definitions"))
    assert "def:99" in table.render(report, verbose=True)


def test_a_long_path_breaks_at_a_slash():
    finding = Finding("rule", "note", "See " + "Folder/" * 15 + "File.lean")
    lines = table.render(replace(sample_report(), findings=(finding,))).splitlines()
    assert [line.strip()[-7:] for line in lines if "Folder" in line] == ["Folder/", "le.lean"]


def test_our_own_report_is_short_and_verbose_has_the_detail(repository):
    report = build_report(repository)
    brief, whole = table.render(report), table.render(report, width=10_000, verbose=True)
    assert len(brief.splitlines()) <= len(report.claims) + 70
    notes = [item.note for claim in report.claims for item in claim.evidence if item.note]
    assert notes
    assert all(note in whole and note not in brief for note in notes)


@pytest.mark.parametrize("rules", [1, 40])
def test_the_gate_takes_at_most_300_lines(write, rules):
    root = write({"A.lean": "sorry\n" * 3000})
    findings = [*many_findings(3000, rules), Finding("last", "error", "the only one", "A.lean", 1)]
    verdict = Verdict(findings, files=1, root=root)
    text = gate_text(verdict, root)
    assert len(text.splitlines()) <= 300
    assert all(f"error[{finding.rule}]" in text for finding in findings)
    assert gate_text(verdict, root, verbose=True).count("error[") == 3001
    assert len(json.loads(gate_json(verdict))["findings"]) == 3001


@pytest.mark.parametrize("renderer", [table, markdown])
def test_one_sorry_under_thirty_claims_is_one_message(write, renderer):
    lean = "theorem gap : 1 = 2 := sorry\n"
    lean += "".join(f"theorem t{n} : 1 = 2 := gap\n" for n in range(30))
    nodes = (node(f"lem:{n}", f"t{n}") for n in range(30))
    report = build_report(write({**blueprint(*nodes), "T.lean": lean}))
    text = renderer.render(report)
    assert text.count("leanok-tainted") == 1
    assert "29 more with the same cause" in text
    assert "30 claims" in next(line for line in text.splitlines() if "`gap` blocks" in line)
    assert renderer.render(report, verbose=True).count("leanok-tainted") == 30


@pytest.mark.parametrize("renderer", [table, markdown, html, latex, csv_format, report_json])
def test_an_objection_is_in_every_format(renderer):
    text = renderer.render(formal_report())
    assert "The second case is missing." in text
    assert "objection" in text


def test_a_hollow_statement_is_named_beside_its_status(write):
    root = write({**blueprint(node("a", "t")), "T.lean": "theorem t : True := trivial"})
    text = table.render(build_report(root))
    assert "may mislead: see the warnings (hollow)" in " ".join(text.split())
    assert "scanned  hollow; t" in text


def test_a_passing_check_of_an_objection_raises_no_status(write, report, audit):
    write({"audit.yaml": OBJECTED, "checks.py": "def shown():\n    return True\n"})
    result = report("--trust")
    objection = result.claims["a"]["objection"]
    assert (objection["check"]["status"], result.claims["a"]["evidence"]) == ("tested", [])
    assert (result.statuses["a"], result.rules, result.code) == ("open", ["objection"], 0)
    assert "warning[objection]" in audit("why", "a").stdout


@pytest.mark.parametrize("renderer", [table, markdown, html, latex])
def test_the_formal_route_and_the_notes_of_the_run_are_told(renderer):
    text = " ".join(renderer.render(formal_report()).split()).lower()
    assert "takes another way" in text
    assert "not needed for the main theorem" in text
    assert "the dependencies were not replayed." in text
    assert "read these 2 definitions, 3 lines" in text


def test_the_statement_and_its_sources_are_shown_in_order():
    report = formal_report()
    why = why_text(explanation(report, "thm:main"))
    for text in (why, markdown.render(report), Parsed(html.render(report)).text):
        parts = ("theorem main : ∀ (n : Nat), Tidy n", "def Even n :=", "def Tidy n := Even n")
        places = [text.index(part) for part in parts]
        assert places == sorted(places)
    assert "its Lean proof uses: lem:real" in why
    assert "not replayed" in why


def test_why_names_the_holes_and_the_conditions():
    text = why_text(explanation(formal_report(), "lem:later"))
    assert "gap blocks 1 claim (sorry, Other.lean:8)" in text
    assert "conditional on Apart" in text


def test_the_machine_formats_have_what_lean_found():
    report = formal_report()
    document = json.loads(report_json.render(report))
    main = document["claims"][-1]
    assert (main["lean_uses"], main["bypasses"]) == (["lem:real"], ["lem:written"])
    assert main["evidence"][0]["reading"] == ["Even", "Tidy"]
    assert main["evidence"][0]["reading_lines"] == 3
    assert [each["name"] for each in document["definitions"]] == ["Even", "Apart", "Tidy"]
    assert document["holes"][0]["blocks"] == ["lem:later"]
    assert json.loads(why_json(explanation(report, "thm:main")))["chain"] == [main]
    rows = csv.DictReader(io.StringIO(csv_format.render(report)))
    assert [row["not_needed"] for row in rows] == ["false", "true", "true", "false"]
