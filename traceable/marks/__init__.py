"""A reviewer's marks: what each vouches for, and how they are read from a checklist."""
