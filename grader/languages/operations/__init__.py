"""Operations on languages: a module for each, and `registry` to list them."""
