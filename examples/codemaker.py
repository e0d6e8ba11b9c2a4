"""A program for `blackpeg crack --exec`. Its arguments are the secret:

blackpeg crack --exec "python examples/codemaker.py 3 1 4 1"
"""

import sys
from collections import Counter

secret = sys.argv[1:]
for line in sys.stdin:
    guess = line.split()
    black = sum(peg == hidden for peg, hidden in zip(guess, secret, strict=True))
    white = (Counter(guess) & Counter(secret)).total() - black
    print(black, white, flush=True)  # without the flush, blackpeg would wait in vain
