"""Users' files: text in any common encoding, case files, tables, and outputs that are whole or absent."""
