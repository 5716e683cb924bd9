"""People's decisions: how they hang together, which pairs to ask about, and how a pair is laid out."""
