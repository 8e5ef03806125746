"""The kinds of exercise: a module or package for each, and `registry` to list them."""
