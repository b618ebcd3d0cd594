"""What a sheet or a catalogue says, apart from the format that it is written in."""
