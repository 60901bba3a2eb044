"""Runs a plug-in's Lean templates."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from audit.plugin import Context, Generated, Plugin
from audit.support.findings import AuditError
from audit.support.source import read_source
from audit.support.storage import write_files

MARK = "-- Written by `audit generate`. Do not edit or commit.\n"


def generate(
    plugin: Plugin, context: Context, selector: str, overrides: Sequence[Path] = ()
) -> Generated:
    """A template in one of the `overrides` folders replaces the plug-in's of the same name."""
    if plugin.generate is None:
        raise AuditError("this plug-in generates no Lean", "name one that does")
    environment = SandboxedEnvironment(
        loader=FileSystemLoader([*overrides, *filter(None, [plugin.templates])], "utf-8-sig"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["rational"] = _rational

    def render(name: str, variables: Mapping[str, object]) -> str:
        try:
            return MARK + environment.get_template(name).render(variables)
        except (TemplateError, TypeError, UnicodeError) as error:
            raise AuditError(
                f"the template failed: {error}",
                "compare it with the plug-in's own, and save it as UTF-8",
                name,
                getattr(error, "lineno", None),
            ) from error

    return plugin.generate(context, selector, render)


def write_generated(generated: Generated, folder: Path) -> None:
    """Files of an earlier run go, so that the folder holds one selection. No other is touched."""
    files = {folder / name: text for name, text in generated.files.items()}
    present = (path for path in folder.rglob("*.lean") if path.is_file())
    earlier = [path for path in present if read_source(path).text.startswith(MARK)]
    for path in files:
        if (path.exists() or path.is_symlink()) and path not in earlier:
            raise AuditError(
                "this file was not generated", "name another folder with -o", str(path)
            )
    write_files(files, project=Path())
    for path in earlier:
        if path not in files:
            path.unlink()


def _rational(number: object) -> str:
    """A Lean term for a rational. It takes no text, so data cannot put code in its place."""
    if not isinstance(number, int | Fraction):
        raise TypeError(f"`rational` needs an int or a Fraction, not {type(number).__name__}")
    top = f"({number.numerator})" if number < 0 else number.numerator
    return f"mkRat {top} {number.denominator}"
