"""Lower and upper bounds on the number of guesses."""

from blackpeg.bounds.adaptive import counting_bound, goodrich_bound, jager_peczarski_bound

__all__ = ["counting_bound", "goodrich_bound", "jager_peczarski_bound"]
