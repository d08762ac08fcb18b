"""The domain, its directives and roles, and objects.inv."""
