"""People's decisions: how they hang together, which pairs to ask about, and the screen that asks."""
