"""One case under one standard: its steps in order, what needs attention, and its record."""
