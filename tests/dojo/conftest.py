"""A trace made by lean-dojo's own tracer. The library has an environment of its own."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

# Lean has renamed what lean-dojo 4.20.0 uses.
RENAMED = {
    r"\bSubstring\b": "Substring.Raw",
    r"\bString\.Pos\b": "String.Pos.Raw",
    r"defPath\.drop \d": r"(\g<0>).toString",
}


@pytest.fixture(scope="session")
def dojo_python(repository):
    python = repository / ".venv-dojo/bin/python"
    return python if python.exists() else pytest.skip("no lean-dojo: run `make dojo`")


@pytest.fixture(scope="session")
def trace(dojo_python, lean, tmp_path_factory):
    root = tmp_path_factory.mktemp("trace")
    shutil.copytree(Path(__file__).parent / "sample", root, dirs_exist_ok=True)
    (tracer,) = dojo_python.parent.parent.glob("lib/*/site-packages/lean_dojo/*/ExtractData.lean")
    text = tracer.read_text(encoding="utf-8")
    for old, new in RENAMED.items():
        text = re.sub(old, new, text)
    # Compiling the tracer takes most of the time, so one run traces every file.
    text = text.replace("| [path] =>", '| "each" :: paths => for path in paths do\n    ', 1)
    (root / "ExtractData.lean").write_text(text, encoding="utf-8")

    prefix = Path(subprocess.check_output([lean, "--print-prefix"], text=True).strip())
    (root / ".lake/packages/lean4").mkdir(parents=True)
    (root / ".lake/packages/lean4/src").symlink_to(prefix / "src")
    lake = prefix / "bin/lake"
    subprocess.run([lake, "build"], cwd=root, check=True)
    command = [lake, "env", "lean", "--run", "ExtractData.lean", "each"]
    subprocess.run([*command, "Sample.lean", "Sections.lean"], cwd=root, check=True)
    return root
