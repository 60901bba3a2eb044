"""A true certificate of any size, made by cutting each interval of a small one into pieces."""

import json
from fractions import Fraction
from pathlib import Path


def write_fine_certificate(source: Path, target: Path, count: int) -> None:
    """A piece's triangle lies in the whole's, so the same calibrations cover it."""
    document = json.loads(source.read_text())
    cells = document["cells"]
    with target.open("w") as stream:
        stream.write(f'{{"format": 1, "family": "{document["family"]}", "cells": [')
        for number, cell in enumerate(cells):
            low, high = map(Fraction, cell["box"][0])
            pieces = count // len(cells) + (number < count % len(cells))
            for piece in range(pieces):
                ends = [str(low + (high - low) * k / pieces) for k in (piece, piece + 1)]
                part = {**cell, "id": f"{cell['id']}-{piece}", "box": [ends]}
                stream.write(("\n" if not number + piece else ",\n") + json.dumps(part))
        stream.write("]}\n")
