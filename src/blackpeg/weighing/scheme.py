"""What a weighing scheme is."""

from collections.abc import Generator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Weighing: TypeAlias = NDArray[np.bool_]
"""For each coin, whether it lies on the scale."""

Weights: TypeAlias = NDArray[np.int64]

Scheme: TypeAlias = Generator[Weighing, int, Weights]
"""Yields a weighing, is sent its sum, and returns the weights."""
