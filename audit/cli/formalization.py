"""`audit formalization`."""

from pathlib import Path
from typing import Any

import click

from audit.cli.kernel_options import kernel_options, lean_options
from audit.cli.options import emit, wants_color
from audit.manifest.formalization import FORMALIZATION_NAME
from audit.meaning.yaml_edit import Value
from audit.pipeline.formalization import check_formalization
from audit.render.findings import findings_text, one_line
from audit.support.findings import has_error
from audit.support.wording import counted, listed, tally

_MOST_NAMES = 6


@click.command("formalization")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@click.option("--write", is_flag=True, help="Fill in those fields, and keep the rest of the file.")
@lean_options
def command(folder: Path, write: bool, **lean: Any) -> None:
    """Check the holes and axioms that formalization.yaml reports.

    This runs Lean, and so the project's code.
    """
    with kernel_options(**lean) as options:
        outcome = check_formalization(folder, options, write)
    lines = [f"{field.subject}: {field.key} = {_shown(field.value)}" for field in outcome.written]
    if write:
        lines.append(f"Filled in {counted(len(outcome.written), 'field')} of {FORMALIZATION_NAME}.")
    else:
        given = sum(field.reported is not None for field in outcome.fields)
        lines.append(f"Checked {counted(given, 'field')}: {tally(outcome.findings)}.")
        if absent := len(outcome.fields) - given:
            lines.append(f"--write adds {counted(absent, 'field')} that the file lacks.")
    text = findings_text(outcome.findings, outcome.root, wants_color())
    emit(text + "".join(f"{one_line(line)}\n" for line in lines))
    if has_error(outcome.findings):
        raise SystemExit(1)


def _shown(value: Value) -> str:
    return str(value) if isinstance(value, int) else f"[{listed(value, _MOST_NAMES)}]"
