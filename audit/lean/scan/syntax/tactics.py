"""Where tactics begin.

Tactic names are not reserved: `stop` and `admit` are also legal variables. Layout tells them apart,
since the tactics of a block start in one column.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.lean.scan.syntax.lexer import CLOSERS, OPENERS, Layout, Token, layouts

TACTICS = frozenset(
    "abel aesop apply assumption bound by_cases case cases change choose classical clear congr"
    " constructor continuity contradiction contrapose conv convert decide done exact exfalso ext"
    " first focus fun_prop funext gcongr generalize grind group induction injection intro intros"
    " iterate left lift linarith measurability module mono next nlinarith norm_cast norm_num omega"
    " positivity push_cast refine rename repeat revert rewrite rfl right ring rw set simp skip"
    " solve specialize split stop subst swap symm tauto trans trivial unfold use".split()
)
"""Common tactics. Where a tactic begins, each means no constant of the same name."""
_TAKES_TACTICS = frozenset(
    "· . ( { [ try repeat repeat' repeat1' all_goals any_goals focus classical stop unhygienic"
    " with_reducible with_unfolding_all with_reducible_and_instances fail_if_success".split()
)
_BINDERS = frozenset(
    "have haveI let letI set obtain replace suffices intro intros rintro rcases cases induction"
    " choose choose! by_cases by_cases! by_contra by_contra! wlog ext funext rename_i with fun"
    " λ ∀ ∃ ⟨ case next generalize contrapose!".split()
)
_TACTICS_AFTER = {
    "=>": frozenset(
        "case case' next cases induction match on_goal fun_induction fun_cases intro conv"
        " tactic tactic' as_aux_lemma".split()
    ),
    "|": frozenset(("first", "solve")),
    "in": frozenset(("open", "set_option")),
    "then": frozenset(("if",)),
    "else": frozenset(("if",)),
}


@dataclass
class _Block:
    column: int
    depth: int
    tactic: str = ""
    """The first word of the tactic that is being read."""
    in_term: bool = False
    """Whether a `fun` or `let` has begun, whose `=>` and `;` are not the tactic's."""


def tactic_starts(text: str, sequence: Sequence[Token]) -> set[int]:
    """The offsets of the tokens that begin a tactic."""
    starts = set()
    blocks: list[_Block] = []
    depth, opens_block, separated = 0, False, False
    for index, (token, layout) in enumerate(zip(sequence, layouts(text, sequence), strict=True)):
        word = token.text
        depth -= word in CLOSERS
        if opens_block:
            blocks.append(_Block(layout.column, depth))
        while not opens_block and blocks and _ends(blocks[-1], layout, depth):
            blocks.pop()
        while word == "|" and not opens_block and _is_alternative(blocks, depth):
            blocks.pop()
        block = blocks[-1] if blocks and blocks[-1].depth == depth else None
        aligned = block and layout.starts_line and layout.column == block.column
        is_start = opens_block or separated or (aligned and word not in ("|", "else", "<;>"))
        opens_block = word in ("by", "decreasing_by") or _opens_quotation(sequence, index)
        separated = False
        if block and is_start:
            starts.add(token.start)
            block.tactic, block.in_term = word, False
            opens_block |= word in _TAKES_TACTICS
        elif block:
            block.in_term = (block.in_term and word != "|") or word in ("fun", "let", "λ")
            separated = word == "<;>" or (word == ";" and not block.in_term)
            opens_block |= not block.in_term and _leads_to_tactic(block.tactic, token)
        depth += word in OPENERS
    return starts


def binds_only(text: str, sequence: Sequence[Token], word: str) -> bool:
    """Whether the word comes in as a local name, and begins no tactic."""
    places = [index for index, token in enumerate(sequence) if token.text.split(".")[0] == word]
    starts = tactic_starts(text, sequence)
    if not places or any(sequence[index].start in starts for index in places):
        return False
    for token in reversed(sequence[: places[0]]):
        if token.start in starts or token.text in _BINDERS:
            return token.text in _BINDERS  # Another tactic may take tactics as its arguments.
    return True


def _ends(block: _Block, layout: Layout, depth: int) -> bool:
    return depth < block.depth or (layout.starts_line and layout.column < block.column)


def _is_alternative(blocks: Sequence[_Block], depth: int) -> bool:
    """Whether the innermost block is one branch of a `first`, which the next `|` ends."""
    if len(blocks) < 2 or blocks[-1].depth != depth or blocks[-1].tactic in _TACTICS_AFTER["=>"]:
        return False
    return blocks[-2].depth == depth and blocks[-2].tactic in _TACTICS_AFTER["|"]


def _opens_quotation(sequence: Sequence[Token], index: int) -> bool:
    return sequence[index].text == "|" and sequence[index - 1].text in ("tactic", "tacticSeq")


def _leads_to_tactic(tactic: str, token: Token) -> bool:
    if tactic == "iterate":
        return token.kind == "number"
    return tactic in _TACTICS_AFTER.get(token.text, ())
