"""The project's own records: its state, its format, and what has changed since the last run."""
