"""What each imported file declares, and whether it holds a hole. Each content is read once."""

from collections.abc import Sequence
from typing import NamedTuple

from audit.lean.scan.holes.rules import DOUBTS
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import TAINTS, TYPE_KINDS
from audit.lean.scan.upstream.cache import Cache
from audit.lean.scan.upstream.closure import File
from audit.support.source import Source

# Starting workers costs about as much as reading this many files.
_FILES_WORTH_WORKERS = 100
_FILES_A_SHARD = 40


class Summary(NamedTuple):
    names: list[str]
    has_holes: bool
    has_commands: bool
    """Whether it may give its importers a way to declare names that a scan does not see."""


def summaries(files: Sequence[File], cache: Cache) -> dict[str, Summary]:
    known = {file.name: cache.get(b"summary" + file.digest) for file in files}
    fresh = [file for file in files if known[file.name] is None]
    for file, summary in zip(fresh, _summarise_all(fresh), strict=True):
        known[file.name] = summary
        cache.put(b"summary" + file.digest, summary)
    return {name: Summary(*summary) for name, summary in known.items()}


def _summarise_all(files: Sequence[File]) -> list[Summary]:
    if len(files) < _FILES_WORTH_WORKERS:
        return [_summarise(file.read()) for file in files]
    from audit.support.executors import map_shards, open_executor

    starts = range(0, len(files), _FILES_A_SHARD)
    shards = ([file.read() for file in files[i : i + _FILES_A_SHARD]] for i in starts)
    with open_executor() as executor:
        return [each for shard in map_shards(executor, _summarise_shard, shards) for each in shard]


def _summarise_shard(sources: Sequence[Source]) -> list[Summary]:
    return [_summarise(source) for source in sources]


def _summarise(source: Source) -> Summary:
    inventory = Inventory([source])
    (module,), table = inventory.modules, inventory.table
    types = (found for found in module.declarations if found.kind in TYPE_KINDS)
    return Summary(
        names=[*table.declared, *(name for owner in types for name in table.members(owner))],
        has_holes=any(hit.rule in TAINTS or hit.rule in DOUBTS for hit in inventory.hits[module]),
        has_commands=any(word in module.code for word in ("command", "Command", "addDecl")),
    )
