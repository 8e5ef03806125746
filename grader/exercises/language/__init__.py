"""The exercises whose answer describes a language."""
