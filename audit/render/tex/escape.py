"""Any text as ASCII LaTeX that prints it, and that needs no package but amssymb."""

import re
import unicodedata
from functools import cache

from pylatexenc.latexencode import get_builtin_uni2latex_dict

from audit.render.tex.symbols import ACCENTS
from audit.support.terminal import printable

_TEXT_COMMANDS = "ß:ss æ:ae Æ:AE œ:oe Œ:OE ø:o Ø:O ł:l Ł:L §:S …:dots"
_MATH_COMMANDS = """
    →:to ←:gets ↑:uparrow ↓:downarrow ×:times ·:cdot ¬:neg ±:pm √:surd «:ll »:gg ◇:Diamond 𝕜:Bbbk
"""
_SPELLINGS = {
    **{character: f"\\{character}" for character in "#$%&"},
    # The typewriter fonts alone have these at their ASCII places in every font encoding.
    **{character: f"\\texttt{{\\char{ord(character)}}}" for character in '"<>\\^_`{|}~'},
    **dict(zip("–—‘’“”−′", ("--", "---", "`", "'", "``", "''", "$-$", "$'$"), strict=True)),
    **{entry[0]: f"\\{entry[2:]}{{}}" for entry in _TEXT_COMMANDS.split()},
    **{entry[0]: f"$\\{entry[2:]}$" for entry in _MATH_COMMANDS.split()},
}
# The default font encoding has no ogonek.
_ACCENTS = {mark: command for command, mark in ACCENTS.items() if command != "\\k"}
_ALPHABETS = {"DOUBLE-STRUCK": "mathbb", "SCRIPT": "mathcal", "FRAKTUR": "mathfrak"}
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
_MATH_SYMBOL = re.compile(r"\\ensuremath\{\\([A-Za-z]+)\}")
_BEYOND_AMSSYMB = """
    DownArrowUpArrow VDash allequal approxnotequal arrowwaveleft arrowwaveright clockoint
    clwintegral dblarrowupdown estimates forcesextra hermitconjmatrix homothetic iiint iint image
    lazysinv notgreaterless notlessgreater original precedesnotsimilar recorder rightangle
    rightanglearc sqrint starequal surfintegral tildetrpl truestate udots varperspcorrespond
    verymuchgreater verymuchless volintegral
"""
# Up to the next separator or capital, or a few characters where there is none.
_PIECE = re.compile(r".{1,16}?(?:(?<=[._:/])(?!\d)|(?<=[a-z])(?=[A-Z])|$)|.{1,8}")
_LONGEST_UNBROKEN = 16
_WORDS_A_LINE = 12


def escape(text: str) -> str:
    """A character that LaTeX has no name for is given by its code, such as `[U+4E2D]`."""
    words = [_word(printable(word)) for word in unicodedata.normalize("NFC", text).split()]
    lines = (words[start : start + _WORDS_A_LINE] for start in range(0, len(words), _WORDS_A_LINE))
    return "\n".join(map(" ".join, lines))


def _word(word: str) -> str:
    """A long name may break across lines, both on the page and in the file."""
    pieces = _PIECE.findall(word) if len(word) > _LONGEST_UNBROKEN else [word]
    spelled = "\\allowbreak\n".join("".join(map(_character, piece)) for piece in pieces)
    # Hyphens in a row, as in an option's name, would be set as a dash.
    return re.sub("-(?=-)", "-{}", spelled) if "--" in word else spelled


@cache
def _character(character: str) -> str:
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    return _composed(character) or _symbol(character) or f"[U+{ord(character):04X}]"


def _composed(character: str) -> str | None:
    """An accented, raised, lowered or styled form of another character."""
    parts = unicodedata.normalize("NFD", character)
    base, mark = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and mark in _ACCENTS:
        return f"{_ACCENTS[mark]}{{{base}}}"
    form = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if form in _SCRIPTS:
        return f"\\{_SCRIPTS[form]}{{{''.join(map(_character, plain))}}}"
    if form == "<font>" and plain.isascii() and plain.isupper():
        name = unicodedata.name(character).replace("BLACK-LETTER", "FRAKTUR")
        for style, command in _ALPHABETS.items():
            if style in name:
                return f"$\\{command}{{{plain}}}$"
    return None


def _symbol(character: str) -> str | None:
    match = _MATH_SYMBOL.fullmatch(get_builtin_uni2latex_dict().get(ord(character), ""))
    return f"$\\{match[1]}$" if match and match[1] not in _BEYOND_AMSSYMB.split() else None
