"""The stages from mentions to scores: candidates, comparisons and the method."""
