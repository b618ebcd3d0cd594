"""Our own contact analysis by thin slices, which gives Method A its field. See docs/load-distribution.md."""
