"""The Jinja templates, a folder a format."""
