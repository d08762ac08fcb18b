"""Finds and runs the generator, to generate pages and to embed."""
