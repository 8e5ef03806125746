"""The fewest edits that make a wrong answer right, with a proof that they do.

`search.find_repair` asks for one edit, then two and so on, within one budget (`steps`). It proves
what comes back, so a fault in a search can lose a repair but never give a false one. `plan` chooses
which searches to ask:

- `deterministic`, for a DFA: exact, by matching its states with the target's.
- `linear`, for any automaton or regular grammar: led by counterexamples. For each of its `drafts`
  it finds an extra word with `residuals`, or else arcs for a missing word with `gaps`.
- The same again on the `unfolding` of a grammar with rules such as `S -> S1 S2`.
- `context_free`, for any grammar that is not regular in form: one edit, by trial.
- `regexes`, which follows the `regex_edits` that get most sample words right.

The first two see an answer as a `machine`, and sample words lie on a `tape`. What they find is
held by `model` and put into text by `wording`.
"""
