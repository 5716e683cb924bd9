"""Training a model from labels, and measuring a result against them."""
