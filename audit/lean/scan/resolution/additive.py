"""The names that Mathlib's `@[to_additive]` gives to the additive copies of declarations."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from audit.lean.names import canonical, components, enclosing, parent_name, qualify, short_name
from audit.lean.scan.syntax.declaration import Declaration, Module


def _pairs(text: str) -> dict[str, str]:
    return {key: value for key, _, value in (pair.partition(":") for pair in text.split())}


# Mathlib's two dictionaries. The first goes word by word, and the second tidies what results.
_WORDS = _pairs(
    "one:Zero mul:Add smul:VAdd inv:Neg div:Sub sdiv:VSub prod:Sum hmul:HAdd hsmul:HVAdd hdiv:HSub"
    " hpow:HSMul finprod:Finsum tprod:TSum pow:NSMul npow:NSMul zpow:ZSMul mabs:Abs square:Even"
    " rootable:Divisible zpowers:ZMultiples powers:Multiples multipliable:Summable gpfree:APFree"
    " mconv:Conv mlconvolution:LConvolution"
)
_TAKE_A_PREFIX = frozenset(
    "monoid submonoid group subgroup semigroup torsor magma haar prehaar unit units cyclic semigrp"
    " grp commute semiconj conjugates conj commutator quantale irreducible".split()
)
_PHRASES = _pairs(
    "isCancelAdd:IsCancelAdd isLeftCancelAdd:IsLeftCancelAdd isRightCancelAdd:IsRightCancelAdd"
    " cancelAdd:AddCancel leftCancelAdd:AddLeftCancel rightCancelAdd:AddRightCancel"
    " cancelCommAdd:AddCancelComm commAdd:AddComm zero_le:Nonneg zeroLE:Nonneg zero_lt:Pos"
    " zeroLT:Pos lezero:Nonpos le_zero:Nonpos ltzero:Neg lt_zero:Neg addAntidiagonal:Antidiagonal"
    " addSingle:Single addSupport:Support addTSupport:TSupport addPointed:Pointed"
    " addSpanning:Spanning addIndicator:Indicator isEven:Even isRegular:IsAddRegular"
    " isLeftRegular:IsAddLeftRegular isRightRegular:IsAddRightRegular negFun:InvFun"
    " hasFundamentalDomain:HasAddFundamentalDomain quotientMeasure:AddQuotientMeasure"
    " uniqueProds:UniqueSums orderOf:AddOrderOf zeroLePart:PosPart leZeroPart:NegPart"
    " isScalarTower:VAddAssocClass isOfFinOrder:IsOfFinAddOrder isCentralScalar:IsCentralVAdd"
    " function_addSemiconj:Function_semiconj function_addCommute:Function_commute"
    " divisionAddMonoid:SubtractionMonoid subNegZeroAddMonoid:SubNegZeroMonoid addShift:Shift"
    " modularCharacter:AddModularCharacter addSubshift:Subshift addExact:Exact conGen:AddConGen"
    " isQuotientCoveringMap:IsAddQuotientCoveringMap isMonHom:IsAddMonHom mapMon:MapAddMon"
    " monObj:AddMonObj isModHom:IsAddModHom mapMod:MapAddMod modObj:AddModObj"
    " yonedaMon:YonedaAddMon"
)
_LONGEST_PHRASE = 5
_PIECE = re.compile(r"[_']|(?:LE|LT|GE|GT|WF|Coe(?:TC|T|HTCT))(?![^A-Z_'])|[A-Z]*+[^A-Z_']*+")
_CAPITALS = re.compile(r"^[A-Z]+")
_ATTRIBUTE = re.compile(
    r"\s*+to_additive\??(?![\w'])\s*+(?P<hint>(?:existing|self|none)(?![\w.']))?"
    r"(?:\s*+\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\))*+\s*+(?P<name>[^\s\"]++)?"
)

Declared = Mapping[str, Sequence[Declaration]]


def additive_twins(modules: Iterable[Module], declared: Declared) -> dict[Declaration, Declaration]:
    """By the declaration that each copies. The modules come in the order of their imports."""
    twins: dict[Declaration, Declaration] = {}
    translated: dict[str, str] = {}
    for module in modules:
        for owner, attribute in _tagged(module, declared):
            if attribute["hint"] in ("self", "none"):
                continue
            space = _additive_namespace(parent_name(owner.name), translated, declared)
            name = qualify(space, additive_word(short_name(owner.name)))
            if given := attribute["name"] and canonical(attribute["name"]):
                kept = components(name)[: -len(components(given))]
                name = qualify(".".join(kept), given)
            translated[owner.name] = name
            is_written = any(other.module is module for other in declared.get(name, ()))
            if not attribute["hint"] and not is_written:
                twins[owner] = _twin(owner, name, is_guess=owner.anonymous and not given)
    return twins


def _tagged(module: Module, declared: Declared) -> Iterator[tuple[Declaration, re.Match[str]]]:
    code, start = module.code, 0
    for command in module.commands if "to_additive" in code else ():
        end = command.limit if command.kind == "attribute" else command.keyword
        if code.find("to_additive", start, end) >= 0:
            spans, names = command.applied_attributes()
            for attribute in filter(None, (_ATTRIBUTE.match(code, *span) for span in spans)):
                owners = [_named(command, name, declared) for name in names] or [command]
                yield from ((owner, attribute) for owner in owners if owner)
        start = command.name_end


def _named(command: Declaration, name: str, declared: Declared) -> Declaration | None:
    spellings = (qualify(space, name) for space in (*enclosing(command.scope.namespace), ""))
    return next((declared[full][-1] for full in spellings if declared.get(full)), None)


def _additive_namespace(space: str, translated: Mapping[str, str], declared: Declared) -> str:
    """Its longest translated prefix changes. Of a type that is not at hand, the name is a guide."""
    for prefix in enclosing(space):
        if prefix in translated:
            return translated[prefix] + space[len(prefix) :]
        if not declared.get(prefix) and _has_additive_form(word := short_name(prefix)):
            outer = _additive_namespace(parent_name(prefix), translated, declared)
            return qualify(outer, additive_word(word)) + space[len(prefix) :]
    return space


def _has_additive_form(word: str) -> bool:
    is_plain = word in ("Prod", "Unit") or "WithZero" in word or "Theory" in word
    return not is_plain and not word.startswith("Add") and additive_word(word) != word


def _twin(owner: Declaration, name: str, is_guess: bool) -> Declaration:
    twin = Declaration(owner.module, owner.kind, name, owner.keyword, owner.name_end, owner.scope)
    twin.owner, twin.limit, twin.anonymous = owner, owner.limit, is_guess
    return twin


@lru_cache(maxsize=1024)
def additive_word(word: str) -> str:
    """One component of a name: `mul_one` becomes `add_zero`, and `CommGroup` `AddCommGroup`."""
    pieces = [new for piece in _PIECE.findall(word) if piece for new in _translated(piece)]
    result, start = [], 0
    while start < len(pieces):
        phrase, start = _phrase_at(pieces, start)
        result.append(phrase)
    return "".join(result)


def _translated(piece: str) -> tuple[str, ...]:
    if (key := piece.lower()) in _TAKE_A_PREFIX:
        return _cased_like(piece, "Add"), key.capitalize()
    return (_cased_like(piece, _WORDS[key]) if key in _WORDS else piece,)


def _phrase_at(pieces: Sequence[str], start: int) -> tuple[str, int]:
    """The shortest phrase that starts here, tidied, or else the one piece. Then its end."""
    text = ""
    for end, piece in enumerate(pieces[start : start + _LONGEST_PHRASE], start + 1):
        text += piece
        if piece == "_" and text[0].isupper():
            break
        if tidied := _PHRASES.get(_cased_like("", text)):
            return _cased_like(text, tidied), end
    return pieces[start], start + 1


def _cased_like(model: str, word: str) -> str:
    if model[:1].isupper() or not word[:1].isupper():
        return word
    return _CAPITALS.sub(lambda match: match[0].lower(), word)
