"""SARIF stays within what GitHub takes."""

import gzip
import json
from random import Random

from audit.gate.rules import RULES
from audit.gate.verdict import Verdict
from audit.render import sarif
from audit.support.findings import Finding


def run_of(findings):
    return json.loads(sarif.gate_sarif(Verdict(findings, files=1)))["runs"][0]


def test_too_many_results_are_cut_to_the_gravest_and_counted():
    notes = [Finding("unsafe", "note", "n", "A.lean", line) for line in range(1, 25_003)]
    run = run_of([*notes, Finding("sorry", "error", "grave", "Z.lean", 1)])
    assert (len(run["results"]), run["results"][-1]["level"]) == (25_000, "error")
    (invocation,) = run["invocations"]
    assert "3 of 25,003" in invocation["toolExecutionNotifications"][0]["message"]["text"]
    assert invocation["executionSuccessful"]


def test_a_log_that_compresses_badly_is_cut(monkeypatch):
    monkeypatch.setattr(sarif, "MAX_COMPRESSED_BYTES", 20_000)
    findings = [Finding("sorry", "error", Random(n).randbytes(500).hex(), "A") for n in range(99)]
    log = sarif.gate_sarif(Verdict(findings, files=1))
    assert 10_000 < len(gzip.compress(log.encode())) < 20_100


def test_a_finding_on_the_whole_project_has_a_location():
    (result,) = run_of([Finding("sorry", "error", "somewhere")])["results"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "audit.yaml"


def test_the_descriptions_of_rules_fit():
    assert max(len(rule.explanation) for rule in RULES.values()) <= 1024
