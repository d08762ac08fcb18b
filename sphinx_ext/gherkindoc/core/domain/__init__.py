"""Objects, their lookup, the inventory and indices, and which pages are outdated."""
