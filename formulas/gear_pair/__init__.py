"""The gear pair, declared once: geometry, loads, load path, relief, materials, oil, and whether all that is plausible.

A standard takes the pair and adds what it prints. `shared.py` says how.
"""
