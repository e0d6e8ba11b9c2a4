"""Coin weighing: find the weights of many coins from few readings of a spring scale.

A scheme is a generator. It yields which coins go on the scale, is sent their total weight, and returns
the weight of every coin. `run` drives one with a plain function.
"""

from blackpeg.relay import run
from blackpeg.weighing.bounded_total import bounded_total
from blackpeg.weighing.lindstrom import Design, lindstrom
from blackpeg.weighing.random_subsets import random_subsets
from blackpeg.weighing.scheme import Scheme

__all__ = ["Design", "Scheme", "bounded_total", "lindstrom", "random_subsets", "run"]
