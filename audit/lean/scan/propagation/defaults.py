"""A field's default value taints the values that leave the field out, and not the structure."""

import re

from audit.lean.names import short_name
from audit.lean.scan.propagation.chains import Chains, Tally
from audit.lean.scan.propagation.reach import Reach
from audit.lean.scan.resolution.glance import Text
from audit.lean.scan.resolution.namespace import NameTable
from audit.lean.scan.resolution.references import Span, whole
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.scan.syntax.members import default_value
from audit.lean.scan.syntax.signature import head_of

_MOST_FIELDS = 200
_OPENS_A_VALUE = re.compile(r"(?::=\s*+\{|where\b)").match
_BUILDS = re.compile(r"\{|\bwhere\b").findall


def split_defaults(
    structure: Declaration, table: NameTable
) -> tuple[list[Span], dict[Declaration, Span]]:
    """The text of a structure without its defaults, and the default of each field."""
    fields = table.members(structure).values()
    defaults = {field: span for field in fields if (span := default_value(field))}
    start, end = whole(structure)
    edges = [start, *(edge for span in sorted(set(defaults.values())) for edge in span), end]
    return list(zip(edges[::2], edges[1::2], strict=True)), defaults


class Defaults:
    def __init__(self, table: NameTable, reach: Reach) -> None:
        self._table = table
        self._reach = reach
        self._modules = 0
        self._fields: dict[Declaration, tuple[Chains, int]] = {}
        """Each field with a marked default, with its chains and the key of its structure."""

    def add(self, field: Declaration, chains: Chains) -> None:
        self._modules |= 1 << field.module.index
        self._fields[field] = chains, self._reach.any_of([field])

    def may_apply(self, module: Module, code: str) -> bool:
        if not self._modules:
            return False
        in_sight = self._modules & (self._table.graph.imported_by(module.index) | 1 << module.index)
        return bool(in_sight) and ("{" in code or "where" in code)

    def apply(self, tally: Tally, text: Text) -> None:
        user = text.user
        if not self._fields or not self.may_apply(user.module, text.code):
            return
        body = user.module.code[user.signature.body : user.end]
        if not (values := len(_BUILDS(body))) or user.kind in ("structure", "class", "inductive"):
            return
        keys = self._reach.of(text)
        for count, (field, (chains, key)) in enumerate(reversed(self._fields.items())):
            structure, name = field.origin, short_name(field.name)
            is_crowded = count >= _MOST_FIELDS
            if is_crowded or (keys & key == key and self._table.sees(user, structure)):
                if name not in text.words and self._is_plain_value(user, structure, body):
                    tally.add(chains)
                elif len(re.findall(rf"(?<![\w.']){re.escape(name)}\b[^:\n]*+:=", body)) < values:
                    tally.doubt(chains, f"`{user.name}` may take the default of `{field.name}`")
            if is_crowded:
                return

    def _is_plain_value(self, user: Declaration, structure: Declaration, body: str) -> bool:
        """Whether its body is a value of this structure that copies no field from another."""
        head = head_of(user.signature.conclusion)
        is_of_type = head is not None and self._table.meanings(user, head) == [structure]
        copies = re.search(r"\bwith\b|\.\.|__|\bto[A-Z]", body)
        return is_of_type and bool(_OPENS_A_VALUE(body)) and not copies
