"""How a formula is printed.

`walk` turns a tree into `boxes`, and decides every bracket. `lines` breaks boxes to a width. The back ends
(`text`, `latex`, `mathml`, `typst`, `omml`) only spell boxes out.
"""
