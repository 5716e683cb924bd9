"""Copying a whole project to a file and back."""
