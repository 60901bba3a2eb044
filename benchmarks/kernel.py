"""Every cell through the embedded Lean: from a cold cache, and then again.

python -m benchmarks.kernel
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from audit.lean.kernel.embedded import embedded_folder, install
from benchmarks.timing import AUDIT, measure


def main() -> None:
    install()
    with TemporaryDirectory() as project, TemporaryDirectory() as cache:
        # Lean stays installed. Everything else, the library and the probe too, is built afresh.
        Path(cache, embedded_folder().name).symlink_to(embedded_folder())
        for command in (["init", "--example", "moser"], ["generate", "--cells", "all"]):
            measure([*AUDIT, *command], Path(project), exit_codes=[0])
        check = [*AUDIT, "kernel", "check", "generated", "--lean", "embedded"]
        for run in ("cold", "warm"):
            cost = measure(check, Path(project), {"AUDIT_CACHE_DIR": cache}, exit_codes=[0])
            print(f"{run}: {cost.seconds:.2f} s", flush=True)


if __name__ == "__main__":
    main()
