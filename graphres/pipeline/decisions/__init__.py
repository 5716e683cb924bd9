"""People's decisions that two mentions are the same or different."""
