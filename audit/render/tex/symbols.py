"""The Unicode characters for LaTeX's symbols, accents, ligatures and alphabets."""

import re
import unicodedata
from functools import cache
from typing import Any

from audit.paper.tokens import Reader

ACCENTS = {
    f"\\{command}": unicodedata.lookup(f"COMBINING {name}")
    for command, name in {
        "`": "GRAVE ACCENT",
        "'": "ACUTE ACCENT",
        "^": "CIRCUMFLEX ACCENT",
        "~": "TILDE",
        '"': "DIAERESIS",
        "=": "MACRON",
        ".": "DOT ABOVE",
        "u": "BREVE",
        "v": "CARON",
        "H": "DOUBLE ACUTE ACCENT",
        "r": "RING ABOVE",
        "c": "CEDILLA",
        "d": "DOT BELOW",
        "k": "OGONEK",
    }.items()
}
GREEK = {
    f"\\{spelled}": unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in (
        *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
        *("lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi"),
        *("psi", "omega"),
    )
    for case, spelled in (("SMALL", name), ("CAPITAL", name.capitalize()))
}
# The commonest in titles, and those that pylatexenc lacks or drops.
_COMMON = {
    **GREEK,
    **{f"\\{character}": character for character in "#$%&_{}"},
    **dict.fromkeys(("\\ ", "\\,", "\\;", "\\:", "\\quad", "\\qquad", "\\\\", "\\newline"), " "),
    **dict.fromkeys(("\\!", "\\-", "\\/", "\\@"), ""),
    **dict.fromkeys(("\\dots", "\\ldots"), "…"),
    "\\le": "≤",
    "\\leq": "≤",
    "\\ge": "≥",
    "\\geq": "≥",
    "\\ne": "≠",
    "\\neq": "≠",
    "\\to": "→",
    "\\implies": "⟹",
    "\\iff": "⟺",
    "\\infty": "∞",
    "\\times": "×",
    "\\|": "‖",
    "\\S": "§",
    "\\P": "¶",
    "\\LaTeX": "LaTeX",
    "\\TeX": "TeX",
    "\\ell": "ℓ",
    "\\colon": ":",
    "\\diamond": "⋄",
    "\\varepsilon": "ε",
    "\\varphi": "φ",
    "\\in": "∈",
    "\\models": "⊨",
    **{
        f"\\{name}": name
        for name in (
            *("arg", "cos", "cot", "deg", "det", "dim", "exp", "gcd", "inf", "ker", "lim", "ln"),
            *("log", "max", "min", "mod", "sin", "sup", "tan"),
        )
    },
}
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "~": "\u00a0"}
_LIGATURE = re.compile("|".join(_LIGATURES))
# Unicode has these letters outside its block of mathematical alphabets, under other names.
_LETTERLIKE = {"FRAKTUR": "BLACK-LETTER"}


def symbol(command: str) -> str | None:
    """The text for a command that takes no argument."""
    if command in _COMMON:
        return _COMMON[command]
    replacement = getattr(_library().get_macro_spec(command[1:]), "simplify_repl", None)
    known = isinstance(replacement, str) and replacement.strip() and "%" not in replacement
    return replacement if known else None


@cache
def _library() -> Any:
    from pylatexenc.latex2text import get_default_latex_context_db

    return get_default_latex_context_db()


def accented(command: str, reader: Reader) -> str:
    """The argument of one of the `ACCENTS`, wearing it."""
    tokens = [token for token in reader.argument() if token not in ("{", "}")]
    letters = "".join(token[1] if token in ("\\i", "\\j") else token for token in tokens)
    if not letters:
        return command[1]
    return unicodedata.normalize("NFC", letters[0] + ACCENTS[command] + letters[1:])


def with_ligatures(text: str) -> str:
    return _LIGATURE.sub(lambda match: _LIGATURES[match[0]], text)


def styled(text: str, variant: str) -> str:
    """The text in a mathematical alphabet, named as in MathML: `double-struck`, `bold-italic`."""
    style = variant.upper().replace("BOLD-", "BOLD ").replace("-ITALIC", " ITALIC")
    return "".join(_styled(character, style) for character in text)


def _styled(character: str, style: str) -> str:
    letter = re.sub("^(LATIN|GREEK) |LETTER ", "", unicodedata.name(character, "?"))
    for name in (f"MATHEMATICAL {style} {letter}", f"{_LETTERLIKE.get(style, style)} {letter}"):
        try:
            return unicodedata.lookup(name)
        except KeyError:
            continue
    return character
