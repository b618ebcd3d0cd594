"""Gear rating to ISO standards, with calculation sheets that cite every formula."""
