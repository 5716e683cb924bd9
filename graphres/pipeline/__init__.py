"""The steps of each job, in order, between the store and the pure stages."""
