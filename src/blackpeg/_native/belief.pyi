import numpy as np
from numpy.typing import NDArray

def sweep(
    starts: NDArray[np.int64],
    cells: NDArray[np.int32],
    blacks: NDArray[np.int64],
    position_of: NDArray[np.int32],
    ratios: NDArray[np.float32],
    weights: NDArray[np.float64],
    doubt: float,
) -> None:
    """Update `ratios` and `weights` in place, clue by clue. Clue j holds `cells[starts[j]:starts[j + 1]]`."""
