import numpy as np
from numpy.typing import NDArray

def shake(
    codes: NDArray[np.uint8],
    by_place: NDArray[np.uint64],
    by_count: NDArray[np.uint64],
    targets: NDArray[np.uint8],
    candidates: NDArray[np.bool_],
    odds: float,
    sweeps: int,
    seed: int,
    swaps: bool,
    /,
) -> tuple[NDArray[np.uint8], NDArray[np.int64]]: ...
