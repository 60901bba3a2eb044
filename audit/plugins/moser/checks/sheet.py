"""Where a check writes down what it computes and what fails."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from audit import Context, Outcome, Surd, Value, enclose
from audit.plugins.moser.checks.stated import DECIMALS, FIGURES
from audit.plugins.moser.definitions import Constants

Exact = TypeVar("Exact", int, Fraction, Surd)


class Sheet:
    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        self.failures: list[str] = []

    def require(self, holds: bool, fact: str) -> None:
        if not holds:
            self.failures.append(f"it is false that {fact}")

    def note(self, name: str, value: Exact) -> Exact:
        self.values[name] = value
        return value

    def positive(self, name: str, value: Exact) -> None:
        self.require(self.note(name, value) > 0, f"{name} > 0")

    def compare(self, name: str, value: Exact, stated: Value) -> Exact:
        if self.note(name, value) != stated:
            self.failures.append(f"{name} is {value}, but the paper has {stated}")
        return value

    def figure(self, name: str, value: Exact) -> Exact:
        """A value that the paper prints."""
        return self.compare(name, value, FIGURES[name])

    def margin(self, name: str, value: Exact) -> None:
        """A value that the paper prints, and needs to be positive."""
        self.positive(name, self.figure(name, value))

    def decimal(self, name: str, value: Value) -> None:
        """The paper's digits must be those of a positive value, rounded or truncated."""
        self.values[name] = value
        printed = DECIMALS[name]
        places = len(printed.partition(".")[2])
        bounds, digits, step = (
            enclose(value, 2 * places),
            Fraction(printed),
            Fraction(1, 10**places),
        )
        agrees = digits - step / 2 <= bounds.low and bounds.high < digits + step
        self.require(agrees, f"{name} = {printed}...")

    def outcome(self, summary: str) -> Outcome:
        if self.failures:
            more = f" (and {len(self.failures) - 1} more)" if len(self.failures) > 1 else ""
            return Outcome(False, self.failures[0] + more, self.values)
        return Outcome(True, summary, self.values)


def check(work: Callable[[Constants, Sheet], str]) -> Callable[[Constants, Context], Outcome]:
    """Makes a check of a function that fills a sheet and says what holds if nothing fails."""

    def run(constants: Constants, context: Context) -> Outcome:
        sheet = Sheet()
        try:
            return sheet.outcome(work(constants, sheet))
        except (ZeroDivisionError, ValueError) as error:
            return Outcome(False, f"undefined for these constants: {error}", sheet.values)

    return run
