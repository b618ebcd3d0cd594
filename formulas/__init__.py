"""The standards: a package a document, and what they share about a gear pair."""
