"""The local page of `traceable serve`. It computes nothing itself, and knows of gears only what the registry says.

The browser keeps the draft: the text of a case file, and the digests of its data files. Each request brings it along
with the latest edits, and is answered with the new draft and the HTML that belongs to it.
"""
