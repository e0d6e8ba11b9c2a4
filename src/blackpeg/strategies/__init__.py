"""Strategies: generators that yield a guess and are sent its answer. Each module registers its own."""
