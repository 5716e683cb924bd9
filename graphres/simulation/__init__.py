"""Simulated reports with their truth, on which the default models are trained."""
