"""What the three editions of the micropitting method share besides formulae: symbols, axes, plots, test gears."""
