"""The stored result: entities, SAME edges and the relations between entities."""
