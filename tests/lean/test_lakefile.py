"""Every spelling of a dangerous option. Lake itself says which of them admit a proof."""

import re
import subprocess

import pytest

from audit.lean.scan.holes.lakefile import BuildOptions, scan_lakefile
from audit.lean.workspace import read_project
from audit.support.source import Source

OPTION = "debug.byAsSorry"
ADMITTING_TOML = [
    "[leanOptions]\ndebug.byAsSorry = true",
    "[leanOptions.debug]\nbyAsSorry = true",
    '[leanOptions]\n"debug" . "byAsSorry" = true',
    '[leanOptions]\ndebug."by\\u0041sSorry" = true',
    "[leanOptions]\nweak.debug.byAsSorry = true",
    '[leanOptions]\ndebug.byAsSorry = "true"',
    "leanOptions = {debug = {byAsSorry = true}}",
    'leanOptions = [["debug.byAsSorry", true]]',
    '[[leanOptions]]\nvalue = true\nname = "debug.byAsSorry"',
    'moreLeanArgs = ["-Ddebug.byAsSorry=true"]',
    'weakLeanArgs = ["--threads=1", "-D", "debug.byAsSorry=true"]',
    'moreLeanArgs = ["-qDdebug.byAsSorry=true"]',
]
HARMLESS_TOML = [
    "[leanOptions]\ndebug.byAsSorry = false",
    "# leanOptions.debug.byAsSorry = true",
    'description = "Never set debug.byAsSorry = true"',
    "[moreServerOptions]\ndebug.byAsSorry = true",
    'moreLeanArgs = ["-Ddebug.byAsSorry=false"]',
]
ADMITTING_LEAN = [
    "leanOptions := #[⟨`debug.byAsSorry, true⟩]",
    "leanOptions := #[⟨`debug.byAsSorry,\n    -- For speed.\n    .ofBool true⟩]",
    "leanOptions := #[{ value := true, name := `weak.debug.byAsSorry }]",
    "leanOptions := #[⟨`«debug».«byAsSorry», true⟩]",
    'leanOptions := #[⟨.str `debug "byAsSorry", .ofBool (1 < 2)⟩]',
    "leanOptions := #[⟨`debug.byAsSorry, .ofBool (false || true)⟩]",
    'moreLeanArgs := #["--threads=1", "-Ddebug.byAsSorry=true"]',
    'moreLeanArgs := #[s!"-Ddebug.byAsSorry={true}"]',
]
HARMLESS_LEAN = [
    "leanOptions := #[⟨`debug.byAsSorry, false⟩]",
    "leanOptions := #[⟨`debug.byAsSorry, .ofBool false⟩]",
    "/- ⟨`debug.byAsSorry, true⟩ -/ leanOptions := #[]",
    "moreServerOptions := #[⟨`debug.byAsSorry, true⟩]",
    'moreLeanArgs := #["-Ddebug.byAsSorry=false"]',
]


def toml(setting):
    return "lakefile.toml", f'name = "p"\n{setting}\n[[lean_lib]]\nname = "A"\n'


def script(setting):
    return (
        "lakefile.lean",
        f"import Lake\nopen Lake DSL\npackage p where\n  {setting}\nlean_lib A\n",
    )


SPELLINGS = [
    *((*toml(setting), True) for setting in ADMITTING_TOML),
    *((*toml(setting), False) for setting in HARMLESS_TOML),
    *((*script(setting), True) for setting in ADMITTING_LEAN),
    *((*script(setting), False) for setting in HARMLESS_LEAN),
]


def rules(file, text):
    return [(finding.rule, finding.level) for finding in scan_lakefile(Source(file, text))]


@pytest.mark.parametrize(("file", "text", "admits"), SPELLINGS)
def test_each_spelling(write, file, text, admits):
    assert rules(file, text) == [("sorry", "error")] * admits
    root = write({file: text})
    assert BuildOptions(read_project(root / file)).of(root / "A.lean") == set([OPTION] * admits)


def as_library(file, name, setting):
    if file.endswith(".lean"):
        return f"lean_lib {name} where\n  {setting}\n"
    setting = re.sub(r"^(\[+)", r"\1lean_lib.", setting)
    return f'[[lean_lib]]\nname = "{name}"\n{setting}\n'


@pytest.mark.parametrize(
    ("empty", "admitting", "harmless"),
    [(toml(""), ADMITTING_TOML, HARMLESS_TOML), (script(""), ADMITTING_LEAN, HARMLESS_LEAN)],
)
def test_lake_agrees(write, lean, empty, admitting, harmless):
    file, head = empty
    settings = {f"L{index}": setting for index, setting in enumerate([*admitting, *harmless])}
    libraries = "".join(as_library(file, *entry) for entry in settings.items())
    sources = {f"{name}.lean": "theorem no : False := by trivial\n" for name in settings}
    root = write({file: head + libraries, **sources})
    command = [lean.with_name("lake"), "build", *settings]
    built = subprocess.run(command, cwd=root, capture_output=True, text=True)
    admitted = re.findall(r"(L\d+)\.lean\S+ declaration uses", built.stdout)
    refused = re.findall(r"error: (L\d+)\.lean", built.stdout)
    assert {settings[name] for name in admitted} == set(admitting)
    assert {settings[name] for name in refused} == set(harmless)


def test_a_finding_is_on_the_line_of_the_option():
    text = "# debug.skipKernelTC = true\n[leanOptions.debug]\nskipKernelTC = true\n"
    (finding,) = scan_lakefile(Source("lakefile.toml", text))
    assert (finding.rule, finding.line) == ("skipped-kernel", 3)


def test_a_lakefile_that_is_not_toml_is_still_searched():
    assert rules("lakefile.toml", "name = \ndebug.byAsSorry = true\n") == [("sorry", "error")]


def test_an_option_holds_for_its_own_library(write):
    text = """name = "p"
        leanOptions.debug.skipKernelTC = true
        lean_lib = [
          {name = "A", leanOptions.debug.skipKernelTC = false},
          {name = "B", moreLeanArgs = ["-Ddebug.byAsSorry=true"]},
        ]"""
    root = write({"lakefile.toml": text})
    options = BuildOptions(read_project(root / "lakefile.toml"))
    assert options.of(root / "A/One.lean") == set()
    assert options.of(root / "B.lean") == {OPTION, "debug.skipKernelTC"}


def test_naming_a_module_lakefile_hides_no_hole():
    assert rules("A/lakefile.lean", "axiom a : False") == [("axiom", "error")]


@pytest.mark.parametrize(
    "lakefile",
    [toml("[leanOptions.warn]\nsorry = false"), script("leanOptions := #[⟨`warn.sorry, false⟩]")],
)
def test_a_quiet_build_is_only_noted(lakefile):
    assert rules(*lakefile) == [("silenced-sorry", "note")]
