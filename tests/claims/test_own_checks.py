import json
import sys

import pytest

CHECKS = """\
    import sys, time
    from fractions import Fraction
    import pytest
    def values(): return {"ratio": Fraction(123457, 7)}
    def no(): return False
    def silent(): pass
    def leaves(): sys.exit(0)
    def raises(): assert 1 == 2
    def slow(): time.sleep(600)
    def test_passes(): assert values()
    def test_fails(): assert no()
    def test_skips(): pytest.skip("not today")
    """


@pytest.mark.parametrize(
    ("link", "status"),
    [
        ({"python": "checks.py:values"}, "tested"),
        ({"python": "checks:no"}, "failed"),
        ({"python": "checks.py:raises"}, "failed"),
        ({"python": "checks.py:absent"}, "failed"),
        ({"python": "checks.py:silent"}, "unresolved"),
        ({"python": "checks.py:leaves"}, "unresolved"),
        ({"python": "checks.py:slow", "timeout": 1}, "unresolved"),
        ({"pytest": "checks.py::test_passes"}, "tested"),
        ({"pytest": "checks.py::test_fails"}, "failed"),
        ({"pytest": "checks.py::test_skips"}, "unresolved"),
        ({"pytest": "checks.py::test_absent"}, "failed"),
        ({"command": [sys.executable, "-c", "pass"]}, "tested"),
        ({"command": [sys.executable, "-c", "exit(3)"]}, "failed"),
    ],
)
def test_a_check_runs_only_with_trust(write, report, link, status):
    write({"checks.py": CHECKS, "audit.yaml": json.dumps({"claims": {"a": {"links": [link]}}})})
    assert report().statuses == {"a": "unresolved"}
    assert report("--trust").statuses == {"a": status}
