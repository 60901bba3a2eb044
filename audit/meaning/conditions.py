"""A condition may be proved in a module that its theorem does not import."""

from collections.abc import Collection, Sequence

from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.inquiry import ask_about_files
from audit.lean.names import find_words, short_name
from audit.meaning.answers import Answers
from audit.meaning.tool import Linked, Request, ask, in_groups


def unproved_elsewhere(
    link: Linked, conditions: tuple[str, ...], seen: Collection[Compiled]
) -> tuple[str, ...]:
    """The scan picks the modules with a conclusion that speaks of a condition, and Lean decides."""
    library, (_, home) = link
    if not conditions or home is None:
        return conditions
    name = link.subject.name
    scanned = library.scanned
    own_words = {short_name(found.name) for found in scanned.scan.declarations}
    words = own_words & set(find_words(" ".join(conditions)))
    files = {module.file for module in seen}
    sources = {
        found.module.source: None
        for found in scanned.scan.declarations
        if found.file not in files and any(word in found.text for word in words)
        if any(short_name(token.text) in words for token in found.signature.conclusion)
    }
    if not sources:
        return conditions
    others = ask_about_files(library.session, scanned.workspace, list(sources), ())

    def answer(modules: Sequence[Compiled]) -> Answers:
        return ask(library, [home, *modules], Request(examine=[name]))

    left = conditions
    built = [module for source in sources if (module := others.build.modules.get(source))]
    for _, answers in in_groups(built, answer):
        if again := answers.examined.get(name):
            left = tuple(condition for condition in left if condition in again.conditions)
    return left
