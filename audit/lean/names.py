"""Lean's identifiers: which characters they take, and one spelling for each name."""

import re
from functools import lru_cache

# Greek without λ, Π and Σ, accented Latin and the letter-like blocks. Python's \w is not this.
_LETTERS = "A-Za-z_À-ÖØ-öø-ſα-κμ-ϻΑ-ΟΡΤ-Ω\u1f00-\u1ffe\u2100-\u214f\U0001d49c-\U0001d59f"
NAME_CHARACTERS = f"{_LETTERS}0-9'!?₀-₉ₐ-ₜᵢ-ᵪⱼ"
WORD = f"[{_LETTERS}][{NAME_CHARACTERS}]*+"
_COMPONENT = f"(?:{WORD}|«[^«»]*+»)"
IDENTIFIER = rf"{_COMPONENT}(?:\.{_COMPONENT})*+"

find_words = re.compile(WORD).findall
find_dotted = re.compile(f"[{_LETTERS}.][{NAME_CHARACTERS}.]*+").findall
"""Each run of words and dots, such as `h.1.le` or `.refl`."""
is_word = re.compile(WORD).fullmatch
identifier_at = re.compile(IDENTIFIER).match
is_name_character = re.compile(f"[{NAME_CHARACTERS}«»]").match


def components(name: str) -> list[str]:
    """The parts of a dotted name. Guillemets stay only where the part needs them."""
    if "«" not in name:
        return name.split(".")
    return [_bare(part) for part in re.findall(r"«[^«»]*+»|[^.]++", name)]


def _bare(part: str) -> str:
    return part[1:-1] if part[0] == "«" and is_word(part[1:-1]) else part


def canonical(name: str) -> str:
    """The name without needless guillemets: `«x».y` is `x.y`."""
    return ".".join(components(name)) if "«" in name else name


def short_name(name: str) -> str:
    return components(name)[-1] if "«" in name else name.rpartition(".")[2]


def parent_name(name: str) -> str:
    return ".".join(components(name)[:-1]) if "«" in name else name.rpartition(".")[0]


def qualify(namespace: str, name: str) -> str:
    """The full name of `name` when it is declared inside `namespace`."""
    if name.startswith("_root_."):
        return name.removeprefix("_root_.")
    return f"{namespace}.{name}" if namespace and name else namespace or name


@lru_cache(maxsize=1024)
def enclosing(namespace: str) -> tuple[str, ...]:
    """`A.B` and then `A`: the namespaces that Lean tries, innermost first."""
    parts = components(namespace) if namespace else []
    return tuple(".".join(parts[:length]) for length in range(len(parts), 0, -1))
