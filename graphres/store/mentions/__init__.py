"""Reading the stored mentions and their relations."""
