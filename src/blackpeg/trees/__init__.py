"""Whole decision trees: build them by a rule, search for optimal ones, and check them.

>>> from blackpeg import Game, trees
>>> trees.build(Game(4, 6), "knuth")
<Tree for 4×6: total 5801, worst 5>
>>> trees.optimize(Game(3, 4)).tree.total
206
"""

from blackpeg.trees.building import build
from blackpeg.trees.checking import SecretMissed, check
from blackpeg.trees.optimizing import NoTree, Optimum, optimize
from blackpeg.trees.tree import Node, Tree

__all__ = ["NoTree", "Node", "Optimum", "SecretMissed", "Tree", "build", "check", "optimize"]
