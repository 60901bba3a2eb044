"""No command loses a file, and a run that is cut short gives no verdict."""

import json
import os
import signal
import subprocess
import sys
import threading

import pytest

from tests.samples import claim, paper

AUDIT = [sys.executable, "-m", "audit"]
PROJECT = {
    "audit.yaml": "paper: p.tex\nclaims:\n a: {links: [{lean: t}]}\n b: {links: [{lean: t}]}\n",
    "p.tex": paper(claim("a") + r"\input{part}\InputIfFileExists{table}{}{}\bibliography{refs}"),
    "part.tex": claim("b"),
    "refs.bib": "@book{k, title={T}}",
    "A.lean": "theorem t : 1 = 1 := rfl\n",
}


@pytest.fixture
def project(write):
    return write(PROJECT)


@pytest.mark.parametrize(
    "command",
    [
        "report -o p.tex",
        "report -o ./sub/../part.tex",
        "report -o refs.bib",
        "report -o soft",
        "report -o hard",
        "report -o audit.yaml",
        "gate --sarif A.lean",
        "gate p.tex --sarif new -o p.tex",
        "inventory -o A.lean",
        "gate -o new --sarif ./new",
        "gate --sarif -",
    ],
)
def test_an_input_or_one_path_twice_is_refused(project, audit, command):
    (project / "sub").mkdir()
    (project / "soft").symlink_to("part.tex")
    (project / "hard").hardlink_to(project / "refs.bib")
    result = audit(*command.split())
    assert (result.returncode, result.stdout, "remedy" in result.stderr) == (2, "", True)
    assert {name: (project / name).read_text() for name in PROJECT} == PROJECT
    assert not (project / "new").exists()


def test_the_table_that_the_paper_inputs_is_written_again(project, audit):
    assert [audit("report", "-o", "table.tex").returncode for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("command", "mark"),
    [
        ("report -o r.HTML", "<html"),
        ("report -o r.csv", "label,kind"),
        ("report --format csv -o r.html", "label,kind"),
        ("gate -o r.sarif.json", '"runs"'),
        ("gate -o r.json", '"outcome"'),
    ],
)
def test_the_suffix_chooses_the_format(project, audit, command, mark):
    assert audit(*command.split()).returncode == 0
    assert mark in (project / command.split()[-1]).read_text()


@pytest.mark.parametrize("command", ["gate --format json -o -", "gate --sarif - -o /dev/null"])
def test_a_dash_is_standard_output(project, audit, command):
    assert json.loads(audit(*command.split()).stdout)
    assert not (project / "-").exists()


def test_links_are_written_through_and_the_mode_is_kept(project, audit, tmp_path_factory):
    real = tmp_path_factory.mktemp("site") / "real"
    real.write_text("old")
    real.chmod(0o640)
    (project / "out.json").symlink_to(real)
    audit("gate", "-o", "out.json")
    assert (project / "out.json").is_symlink()
    assert ("outcome" in real.read_text(), real.stat().st_mode & 0o777) == (True, 0o640)


def test_a_committed_link_does_not_lead_the_output_away(project, audit, git, tmp_path_factory):
    real = tmp_path_factory.mktemp("home") / "real"
    real.write_text("precious")
    (project / "out").symlink_to(real)
    git("init", "-q")
    git("add", "out")
    assert (audit("gate", "-o", "out").returncode, real.read_text()) == (2, "precious")


def test_a_pipe_stays_a_pipe(project, audit):
    pipe, heard = project / "pipe.json", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: heard.append(pipe.read_text()), daemon=True)
    reader.start()
    audit("gate", "-o", pipe)
    reader.join(10)
    assert (pipe.is_fifo(), json.loads(heard[0])["outcome"]) == (True, "passed")


def test_a_log_behind_dev_stdout_keeps_its_lines(project):
    log = project / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        subprocess.run([*AUDIT, "gate", "-o", "/dev/stdout"], cwd=project, stdout=stream)
    assert log.read_text().startswith("earlier\n")
    assert "no findings" in log.read_text()


@pytest.mark.parametrize("command", ["gate", "--help"])
def test_a_closed_pipe_is_no_verdict(project, command):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*AUDIT, command], cwd=project, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.parametrize("module", ["click", "audit.cli.gate"])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_during_an_import_is_no_verdict(project, module, stop):
    program = f"""if True:
        import signal, sys
        signal.signal(signal.SIGINT, signal.default_int_handler)
        class Finder:
            def find_spec(name, *_):
                if name == {module!r}:
                    signal.raise_signal({stop.value})
        sys.meta_path.insert(0, Finder)
        from audit.cli import main
        main()"""
    run = [sys.executable, "-c", program, "gate"]
    result = subprocess.run(run, cwd=project, capture_output=True)
    assert (result.returncode, result.stderr) == (130, b"interrupted\n")
