"""Lower and upper bounds on the number of guesses. `table` has them all, with their sources and conditions."""

from blackpeg.bounds.adaptive import counting_bound, goodrich_bound, jager_peczarski_bound
from blackpeg.bounds.catalog import Bound, table
from blackpeg.bounds.static import (
    answer_entropy,
    entropy_bound,
    static_lower_bound,
    union_bound_failure,
    union_bound_size,
    unsplit_probability,
)

__all__ = [
    "Bound",
    "answer_entropy",
    "counting_bound",
    "entropy_bound",
    "goodrich_bound",
    "jager_peczarski_bound",
    "static_lower_bound",
    "table",
    "union_bound_failure",
    "union_bound_size",
    "unsplit_probability",
]
