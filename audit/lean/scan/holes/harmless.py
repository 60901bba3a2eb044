"""Places where the spelling of a hole admits no goal."""

import re

from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.lexer import follows

_NEARBY = 400
# These print, and declare nothing. `#eval` is not among them: it can run a metaprogram.
_SHOWS = re.compile(
    r"#(?:check|check_failure|check_simp|check_tactic|reduce|synth|whnf|simp|norm_num|guard_expr)"
    r"\s(?:[^\n]|\n++ )*+\Z"
)
_BRACKETED = re.compile(r"[({⟨](?:[^(){}⟨⟩]*+)(?:[)}⟩]|\Z)")
_ALTERNATIVE = re.compile(r"\w++(?: ++[\w']++)*+ *+=>").match
_RUNS = r"\b(?:eval|elab|run)[A-Z]\w*+[\s(←<|$-]*+"
_RUNS_NEXT = re.compile(rf"{_RUNS}`?\Z").search
_BOUND_TO = re.compile(r"\blet\s++(\w++)[^\n←]*?(?:←|<-|:=)[\s(←]*+`?\Z").search
_IF_HAS_SORRY = re.compile(r"\bif ++[\w.]++(?<=\.hasSorry) ++then\s(?:(?!\belse\b).){,100}\Z", re.S)


def _before(code: str, offset: int) -> str:
    return code[max(offset - _NEARBY, 0) : offset]


def is_pattern(code: str, start: int, end: int) -> bool:
    """Whether the quotation with this span is matched against, and not built."""
    start -= code.endswith("`", 0, start)
    after = code[end : end + 40].lstrip()
    opener = follows(code, start, ("|", "let", "matches"))
    return opener == "matches" or (opener is not None and after.startswith(("=>", "|", ":=")))


def is_expanded(holder: Declaration, quotation: int) -> bool:
    """A macro expands to what it quotes. An elaborator may only print it, or suggest it."""
    if not holder.is_macro:
        return False
    is_elaborator = holder.kind.startswith("elab") or (
        holder.kind == "def" and not any(a.startswith("macro") for a in holder.attributes)
    )
    before = _before(holder.module.code, quotation)
    if not is_elaborator or _RUNS_NEXT(before):
        return True
    bound = _BOUND_TO(before)
    rest = holder.module.code[quotation : holder.end]
    return bool(bound and re.search(rf"{_RUNS}{bound[1]}\b", rest))


def is_only_shown(code: str, offset: int) -> bool:
    """Whether this is in the term of a `#check` or its kin, and not in a command after it."""
    if not (command := _SHOWS.search(_before(code, offset))):
        return False
    term, count = command[0], 1
    while count:
        term, count = _BRACKETED.subn("", term)
    return ":=" not in term and "=>" not in term.partition("fun")[0]


def names_constructor(code: str, start: int, holder: Declaration | None) -> bool:
    """A constructor may be called `sorry` or `axiom`, and so may its case in a proof."""
    if not follows(code, start, ("|",)):
        return False
    if holder is None or holder.kind != "inductive":
        return _ALTERNATIVE(code, start) is not None
    before = code[holder.name_end : start]
    is_outermost = sum(map(before.count, "({[⟨")) == sum(map(before.count, ")}]⟩"))
    return is_outermost and code[start - 1] != "|"


def typed_quotation_at(holder: Declaration, offset: int) -> int | None:
    """Where the `q(...)` around this offset starts: Qq's way to build a term in a metaprogram."""
    code = holder.module.code
    start = code.rfind(" q(", max(holder.name_end, offset - _NEARBY), offset)
    inside = code[start + 3 : offset]
    if start < 0 or holder.kind in THEOREM_KINDS:
        return None
    depth = 1
    for character in inside:
        if not (depth := depth + (character == "(") - (character == ")")):
            return None
    return start + 1


def is_hover_text(code: str, start: int) -> bool:
    """Whether the term at this offset only goes to the editor."""
    return re.search(r"addTermInfo'? ++\w++ ++\Z", _before(code, start)) is not None


def follows_another_hole(code: str, start: int) -> bool:
    """Admitting a goal whose statement already holds a `sorry` taints nothing new."""
    return _IF_HAS_SORRY.search(_before(code, start)) is not None
