import json
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit import AuditError, Context, Surd
from audit.plugins.moser import PAPER, plugin
from audit.plugins.moser.cells import corners, suffix_arcs
from audit.plugins.moser.definitions import FAMILIES, Family, orders
from audit.plugins.moser.tiling import Tiling
from tests.plugins.moser import plain_replay


@pytest.fixture
def load(repository):
    return lambda name: json.loads((repository / f"certificates/{name}.json").read_text())


def test_the_committed_certificates_pass_and_are_few(audit, repository):
    result = audit("replay", "--format", "json", cwd=repository)
    values = [part["values"] for part in json.loads(result.stdout)["certificates"]]
    assert result.returncode == 0
    assert [(v["orders"], v["distinct suffixes"]) for v in values] == [
        ("512", "39"),
        ("4096", "60"),
    ]
    assert sum(int(v["cells"]) for v in values) <= 120


@pytest.mark.parametrize("name", FAMILIES)
def test_the_plain_replay_finds_the_same_worst_norm(repository, load, name):
    bound = plugin.checks[name](Context(repository)).values["squared norms below"]
    assert bound - Fraction(1, 10**12) <= plain_replay.replay(load(name)) < bound < 1


@given(st.integers(2, 6), st.lists(st.permutations("abcdef"), max_size=2), st.integers(2, 3))
def test_orders_against_brute_force(size, shuffles, length):
    fan = tuple("abcdef"[:size])
    chains = tuple(tuple(x for x in shuffle if x in fan)[:length] for shuffle in shuffles)

    def is_arc(labels):
        return sum(fan[i] in labels and fan[i - 1] not in labels for i in range(size)) <= 1

    expected = [
        order
        for order in permutations(fan)
        if all(is_arc(order[:i]) for i in range(size))
        if all(tuple(x for x in order if x in chain) == chain for chain in chains)
    ]
    assert sorted(orders(Family("small", (), fan, chains))) == expected


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_arcs_are_the_suffixes(family):
    suffixes = {frozenset(order[i:]) for order in orders(family) for i in range(1, len(order))}
    assert {frozenset((family.fan * 2)[a:b]) for a, b in suffix_arcs(family)} == suffixes


parameters = st.fractions(-PAPER.t_hat, PAPER.t_hat, max_denominator=10**7)


@given(st.lists(parameters, min_size=3, max_size=3), st.integers(-9, 9), st.integers(-9, 9))
def test_no_line_separates_a_point_of_the_arc_from_its_corners(ts, a, b):
    low, t, high = sorted(ts)
    polygon = corners(low, high, PAPER)
    chord = (polygon[4][1] - polygon[0][1], polygon[0][0] - polygon[4][0])
    for x, y in ((a, b), (1 - t * t, 2 * t), chord, (-chord[0], -chord[1])):
        reach = (x * (1 - t * t) + y * 2 * t) / (1 + t * t) / Surd.sqrt(PAPER.radicand)
        assert reach <= max(x * u + y * v for u, v in polygon)


side = st.lists(st.integers(0, 3), min_size=2, max_size=2, unique=True).map(sorted)


@given(st.lists(st.tuples(side, side), max_size=5), st.booleans())
def test_tiling_against_counting_squares(boxes, complete):
    def cover(x, y):
        return sum(a <= x < b and c <= y < d for (a, b), (c, d) in boxes)

    squares = [(x, y) for x in range(3) for y in range(3)]
    boxes += [((x, x + 1), (y, y + 1)) for x, y in squares if complete and not cover(x, y)]
    tiling = Tiling(((0, 3), (0, 3)))
    for box in boxes:
        tiling.add(box)
    assert (tiling.defect() is None) == all(cover(x, y) == 1 for x, y in squares)


def at(path, change):
    """An edit that replaces the value at a path of keys by `change(value)`."""

    def edit(document):
        *above, last = [int(key) if key.lstrip("-").isdigit() else key for key in path.split()]
        for key in above:
            document = document[key]
        document[last] = change(document[last]) if callable(change) else change

    return edit


def plus(amount):
    return lambda text: str(Fraction(text) + Fraction(amount))


FIRST = "cells 1 calibrations 0"
TAMPERING = {
    "a lighter weight": (at(f"{FIRST} weights 0", plus("-1e-30")), 1, "sum to"),
    "a negative weight": (
        at(f"{FIRST} weights", lambda w: [plus(1)(w[0]), *w[1:3], plus(-1)(w[3]), *w[4:]]),
        1,
        "negative",
    ),
    "weights in another order": (at(f"{FIRST} weights", lambda w: w[::-1]), 1, "suffix"),
    "a split above 1": (at(f"{FIRST} splits F", "101/100"), 1, "outside [0, 1]"),
    "a split below 0": (at(f"{FIRST} splits U", "-1/100"), 1, "outside [0, 1]"),
    "no calibration": (at("cells 1 calibrations", []), 1, "no calibration"),
    "a cell less": (at("cells", lambda c: c[:1] + c[2:]), 1, "gap"),
    "the last cell less": (at("cells", lambda c: c[:-1]), 1, "gap"),
    "no cell": (at("cells", []), 1, "gap"),
    "a tiny gap": (at("cells 0 box 0 1", plus("-1e-40")), 1, "gap"),
    "a tiny overlap": (at("cells 0 box 0 1", plus("1e-40")), 1, "overlap"),
    "a cell twice": (at("cells", lambda c: [*c, {**c[0], "id": "copy"}]), 1, "overlap"),
    "a reversed range": (at("cells 1 box 0", lambda r: r[::-1]), 1, "empty"),
    "a wider range": (at("cells 0 box 0 0", "-1"), 1, "leaves"),
    "a repeated id": (at("cells", lambda c: [c[0], {**c[1], "id": c[0]["id"]}]), 2, "repeated"),
    "a float": (at(f"{FIRST} splits F", 0.5), 2, "not a rational"),
    "a decimal": (at(f"{FIRST} splits F", "0.5"), 2, "not a rational"),
    "a zero denominator": (at(f"{FIRST} splits F", "1/0"), 2, "zero denominator"),
    "too many digits": (at(f"{FIRST} splits F", "1/" + "9" * 5000), 2, "limit"),
    "a weight less": (at(f"{FIRST} weights", lambda w: w[:-1]), 2, "length"),
    "a split less": (at(f"{FIRST} splits", {"F": "1"}), 2, "lacks"),
    "a target of its own": (at("target", "1/2"), 2, "unknown key"),
    "an unknown format": (at("format", 2), 2, "unknown format"),
    "an unknown family": (at("family", "three"), 2, "unknown family"),
}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("edit", "code", "words"), TAMPERING.values(), ids=TAMPERING)
def test_tampering_is_refused(write, audit, load, family, edit, code, words):
    edit(document := load(family))
    write({"c.json": json.dumps(document, indent=1)})
    result = audit("replay", "c.json")
    assert result.returncode == code
    assert words in result.stdout + result.stderr
    assert "c.json" in result.stdout + result.stderr


def test_a_lost_calibration_names_the_cell_order_and_suffix(write, audit, load):
    at("cells 1 calibrations", lambda c: c[:1])(document := load("one-delimiter"))
    write({"c.json": json.dumps(document)})
    text = audit("replay", "c.json").stdout
    assert all(words in text for words in ("cell one-001", "the order ", "the suffix "))
    assert plain_replay.replay(document) >= 1


def test_an_absent_family_is_refused(moser, audit):
    (moser / "certificates/one-delimiter.json").replace(moser / "certificates/two-delimiter.json")
    result = audit("replay")
    assert (result.returncode, result.stdout.count("is absent")) == (1, 2)


@given(st.data())
def test_any_damage_to_the_text_is_refused_or_harmless(repository, tmp_path_factory, data):
    text = (repository / "certificates/two-delimiter.json").read_text()
    start = data.draw(st.integers(0, len(text)))
    patch = data.draw(st.text('{}[]",:-/0189e. \n\\tn', max_size=3))
    path = tmp_path_factory.getbasetemp() / "damaged.json"
    path.write_text(text[:start] + patch + text[start + data.draw(st.integers(0, 3)) :])
    try:
        (outcome,) = plugin.replay(Context(path.parent), [path]).outcomes.values()
    except AuditError as error:
        refused_file = error.file
    else:
        refused_file = path.name
        assert not outcome.passed or outcome.values["worst margin"] > 0
    assert refused_file == path.name


def test_the_replay_loads_the_standard_library_and_none_of_the_search():
    program = (
        "import sys; before = set(sys.modules); import audit.plugins.moser.replay;"
        "print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {"audit"}
    assert not [name for name in loaded if "search" in name]


def test_a_certificate_that_release_0_1_0_stored_opens_whole(audit, tmp_path):
    stored = Path(__file__).with_name("stored") / "two-delimiter.json"
    result = audit("replay", stored, "--format", "json")
    (replayed,) = json.loads(result.stdout)["certificates"]
    assert (result.returncode, replayed["values"]["cells"]) == (0, "4")
    shutil.copytree(stored.parent, tmp_path / "certificates")
    (tmp_path / "audit.yaml").write_text("plugins: [moser]")
    assert "4 of 4 cells" in audit("generate").stdout
