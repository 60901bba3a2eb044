"""The search, the replay beside a plain `Fraction` replay, and the replay of very many cells.

python -m benchmarks.certificates
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.fine_cells import write_fine_certificate
from benchmarks.timing import AUDIT, compare, measure

_ROOT = Path(__file__).absolute().parent.parent


def main() -> None:
    files = sorted((_ROOT / "certificates").glob("*.json"))
    print("cells:", {file.stem: len(json.loads(file.read_text())["cells"]) for file in files})
    plain = [sys.executable, str(_ROOT / "tests/plugins/moser/plain_replay.py"), *map(str, files)]
    ours, peer = compare({"audit": [*AUDIT, "replay"], "plain": plain}, cwd=_ROOT).values()
    print(
        f"replay {ours.seconds:.3f} s, plain {peer.seconds:.2f} s,"
        f" {peer.seconds / ours.seconds:.1f} times as fast"
    )
    with TemporaryDirectory() as scratch:
        search = measure([*AUDIT, "moser", "search"], Path(scratch), exit_codes=[0])
        print(f"search {search.seconds:.1f} s", flush=True)
        for count in (10_000, 100_000):
            write_fine_certificate(files[0], large := Path(scratch, "large.json"), count)
            cost = measure([*AUDIT, "replay", large.name], Path(scratch), exit_codes=[0])
            size = large.stat().st_size / 2**20
            print(f"{count:,} cells, {size:.0f} MB: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
