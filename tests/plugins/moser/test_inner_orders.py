"""The gap in the proof of `lem:fan-ledger-interface`, and its repair."""

from dataclasses import replace
from fractions import Fraction

import pytest

from audit import Context
from audit.plugins.moser import PAPER, make_plugin
from audit.plugins.moser.checks import inner_orders


@pytest.fixture
def run(tmp_path):
    return lambda name, constants=PAPER: make_plugin(constants).checks[name](Context(tmp_path))


def test_a_standard_path_fits_none_of_the_25_orders(run):
    outcome = run("unlisted-order")
    assert outcome.passed
    assert "Q3, Q2 = Q1, Q4, d" in outcome.summary


@pytest.mark.parametrize(
    ("path", "fault"),
    [
        (((-7, 9), (-9, 4), (-5, 1), (0, 0), (0, 13), (10, 0)), "no listed order fits"),
        (((-5, 1), (-7, 9), (-9, 4), (0, 0), (0, 13), (10, 0)), "does not cross itself"),
        (((-9, 4), (-7, 9), (-3, 3), (0, 0), (0, 13), (10, 0)), "corner of the hull"),
        (((0, 13), (-7, 9), (-9, 4), (-5, 1), (0, 0), (10, 0)), "is a gap"),
    ],
)
def test_a_path_that_shows_no_gap_is_refused(run, monkeypatch, path, fault):
    monkeypatch.setattr(inner_orders, "PATH", path)
    outcome = run("unlisted-order")
    assert (outcome.passed, fault in outcome.summary) == (False, True)


def test_all_256_orders_meet_the_papers_radius_and_no_smaller_one(run):
    outcome = run("all-inner-orders")
    assert (outcome.passed, outcome.values["inner deque orders"]) == (True, 256)
    assert not run("all-inner-orders", replace(PAPER, r_hat=Fraction("1.085237"))).passed
