"""Profiles: what the attributes mean, and how to block, compare and constrain."""
