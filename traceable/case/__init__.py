"""A case as it was typed, and its reading as the inputs of a document."""
