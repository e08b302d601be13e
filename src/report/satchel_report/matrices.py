"""Reads the numbers of a result file, and a matrix that is mostly zeros without building it."""

import h5py
import numpy as np

from .sparse import Array, SparseRows

# A dense matrix may have this many weights, or this many for each that is not zero.
FEW_WEIGHTS = 1 << 16
WEIGHTS_A_NONZERO = 4
BLOCK_NUMBERS = 1 << 17


def scaled(group: h5py.Group, name: str) -> Array:
    if f"{name}_exact" not in group:
        return group[name][()]
    return _integers(group[f"{name}_exact"][()])


def sparse_rows(group: h5py.Group, shape: tuple[int, int]) -> SparseRows:
    starts, items = group["row_starts"][:], group["row_items"][:]
    values = scaled(group, "row_weights")
    if not (
        len(starts) == shape[0] + 1
        and (starts[0], starts[-1], len(values)) == (0, len(items), len(items))
        and (np.diff(starts) >= 0).all()
        and ((items >= 0) & (items < shape[1])).all()
    ):
        raise ValueError("an instance's sparse rows")
    return SparseRows(starts, items, values, shape)


def dense_rows(group: h5py.Group, edited: bool) -> Array | SparseRows:
    """Equal weights come back in one form, however they are stored.

    A program that has edited `weights` will have left the copy of its non-zeros as it was.
    """
    weights = group["weights"]
    if weights.size <= FEW_WEIGHTS:
        return scaled(group, "weights")
    most = (weights.size - 1) // WEIGHTS_A_NONZERO
    if "nonzeros" in group and not edited:
        rows = sparse_rows(group["nonzeros"], weights.shape)
        return rows if len(rows.items) <= most else rows.toarray()
    return _nonzeros(group, most) or scaled(group, "weights")


def _nonzeros(group: h5py.Group, most: int) -> SparseRows | None:
    """None if there are more than `most`."""
    weights, exact = group["weights"], group.get("weights_exact")
    m, n = weights.shape
    height = weights.chunks[0] if weights.chunks else max(1, BLOCK_NUMBERS // n)
    places, values = [], []
    for top in range(0, m, height):
        block = weights[top : top + height].ravel()
        found = np.flatnonzero(block != 0)
        if (most := most - len(found)) < 0:
            return None
        places.append(top * n + found)
        values.append(
            block[found] if exact is None else _integers(exact[top : top + height].ravel()[found])
        )
    rows, items = np.divmod(np.concatenate(places), n)
    starts = np.searchsorted(rows, np.arange(m + 1))
    return SparseRows(starts, items, np.concatenate(values), (m, n))


def _integers(digits: Array) -> Array:
    return np.array([int(entry) for entry in digits.flat], dtype=object).reshape(digits.shape)
