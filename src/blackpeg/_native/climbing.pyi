import numpy as np
from numpy.typing import NDArray

def climb(
    starts: NDArray[np.uint8],
    codes: NDArray[np.uint8],
    part_costs: NDArray[np.int64],
    black_costs: NDArray[np.int64],
    tolls: NDArray[np.int64],
    white: bool,
    distinct: bool,
    rounds: int,
    /,
) -> tuple[NDArray[np.uint8], NDArray[np.int64]]: ...
