"""Without --trust or --kernel, nothing in the project runs, and nothing outside it is read."""

import json
import os

import pytest

from tests.paper.test_reader import tar_of
from tests.samples import claim, paper

FORMATS = ("table", "markdown", "html", "latex", "csv", "json")
TRAP = "open('ran', 'w')\n"


@pytest.mark.parametrize(
    "command",
    [
        *(["report", "--format", name] for name in FORMATS),
        *(["gate"], ["inventory"], ["why", "a"], ["lock"], ["init", "-o", "draft.yaml"]),
    ],
    ids=" ".join,
)
def test_nothing_in_the_project_is_executed(write, audit, command):
    links = [
        {"python": "check.py:f"},
        {"pytest": "check.py"},
        {"command": "touch ran"},
        {"lean": "t"},
    ]
    modules = ("check", "conftest", "yaml", "click", "pathspec", "json", "sitecustomize")
    root = write(
        {
            "audit.yaml": json.dumps({"paper": "p.tex", "claims": {"a": {"links": links}}}),
            "p.tex": paper(r"\immediate\write18{touch ran}\input{|touch ran}" + claim("a")),
            "A.lean": '#eval IO.FS.writeFile "ran" ""\ntheorem t : 1 = 1 := rfl',
            "lakefile.lean": '#eval IO.FS.writeFile "ran" ""',
            **{f"{name}.py": TRAP for name in modules},
        }
    )
    assert audit(*command).returncode == 0
    assert not (root / "ran").exists()


@pytest.mark.parametrize("output_format", FORMATS)
def test_inputs_and_links_do_not_leave_the_project(write, audit, tmp_path, output_format):
    reaches = rf"\input{{../secret}}\input{{{tmp_path}/secret}}\input{{link}}\input{{up/secret}}"
    body = claim("a") + reaches + r"\lstinputlisting{../Secret.lean}"
    write(
        {
            "secret.tex": claim("LEAKED"),
            "Secret.lean": "def LEAKED := sorry",
            "p/p.tex": paper(body),
        }
    )
    (tmp_path / "p/link.tex").symlink_to("../secret.tex")
    (tmp_path / "p/up").symlink_to("..")
    result = audit("report", "--paper", "p.tex", "--format", output_format, cwd=tmp_path / "p")
    assert result.returncode == 0
    assert "LEAKED" not in result.stdout + result.stderr


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("A.lean", "gate"),
        ("A.lean", "inventory"),
        ("audit.yaml", "report"),
        ("certificates/one-delimiter.json", "replay"),
    ],
)
def test_a_link_out_of_the_project_is_refused(write, audit, tmp_path, name, command):
    write({"secret": "def LEAKED := sorry", "p/certificates/keep": ""})
    (tmp_path / "p" / name).symlink_to(tmp_path / "secret")
    result = audit(command, cwd=tmp_path / "p")
    assert (result.returncode, name in result.stderr) == (2, True)
    assert "LEAKED" not in result.stdout + result.stderr


def test_an_archive_is_not_unpacked_and_reaches_nothing_outside(write, audit, tmp_path):
    members = {"main.tex": paper(claim("a") + r"\input{../secret}"), "../escaped.tex": "x"}
    write({"secret.tex": claim("LEAKED"), "p/a.tar.gz": tar_of(members)})
    before = set(tmp_path.rglob("*"))
    result = audit("report", "--paper", "a.tar.gz", cwd=tmp_path / "p")
    assert "LEAKED" not in result.stdout + result.stderr
    assert set(tmp_path.rglob("*")) == before


def test_a_projects_build_folder_supplies_no_verdict(write, audit, lean, tmp_path):
    write({"A.lean": "import B\ndef a := b", ".lake/build/lib/lean/B.olean": b"forged"})
    before = set(tmp_path.rglob("*"))
    environment = {**os.environ, "LEAN_PATH": str(tmp_path / ".lake/build/lib/lean")}
    result = audit("kernel", "check", "--lean", lean, env=environment)
    assert (result.returncode, "lacks the import B" in result.stderr) == (2, True)
    assert set(tmp_path.rglob("*")) == before
