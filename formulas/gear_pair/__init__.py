"""What the documents share about a gear pair: its symbols, its geometry, and a stress field over its flanks."""
