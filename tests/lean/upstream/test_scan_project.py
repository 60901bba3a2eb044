"""The scan follows holes into dependencies, wherever Lake puts them, and reads little of them."""

import json

import pytest

from audit.inputs import lean_sources
from audit.lean.scan.project import scan_project
from audit.lean.scan.upstream import cache, index, selection
from audit.lean.workspace import find_workspace

HOLE = "theorem hole : False := sorry\n"
USER = "import Up\ntheorem mine : False := hole\n"
UP = ".lake/packages/up"
TOP = 'name = "top"\n'
FROM_GIT = '[[require]]\nname = "up"\ngit = "../up"\n'
DSL = "import Lake\nopen Lake DSL\npackage top where\n"


@pytest.fixture(autouse=True)
def cache_file(monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("AUDIT_CACHE_DIR", str(folder))
    return folder / cache.CACHE_NAME


@pytest.fixture(params=["small", "large"])
def either_size(request, monkeypatch):
    """A small package with a hole is read whole. In a large one, the hole is followed by words."""
    if request.param == "large":
        monkeypatch.setattr(selection, "_FEW_FILES", 0)


@pytest.fixture
def scan(write):
    def run(files=None, within=".", **options):
        root = write(files or {}) / within
        return scan_project(find_workspace(root), lean_sources([root], root), **options)

    return run


def state(scanned, name="mine"):
    (found,) = scanned.inventory.lookup(name)
    return " ".join(found.taints) or ("doubted" if found.doubted else "clean")


def pins(folder=".lake/packages", **entry):
    return json.dumps({"packagesDir": folder, "packages": [{"name": "up", **entry}]})


@pytest.mark.parametrize(
    "layout",
    [
        {f"f/{UP}/Up.lean": HOLE},
        {"f/lakefile.toml": TOP + '[[require]]\nname = "up"\npath = "../up"', "up/Up.lean": HOLE},
        {"f/lakefile.lean": DSL + 'require up from ".." / "up"', "up/Up.lean": HOLE},
        {"f/lakefile.toml": f'{TOP}packagesDir = ".deps"\n{FROM_GIT}', "f/.deps/up/Up.lean": HOLE},
        {"f/lakefile.lean": DSL + '  packagesDir := "../.deps"', ".deps/up/Up.lean": HOLE},
        {"f/lakefile.toml": f'{TOP}{FROM_GIT}subDir = "lean"', f"f/{UP}/lean/Up.lean": HOLE},
        {"f/lake-manifest.json": pins(".d", subDir="lean"), "f/.d/up/lean/Up.lean": HOLE},
        {"f/lake-manifest.json": pins(type="path", dir="../.up"), ".up/Up.lean": HOLE},
        {
            f"f/{UP}/lakefile.toml": 'srcDir = "a"\n[[lean_lib]]\nname = "Up"\nsrcDir = "b"',
            f"f/{UP}/a/b/Up.lean": HOLE,
            f"f/{UP}/Up.lean": "theorem hole : True := trivial",
        },
        {
            f"f/{UP}/lakefile.lean": 'package up\nrequire deep from "inner"\nlean_lib Up',
            f"f/{UP}/Up.lean": "import Deep",
            f"f/{UP}/inner/Deep.lean": HOLE,
        },
    ],
)
@pytest.mark.parametrize("within", [".", "f"])
def test_a_hole_is_found_wherever_lake_puts_the_dependency(scan, layout, within):
    files = {".git/HEAD": "", "f/lakefile.toml": TOP, "f/Top.lean": USER, **layout}
    scanned = scan(files, within)
    assert (state(scanned), scanned.notices) == ("sorry", [])


def test_each_project_has_its_own_dependencies(scan):
    files = {f"{name}/lakefile.toml": TOP for name in "ab"}
    files |= {"a/A.lean": USER, f"a/{UP}/Up.lean": HOLE}
    files |= {"b/B.lean": USER.replace("mine", "other"), f"b/{UP}/Up.lean": "def hole := 1"}
    scanned = scan(files)
    assert (state(scanned), state(scanned, "other")) == ("sorry", "clean")


@pytest.mark.parametrize(
    ("files", "level", "words"),
    [
        (
            {"f/lakefile.toml": TOP + FROM_GIT},
            "note",
            "not on disk, so a hole in them is not seen: up",
        ),
        ({"f/lake-manifest.json": pins(dir="../up")}, "warning", "outside the repository"),
        ({"f/lake-manifest.json": "{"}, "warning", "not JSON"),
        ({"f/lakefile.toml": "name ="}, "warning", "not TOML"),
        ({f"f/{UP}/Up.lean": b"a\0"}, "warning", "not a text file"),
    ],
)
def test_what_was_not_read_is_named(scan, files, level, words):
    project = {"f/.git/HEAD": "", "f/lakefile.toml": TOP, "f/Top.lean": USER, "up/Up.lean": HOLE}
    scanned = scan({**project, **files}, "f")
    (notice,) = scanned.notices
    assert (state(scanned), notice.level, words in notice.message) == ("clean", level, True)


@pytest.mark.parametrize("link", [".lake", UP, f"{UP}/Up", f"{UP}/Up/A.lean"])
def test_no_link_leads_the_scan_out_of_the_repository(scan, write, link):
    user = USER.replace("Up", "Up.A")
    root = write(
        {"f/lakefile.toml": TOP + FROM_GIT, "f/Top.lean": user, f"out/{UP}/Up/A.lean": HOLE}
    )
    (root / "f" / link).parent.mkdir(parents=True, exist_ok=True)
    (root / "f" / link).symlink_to(root / "out" / link)
    scanned = scan(within="f")
    assert (state(scanned), [notice.level for notice in scanned.notices]) == ("clean", ["warning"])
    assert state(scan(within="f", trusted=True)) == "sorry"


@pytest.mark.usefixtures("either_size")
@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (HOLE, "theorem last : False := hole", "sorry"),
        ("axiom hole : False", "theorem last : False := hole", "axiom"),
        (HOLE, "theorem last : True := trivial", "clean"),
        ('macro "cheat" : tactic => `(tactic| sorry)', "theorem last : False := by cheat", "sorry"),
        ("theorem hole : False := by exact?", "theorem last : False := hole", "doubted"),
        (
            "def f := 1\n@[simp] theorem hole : f = 2 := sorry",
            "theorem last : f = 2 := by simp",
            "doubted",
        ),
    ],
)
def test_a_hole_is_followed_from_file_to_file(scan, first, second, expected):
    files = {
        "Top.lean": "import Up\ntheorem mine : p := last",
        f"{UP}/Up.lean": "import Up.C",
        f"{UP}/Up/A.lean": first,
        f"{UP}/Up/B.lean": "import Up.A",
        f"{UP}/Up/C.lean": f"import Up.B\n{second}",
    }
    assert state(scan(files)) == expected


@pytest.mark.usefixtures("either_size")
def test_a_long_chain_of_files_is_followed_to_its_end(scan):
    files = {
        f"{UP}/U{n}.lean": f"import U{n - 1}\ntheorem t{n} : p := t{n - 1}" for n in range(1, 15)
    }
    files |= {f"{UP}/U0.lean": "theorem t0 : p := sorry"}
    assert state(scan({**files, "Top.lean": "import U14\ntheorem mine : p := t14"})) == "sorry"


TACTICS = """\
    inductive Verdict | sorry | done
    #check (sorry : Nat)
    def script : MetaM Syntax := `(tactic| sorry)
    def hint (stx : Syntax) : TacticM Unit := do admitGoal (← getMainGoal)
    @[inherit_doc hint]
    elab "hint" : tactic => hint .missing
    syntax (name := search) "#search" : tactic
    @[tactic search] def runSearch : Tactic := fun _ => do admitGoal (← getMainGoal)
    elab "tidy" : tactic => pure ()
    """


@pytest.mark.usefixtures("either_size")
@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        ("by exact Verdict.done", "clean"),
        ("by auto", "clean"),
        ("by tidy", "clean"),
        ("by #search", "doubted"),
        ("by\n  have hint : p := rfl\n  exact hint.symm", "clean"),
        ("by\n  obtain ⟨x, hint⟩ := h\n  simp [hint]", "clean"),
        ("by\n  constructor <;> hint", "doubted"),
        ("by\n  our_combinator hint", "doubted"),
    ],
)
def test_a_dependencys_tactic_code_reaches_only_who_calls_it(scan, proof, expected):
    files = {
        "Top.lean": f"import Up\ntheorem mine : p := {proof}",
        f"{UP}/Up/Tactics.lean": TACTICS,
        f"{UP}/Up.lean": 'import Up.Tactics\nelab "auto" : tactic => do logInfo (← script)',
    }
    assert state(scan(files)) == expected


def test_only_the_files_that_matter_are_scanned(scan):
    files = {f"{UP}/Up/{name}.lean": f"theorem Up.{name} : True := trivial" for name in "ABC"}
    files |= {f"{UP}/Up.lean": "import Up.A\nimport Up.B", f"{UP}/Up/Draft.lean": HOLE}
    scanned = scan({**files, "Top.lean": "import Up"}, wanted=["Up.B", "Up.C"])
    assert scanned.packages == {f"{UP}/Up/B.lean": "up"}
    assert (state(scanned, "Up.B"), scanned.declarations, scanned.findings) == ("clean", [], [])


def test_a_name_is_absent_only_if_no_dependency_can_make_it(scan):
    files = {"Top.lean": "import Up\ndef Top.a := 1", f"{UP}/Up.lean": "def Up.a := 1"}
    assert scan(files, wanted=["Top.b"]).certainly_absent("Top.b")
    maker = {f"{UP}/Up.lean": 'macro "make" : command => `(def b := 1)'}
    assert not scan(maker, wanted=["Top.b"]).certainly_absent("Top.b")


@pytest.mark.parametrize("home", ["", f"{UP}/"])
def test_a_lakefiles_option_taints_what_it_admits(scan, home):
    lakefile = '[[lean_lib]]\nname = "Up"\nleanOptions.debug.byAsSorry = true'
    files = {"lakefile.toml": TOP, "Top.lean": USER, f"{home}Up.lean": "theorem hole : p := by rfl"}
    assert state(scan(files)) == "clean"
    assert state(scan({f"{home}lakefile.toml": TOP + lakefile})) == "sorry"


def test_each_content_is_indexed_once(scan, monkeypatch):
    indexed, summarise = [], index._summarise
    monkeypatch.setattr(index, "_summarise", lambda s: indexed.append(s.file) or summarise(s))
    files = {"Top.lean": USER, f"{UP}/Up.lean": "import A", f"{UP}/A.lean": HOLE}
    assert state(scan(files)) == state(scan(wanted=["other"])) == "sorry"
    assert state(scan({f"{UP}/A.lean": HOLE.replace("sorry", "proof")})) == "clean"
    assert indexed == [f"{UP}/{name}.lean" for name in ("Up", "A", "A")]


def test_an_allowed_axiom_is_not_taken_from_the_cache(scan):
    files = {"Top.lean": USER, f"{UP}/Up.lean": "import A\ntheorem hole : p := known"}
    assert (
        state(scan({**files, f"{UP}/A.lean": "axiom known : p"}, allowed_axioms=["known"]))
        == "clean"
    )
    assert state(scan()) == "axiom"


def test_a_damaged_or_unwritable_cache_only_costs_time(scan, cache_file, monkeypatch):
    cache_file.write_text("This is no database." * 100)
    assert state(scan({"Top.lean": USER, f"{UP}/Up.lean": HOLE})) == "sorry"
    monkeypatch.setenv("AUDIT_CACHE_DIR", str(cache_file / "below-a-file"))
    assert state(scan()) == "sorry"


def test_the_cache_keeps_to_its_bound(cache_file, monkeypatch):
    monkeypatch.setattr(cache, "MAX_CACHE_BYTES", 100_000)
    for number in range(30):
        with cache.open_cache() as entries:
            entries.put(bytes([number]), "x" * 10_000)
    with cache.open_cache() as entries:
        assert (entries.get(bytes([0])), len(entries.get(bytes([29])))) == (None, 10_000)
    assert cache_file.stat().st_size < 150_000


def test_an_import_cycle_ends(scan):
    files = {f"{UP}/Up.lean": "import A", f"{UP}/A.lean": "import Up\nimport B", f"{UP}/B.lean": ""}
    assert state(scan({**files, "Top.lean": USER})) == "clean"


def test_a_folder_named_for_an_absent_dependency_does_not_stand_in_for_it(scan):
    files = {
        "lakefile.toml": f'{TOP}{FROM_GIT}[[lean_lib]]\nname = "Top"\n',
        "Top.lean": "import Top.Up.Basic\ntheorem mine : False := hole\n",
        "Top/Hole.lean": "import Up.Basic\n" + HOLE,
        "Top/Up/Basic.lean": "import Up.Basic\nimport Top.Hole\n",
    }
    scanned = scan(files)
    assert (state(scanned), scanned.inventory.graph.missing) == ("sorry", {"Up.Basic"})
    assert [notice.rule for notice in scanned.notices] == ["unread-dependency"]


def test_a_cycle_among_the_sources_hides_no_other_import(scan):
    files = {"A.lean": USER, "Up.lean": "import Z", "Z.lean": HOLE}
    assert state(scan({**files, "B.lean": "import C", "C.lean": "import B"})) == "sorry"
