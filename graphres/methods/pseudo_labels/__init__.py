"""Labels made from the default model's matches, for a method that has to learn without true ones."""
