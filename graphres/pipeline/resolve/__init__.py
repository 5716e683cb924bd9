"""A run of `resolve`, in full or after a small change. Start with run.py."""
