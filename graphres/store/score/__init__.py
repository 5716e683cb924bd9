"""The graph's part in scoring: blocks, and the candidates that Cypher makes from them."""
