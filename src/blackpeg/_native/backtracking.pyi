import numpy as np
from numpy.typing import NDArray

def backtrack(
    by_place: NDArray[np.uint64],
    by_count: NDArray[np.uint64],
    targets: NDArray[np.uint8],
    candidates: NDArray[np.bool_],
    most_codes: int,
    most_steps: int,
    /,
) -> NDArray[np.uint8] | None: ...
