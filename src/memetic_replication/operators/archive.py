"""The archive of JADE and SHADE: former points that serve as donors beside the members."""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import copy
from memetic_replication.numerics.streams import Stream, below, shuffle
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector


class Archive(Struct):
    x: Matrix  # shared with the members, so that a mutant names either kind of donor by its row
    rows: Indices  # those of `x` that belong to the archive; the first `count` hold its entries
    capacity: int
    overwrites: bool  # a newcomer to a full archive takes a random entry's place; else `thin` follows the generation
    count: int = 0


@compiled
def admit(archive: Archive, point: Vector, stream: Stream) -> None:
    if not archive.overwrites or archive.count < archive.capacity:
        copy(point, archive.x[archive.rows[archive.count]])
        archive.count += 1
    elif archive.capacity > 0:
        copy(point, archive.x[archive.rows[below(stream, archive.capacity)]])


@compiled
def thin(archive: Archive, stream: Stream) -> None:
    """Keep a uniform sample of the entries, in random order, if there are too many."""
    if archive.count > archive.capacity:
        shuffle(stream, archive.rows[: archive.count], archive.capacity)
        archive.count = archive.capacity
