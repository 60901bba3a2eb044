import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest
from hypothesis import settings

REPOSITORY = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def shared():
    """Finds a file in the reference folder beside the checkout, or skips the test."""

    def find(name):
        path = REPOSITORY.parent / "shared" / name
        if not path.exists():
            pytest.skip(f"../shared/{name} is not here")
        return path

    return find


@pytest.fixture
def write(tmp_path):
    """Writes `{relative path: text or bytes}` into the test's folder, and returns the folder."""

    def write_files(files):
        for name, content in files.items():
            path = tmp_path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return tmp_path

    return write_files


@pytest.fixture
def audit(tmp_path):
    """Runs the real command, by default in the test's folder."""

    def run(*arguments, cwd=tmp_path, **options):
        command = [sys.executable, "-m", "audit", *map(str, arguments)]
        result = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", **options)
        assert "Traceback" not in result.stderr, result.stderr
        assert "internal error" not in result.stderr, result.stderr
        return result

    return run
