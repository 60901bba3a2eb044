"""The findings of one source. This is all that a plain `audit gate` needs: no name is resolved."""

from collections.abc import Collection, Sequence

from audit.lean.scan.holes.hits import Hit, find_hits
from audit.lean.scan.holes.rules import RULES
from audit.lean.scan.syntax.declaration import Module
from audit.support.findings import Finding
from audit.support.source import Source

_MESSAGES = {
    "sorry": "`{word}` admits a goal",
    "axiom": "an axiom is declared",
    "native": "`{word}` trusts compiled code",
    "maybe-sorry": "`{word}` may admit a goal",
    "skipped-kernel": "`{word}` skips the kernel's check",
    "exit": "`#exit` hides the rest of the file from Lean",
    "guard-msgs": "`#guard_msgs` swallows errors",
    "silenced-sorry": "`warn.sorry` is turned off",
    "unclosed": "`{word}` is never closed",
    "ambiguous-token": "the token {word} reads as the start of a comment, string or document",
    "wanted": "`{word}` proves nothing",
    "compiled-code": "`{word}` replaces the code that runs",
    "unsafe": "unsafe code",
    "partial": "an opaque `partial` body",
    "metaprogram": "`{word}` runs a metaprogram",
}


def scan(source: Source, allowed_axioms: Collection[str] = ()) -> list[Finding]:
    return findings_in(source, find_hits(Module(source), allowed_axioms))


def findings_in(source: Source, hits: Sequence[Hit]) -> list[Finding]:
    """Each with its line, so that the file is not read again to show it."""
    findings = [finding_of(hit, source) for hit in hits]
    if not findings or not source.file.endswith(".lean"):  # A listing has only part of a line.
        return findings
    lines = dict(enumerate(source.text.split("\n"), source.first_line))
    return [found._replace(source_line=lines.get(found.line or 0)) for found in findings]


def finding_of(hit: Hit, source: Source) -> Finding:
    rule, name = RULES[hit.rule], hit.holder.name if hit.holder else None
    message = _MESSAGES[hit.rule].format(word=hit.word)
    if hit.rule == "axiom" and hit.holder and hit.holder.keyword == hit.offset:
        message = f"`{name}` is {'a private' if hit.holder.private else 'an'} axiom"
    elif name:
        message += f", in {name}" if " " in name else f", in `{name}`"
    line, column = source.position(hit.offset)
    return Finding(rule.id, rule.level, message, source.file, line, column, name, rule.remedy)
