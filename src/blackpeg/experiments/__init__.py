"""Experiments: which games to play, playing them on many cores or machines, their results and figures."""
