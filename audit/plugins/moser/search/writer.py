"""Certificate text: one line for each calibration, so that a change reads well in a diff."""

import json
from collections.abc import Iterable

from audit.plugins.moser.certificate import FORMAT, Cell
from audit.plugins.moser.definitions import Family


def certificate_text(family: Family, cells: Iterable[Cell]) -> str:
    body = ",\n".join(map(_cell_text, cells))
    return f'{{"format": {FORMAT}, "family": "{family.name}", "cells": [\n{body}\n]}}\n'


def _cell_text(cell: Cell) -> str:
    lines = (json.dumps(calibration._asdict(), default=str) for calibration in cell.calibrations)
    calibrations = ",\n".join(f"    {line}" for line in lines)
    box = json.dumps(cell.box, default=str)
    return f'  {{"id": "{cell.id}", "box": {box}, "calibrations": [\n{calibrations}]}}'
