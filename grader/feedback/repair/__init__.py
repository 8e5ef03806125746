"""The fewest edits that make a wrong answer right, with a proof that they do.

`search.find_repair` asks for one edit, then two and so on, within one budget. It proves what comes
back, so a fault in a search can lose a repair but never give a false one. The searches are:

- `deterministic`, for a DFA: exact, by matching its states with the target's.
- `linear`, for any automaton or regular grammar: led by counterexamples. It finds extra words with
  `residuals`, and arcs for missing words with `samples`. Both see the answer as a `machine`.
- `context_free`, for a grammar that is not regular in form.
- `regexes`, which follows the edits that get most sample words right, and `refilling`.
"""
