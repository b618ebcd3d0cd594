"""Formulae as trees that keep their printed form."""
