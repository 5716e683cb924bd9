"""The last stage of a run: from links to stored entities with stable ids."""
