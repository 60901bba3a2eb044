"""What a statement's name says: whether it asserts anything, and what it abbreviates."""

import re
from functools import lru_cache

CLAIMS = tuple(
    "theorem lemma proposition corollary claim conjecture fact observation property".split()
)
_OTHERS = """definition remark example exercise problem question note notation convention solution
    case step assumption hypothesis axiom condition construction algorithm setting setup warning
    acknowledgment acknowledgement comment discussion summary terminology model parameters"""
_TRANSLATED = """définition definición definizione definição remarque bemerkung osservazione exemple
    beispiel ejemplo esempio"""
_NOT_CLAIMS = tuple(f"{_OTHERS} {_TRANSLATED}".split())
_SHORT = {
    "theorem": "thm theo thrm",
    "lemma": "lem lemm lmm",
    "proposition": "prop propo propn prp",
    "corollary": "cor coro corol",
    "claim": "clm",
    "conjecture": "conj",
    "observation": "obs",
    "definition": "def defn defi dfn",
    "remark": "rem rmk rema rk",
    "example": "ex exa exam exmp expl eg bsp",
    "notation": "notn nota",
    "assumption": "assum assump asm",
    "question": "qn ques quest",
}
ABBREVIATIONS = {short: kind for kind, shorts in _SHORT.items() for short in shorts.split()}


@lru_cache
def is_claim(kind: str) -> bool:
    """Anything not known to assert nothing is a claim, so that none escapes the audit."""
    words = [_spelt_out(word) for word in re.findall(r"\w+\.?", kind)]
    if any(word in CLAIMS for word in words):
        return True
    return not any(word in _NOT_CLAIMS or word.removesuffix("s") in _NOT_CLAIMS for word in words)


def _spelt_out(word: str) -> str:
    stem = word.removesuffix(".")
    if stem in ABBREVIATIONS or stem == word or len(stem) < 3:
        return ABBREVIATIONS.get(stem, stem)
    return next((name for name in (*CLAIMS, *_NOT_CLAIMS) if name.startswith(stem)), stem)
