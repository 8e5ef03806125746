"""YAML in which every scalar is text, and every part knows its place."""
