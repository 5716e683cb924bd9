"""What a result means, in words: finding a name, the portrait of an entity, and the account of a pair.

A portrait must be quick, so the modules that it needs import no arrays.
"""
