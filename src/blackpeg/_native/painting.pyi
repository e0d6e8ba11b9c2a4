import numpy as np
from numpy.typing import NDArray

def paint(
    background: NDArray[np.int64], positions: NDArray[np.int32], strokes: NDArray[np.int32], signs: NDArray[np.int8], /
) -> NDArray[np.int64]: ...
