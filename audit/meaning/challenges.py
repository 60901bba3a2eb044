"""Whether a solution proves what its comparator challenge states, from the permitted axioms."""

from collections.abc import Iterable, Iterator

from audit.lean.comparator import Challenge
from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.findings import brief, kernel_finding
from audit.lean.kernel.inquiry import ask_about_files
from audit.lean.kernel.library import KernelLibrary
from audit.lean.kernel.model import Constant
from audit.lean.kernel.probe import look_up
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.tools import ToolFailed
from audit.lean.workspace import Workspace
from audit.meaning.answers import Answers, Name, parsed, spelled
from audit.meaning.closure import Closures, Undescribed
from audit.meaning.self_report import STANDARD_AXIOMS
from audit.meaning.tool import Request, ask
from audit.support.findings import Finding
from audit.support.source import read_source, relative_name
from audit.support.wording import counted, listed

_MOST_NAMES = 3


def challenge_findings(
    session: Session, workspace: Workspace, challenges: Iterable[Challenge]
) -> Iterator[Finding]:
    """A promise that cannot be checked is not kept, so that is an error too."""
    # With neither module at hand, it is a template or another project's.
    for challenge in (each for each in challenges if each.challenge_file or each.solution_file):
        config = relative_name(challenge.config, workspace.root)
        faults = list(dict.fromkeys(_faults(session, workspace, challenge)))
        rule = "comparator" if faults else "comparator-met"
        for message in faults or [_agreement(challenge)]:
            yield kernel_finding(rule, message, config, 1)


def _agreement(challenge: Challenge) -> str:
    theorems = counted(len(challenge.theorem_names), "theorem")
    message = (
        f"`{challenge.solution_module}` proves {theorems} of `{challenge.challenge_module}` as"
        " stated, from the permitted axioms"
    )
    if blanks := [f"`{name}`" for name in challenge.definition_names]:
        return f"{message}; read how it defines {listed(blanks, _MOST_NAMES)}"
    return message


def _faults(session: Session, workspace: Workspace, challenge: Challenge) -> Iterator[str]:
    names = (challenge.challenge_module, challenge.solution_module)
    paths = (challenge.challenge_file, challenge.solution_file)
    if absent := [name for name, path in zip(names, paths, strict=True) if path is None]:
        yield from (f"not compared: the module `{name}` is not in the project" for name in absent)
        return
    files = {path: read_source(path, workspace.root) for path in paths if path}
    library = ask_about_files(session, workspace, list(files.values()), ())
    sources = [files[path] for path in paths if path]
    if refused := [source for source in sources if source not in library.build.modules]:
        for source in refused:
            yield f"not compared: {source.file}: {brief(library.build.checked[source].reason)}"
        return
    stating, solving = (library.build.modules[source] for source in sources)
    try:
        yield from _differences(library, challenge, stating, solving)
    except Undescribed as gap:
        yield f"not compared: Lean could not read `{spelled(gap.name)}`"
    except ToolFailed as failure:
        yield f"not compared: {brief(failure.reason)}"


def _differences(
    library: KernelLibrary, challenge: Challenge, stating: Compiled, solving: Compiled
) -> Iterator[str]:
    wanted = (*challenge.theorem_names, *challenge.definition_names)
    granted = [parsed(a) for a in challenge.permitted_axioms if a not in STANDARD_AXIOMS]
    targets = [*map(parsed, wanted), *granted]
    request = Request(targets=targets, blanks=[*map(parsed, challenge.definition_names)])
    stated = _whole(ask(library, [stating], request))
    # The solution may take from a dependency what the challenge spells out.
    own = [name for name, constant in stated.described.items() if constant.is_own]
    request = request._replace(targets=[*dict.fromkeys([*targets, *own])], weigh=targets)
    solved = _whole(ask(library, [solving], request))
    constants = _constants(library, solving, wanted)
    for name in wanted:
        if parsed(name) not in stated.described:
            yield f"`{name}` is not in the challenge, `{stating.name}`"
        elif parsed(name) not in solved.described or name not in constants:
            yield f"`{name}` is not in the solution, `{solving.name}`"
        else:
            yield from _compare(parsed(name), stated, solved)
            axioms = (*constants[name].axioms, *solved.standard_axioms[parsed(name)])
            if extra := [f"`{a}`" for a in axioms if a not in challenge.permitted_axioms]:
                forbidden = listed(extra, _MOST_NAMES)
                yield f"the solution's `{name}` rests on {forbidden}, which is not permitted"
            elif not constants[name].replayable:
                yield f"the solution's `{name}` is unsafe, partial or native, and was not replayed"
    for axiom in (axiom for axiom in granted if axiom in solved.described):
        if axiom in stated.described:
            yield from _compare(axiom, stated, solved)
        else:
            yield f"the solution declares the axiom `{spelled(axiom)}`, and the challenge does not"


def _whole(answers: Answers) -> Answers:
    if reason := answers.failures.get(()):
        raise ToolFailed(reason, ())
    return answers


def _constants(
    library: KernelLibrary, module: Compiled, names: Iterable[str]
) -> dict[str, Constant]:
    """Lean lets two modules prove one theorem. Both must then be in order."""
    found = look_up(library.session, module.lean, [module], names)
    merged: dict[str, Constant] = {}
    for constant in (constant for constant in found if not constant.place.private):
        other = merged.get(constant.name, constant)
        merged[constant.name] = constant._replace(
            reasons=constant.reasons + other.reasons,
            replayable=constant.replayable and other.replayable,
        )
    return merged


def _compare(name: Name, stated: Answers, solved: Answers) -> Iterator[str]:
    """Names the first difference from the statement down. Any further one may follow from it."""
    challenge, solution = Closures(stated.described), Closures(solved.described)
    for constant in reversed(challenge.reached(name)):
        if constant.is_auxiliary:
            continue  # It is part of the digest of its user.
        other = solved.described.get(constant.name)
        if other is None:
            is_same = False
        elif constant.is_own or constant.name == name:
            is_same = challenge.digest(constant.name) == solution.digest(constant.name)
        else:
            is_same = constant.module == other.module
        if not is_same:
            below = f"`{spelled(constant.name)}`, under `{spelled(name)}`,"
            what = f"the statement of `{spelled(name)}`" if constant.name == name else below
            yield f"{what} differs between the challenge and the solution"
            return
