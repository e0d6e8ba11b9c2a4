"""A contestant for an interactive judge that hides a permutation of 1 to n.

The judge prints n, answers `0 a1 … an` with the number of matching positions, and takes `1 p1 … pn` as the solution.
"""

import blackpeg

n = int(input())
breaker = blackpeg.Codebreaker(blackpeg.Game(n, n, black_only=True, distinct_secret=True))
while not breaker.done:
    guess = " ".join(map(str, (breaker.ask() + 1).tolist()))
    print(0, guess, flush=True)
    breaker.tell(int(input()))
print(1, guess, flush=True)
