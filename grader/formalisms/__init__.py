"""The ways to describe a language: a module for each, and `registry` to list them."""
