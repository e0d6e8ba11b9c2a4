"""Whole decision trees: build them by a rule, search for optimal ones, and check them."""
