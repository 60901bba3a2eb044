"""Finds the figures of a paper."""

from audit.paper.flatten import Flattener
from audit.paper.model import Number
from audit.paper.outline import Outline


def paper_numbers(outline: Outline, flat: Flattener) -> list[Number]:
    return []
