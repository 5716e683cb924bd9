"""The stored decisions and their history."""
