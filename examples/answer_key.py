"""A Python function as the codemaker: a grader that tells only how many answers are right."""

import numpy as np

import blackpeg

QUESTIONS, CHOICES = 100, 4
KEY = np.random.default_rng(1).integers(CHOICES, size=QUESTIONS)


def grade(submission: np.ndarray) -> int:
    return int((submission == KEY).sum())


result = blackpeg.crack(blackpeg.Game(QUESTIONS, CHOICES, black_only=True), grade)
print("the key is", "".join("ABCD"[choice] for choice in result.secret))
print(f"submission {result.guesses} scored {grade(result.secret)} of {QUESTIONS}")
