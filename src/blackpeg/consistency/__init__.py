"""Which codes fit the clues: list, count, sample and decode them."""
