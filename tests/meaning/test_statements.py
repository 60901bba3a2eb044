import re

import pytest

from audit.claims.model import total_lines


def meaning(report, label):
    return report.by_label[label].evidence[0].meaning


def test_each_rule_fires_and_each_near_miss_is_quiet(examined, rule_theorem):
    space = rule_theorem.partition(".")[0]
    expected = set() if space == "Quiet" else {re.sub(r"\B([A-Z])", r"-\1", space).lower()}
    assert examined.by_label[rule_theorem].status == "kernel"
    assert {warning.rule for warning in meaning(examined, rule_theorem).warnings} == expected


def test_a_warning_is_reported_once_where_its_cause_stands(examined):
    (finding,) = (f for f in examined.findings if "anyOrder" in f.message)
    assert (finding.rule, finding.level, finding.file) == ("own-instance", "warning", "Rules.lean")
    assert "in place of the library's" in finding.message
    assert len([f for f in examined.findings if f.declaration == "Hollow.plain"]) == 1


def test_a_condition_and_a_slip_are_named(examined):
    assert meaning(examined, "Conditional.conjunct").conditions == ("Conjecture",)
    assert "is `count` meant?" in meaning(examined, "AutoBound.slip").warnings[0].message


def test_section_variables_and_instances_are_visible(examined):
    statement = " ".join(meaning(examined, "ordered").statement.split())
    assert "∀ {α : Type} [Inhabited α] (unit : Box), unit.side = 1 →" in statement
    assert "@LT.lt Nat OwnInstance.anyOrder" in meaning(examined, "OwnInstance.order").statement


def test_the_projects_notation_disguises_nothing(examined):
    assert meaning(examined, "disguised").statement.endswith("∀ (n : Nat), Harmless n n")


@pytest.mark.parametrize(
    ("label", "names", "lines"),
    [
        ("ordered", ["Box", "Box.area", "byArea", "first"], 6),
        ("pinged", ["pong", "ping"], 4),
        ("Box.area", ["Box", "Box.area"], 3),
        ("top", [], 0),
        ("Nat.add_comm", [], 0),
    ],
)
def test_the_reading_list_has_definitions_in_order_and_no_proof(examined, label, names, lines):
    reading = meaning(examined, label).reading
    assert ([definition.name for definition in reading], total_lines(reading)) == (names, lines)


def test_a_definition_comes_with_its_source(examined):
    instance = meaning(examined, "ordered").reading[2]
    assert (instance.kind, instance.file, instance.line) == ("instance", "Reading.lean", 6)
    assert instance.source.startswith("/-- By area. -/\ninstance byArea")


def test_uses_are_the_nearest_claims_through_helpers(examined):
    uses = {label: examined.by_label[label].lean_uses for label in ("base", "middle", "top")}
    assert uses == {"base": (), "middle": ("base",), "top": ("middle",)}


def test_notes_say_where_the_paper_differs(examined):
    notes = [f for f in examined.findings if f.rule.endswith("-use")]
    assert {note.level for note in notes} == {"note"}
    named = {(note.rule, *re.findall("`(.*?)`", note.message)) for note in notes}
    # `top` uses `base` through `middle`, and `waits` may yet need `spare`.
    assert {each for each in named if each[1] in ("middle", "top", "waits", "waitsTwice")} == {
        ("missing-use", "middle", "base"),
        ("unneeded-use", "middle", "spare"),
    }


def test_holes_are_ranked_by_the_claims_that_they_block(examined):
    assert [(hole.name, hole.kind, hole.line, hole.blocks) for hole in examined.holes] == [
        ("wide", "sorry", 2, ("waits", "waitsTwice")),
        ("narrow", "sorry", 3, ("waitsTwice",)),
        ("postulate", "axiom", 1, ("waitsTwice",)),
    ]
