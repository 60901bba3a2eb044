"""Whether a solution states what its challenge does, as far as the text of both shows."""

from collections.abc import Collection

from audit.lean.scan.inventory import Inventory
from audit.lean.scan.resolution.references import References
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration


def first_difference(
    inventory: Inventory, stated: Declaration, restated: Declaration, holes: Collection[str]
) -> str | None:
    """The statement, or a definition or notation under it, that the two do not have alike.

    The definitions named in `holes` are left to the solution, so only their types count.
    """
    pairs = [(stated, restated)]
    seen = set(pairs)
    for ours, theirs in pairs:
        is_only_stated = ours.kind in THEOREM_KINDS or ours.name in holes
        own, other = (inventory.references(each, is_only_stated) for each in (ours, theirs))
        if _text(ours, own, is_only_stated) != _text(theirs, other, is_only_stated):
            return ours.name
        words, other_words = _vocabulary(own), _vocabulary(other)
        if lacking := [name for name in words if name not in other_words]:
            return lacking[0]
        if captor := _captor(other, words, restated):
            return captor.name
        below = ((part, other_words[name]) for name, part in words.items())
        pairs += (fresh := [pair for pair in below if pair[0] is not pair[1] and pair not in seen])
        seen.update(fresh)
    return None


def _vocabulary(references: References) -> dict[str, Declaration]:
    """Any proof of a proposition is as good as another."""
    parts = (target.origin for target in references.targets)
    return {part.name: part for part in parts if part.kind not in THEOREM_KINDS}


def _captor(
    references: References, words: Collection[str], restated: Declaration
) -> Declaration | None:
    """What gives a word of the solution a meaning that it does not have in the challenge."""
    # Among overloads Lean picks by type, and an imported notation may only share a symbol.
    shared = (group for group in references.overloads if any(d.origin.name in words for d in group))
    harmless = {each.origin for group in shared for each in group}
    for name, part in _vocabulary(references).items():
        is_imported_notation = part.is_macro and part.module is not restated.module
        if name not in words and part not in harmless and not is_imported_notation:
            return part
    return None


def _text(part: Declaration, references: References, is_only_stated: bool) -> list[str]:
    """Section variables count as if they were its first parameters."""
    spans = [(variable.binder.start, variable.binder.end) for variable in references.variables]
    spans.append((part.name_end, part.signature.body if is_only_stated else part.end))
    kind = "theorem" if part.kind in THEOREM_KINDS else part.kind
    return [kind, *(token.text for span in spans for token in part.module.tokens(*span))]
