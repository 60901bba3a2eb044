import pytest

from audit.pipeline.example import write_example


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """One example for all the tests of a file, so that its Lean compiles once."""
    folder = tmp_path_factory.mktemp("moser")
    write_example("moser", folder)
    return folder
