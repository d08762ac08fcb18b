"""One Sphinx extension for each job beyond the core."""
