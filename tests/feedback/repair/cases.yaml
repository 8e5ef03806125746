# Wrong answers, each with the edits (remove, add) that mend it, or just their number.
# `line` is the line to look at for the first edit. The `alphabet` is `ab` unless given.
- name: wrong nonterminal
  target: ab*a
  grammar: "S -> aA\nA -> bS | a"
  edits: [[A -> bS, A -> bA]]
  line: 2
- name: forgotten rule
  target: ab*
  grammar: "S -> aA\nA -> bA"
  edits: [[null, A -> ε]]
  line: 2
- name: forgotten long rule
  target: a*+abbabbabbabb
  grammar: "S -> A\nA -> aA | ε"
  edits: [[null, S -> abbabbabbabb]]
  line: 1
- name: rule that never ends
  target: ba
  grammar: "S -> bA\nA -> aA"
  edits: [[A -> aA, A -> a]]
- name: letter outside the alphabet
  target: (ab)*
  grammar: S -> acS | ε
  edits: [[S -> acS, S -> abS]]
- name: wrong start symbol
  target: bab*
  grammar: "S -> aA\nA -> bA | ε\nB -> bS"
  edits: [["start: S", "start: B"]]
- name: left-linear
  target: a(ab)*
  grammar: S -> Sbb | a
  edits: [[S -> Sbb, S -> Sab]]
- name: new nonterminal
  target: ab
  grammar: S -> a
  forms: [strict]
  edits: [[S -> a, S -> aX], [null, X -> b]]
- name: the same without the form
  target: ab
  grammar: S -> a
  edits: [[S -> a, S -> ab]]
- name: a form that the answer breaks is not kept
  target: ab+bb
  grammar: S -> a | bb
  forms: [strict]
  edits: [[S -> a, S -> ab]]
- name: ε stays at the start
  target: ab*
  grammar: "S -> aA\nA -> bA | b"
  forms: [no-unit-rules, epsilon-only-at-start]
  edits: [[null, S -> a]]
- name: a rule is changed where adding one would break a form
  target: a+ε
  grammar: S -> a | S
  forms: [epsilon-only-at-start]
  edits: [[S -> S, S -> ε]]
- name: a rule that the repair makes useless goes too
  target: a
  grammar: "S -> a | bA\nA -> bb"
  forms: [no-useless-symbols]
  edits: 2
- name: a rule is changed where removing it would break a form
  target: a
  grammar: "S -> a | aA\nA -> a"
  forms: [no-useless-symbols]
  edits: 1
- name: a nonterminal where a terminal belongs
  target: a*
  grammar: S -> SS | ε
  edits: [[S -> SS, S -> aS]]
- name: rule in the other direction
  target: aab*a
  grammar: "S -> aA\nA -> aB\nB -> Bb | a"
  edits: 2
- name: two nonterminals in a rule
  target: a*b*
  grammar: "S -> AB\nA -> aA | ε\nB -> bB | b"
  edits: [[null, B -> ε]]
  line: 3
- name: a slip on each side of a rule that joins two grammars
  target: aa*bb(ab)*b
  grammar: "S -> AC\nA -> aB\nB -> bB | b\nC -> bD\nD -> aE\nE -> bD"
  edits: [[null, D -> b], [B -> bB, B -> aB]]
- name: the same with left-linear grammars
  target: b(ba)*bba*a
  grammar: "S -> CA\nA -> Ba\nB -> Bb | b\nC -> Db\nD -> Ea\nE -> Db"
  edits: [[null, D -> b], [B -> Bb, B -> Ba]]
- name: two slips under a rule that repeats a grammar
  target: (ab*aa+bb)*
  grammar: "S -> AS | ε\nA -> aB | bC\nB -> aB | aD\nC -> b\nD -> b"
  edits: 2
- name: self-embedding
  target: a*
  grammar: S -> aSb | ε
  edits: [[S -> aSb, S -> aS]]
- name: redirected transition
  target: (a+b)*ab
  automaton: "start: p\naccept: r\np a q\np b p\nq a p\nq b r\nr a q\nr b p"
  forms: [deterministic, complete, minimal]
  edits: [[q --a--> p, q --a--> q]]
  line: 5
- name: wrong label
  target: ab
  automaton: "start: p\naccept: r\np a q\nq a r"
  forms: [deterministic]
  edits: [[q --a--> r, q --b--> r]]
- name: state that should accept
  target: a*b*
  automaton: "start: p\naccept: q\np a p\np b q\nq b q"
  forms: [deterministic]
  edits: [[null, "accept: p"]]
- name: a complete DFA gets a dead state
  target: a*
  automaton: "start: p\naccept: p\np a p\np b p"
  forms: [deterministic, complete]
  edits: 3
- name: a form is given up where no repair keeps it
  target: (a+b)*
  automaton: "start: p\naccept: p\np a q\np b q\nq a r\nq b r\nr a p\nr b p"
  forms: [deterministic, minimal]
  edits: 2
- name: an NFA may guess
  target: (a+b)*a
  automaton: "start: p\naccept: q\np a q\np b p"
  edits: [[null, p --a--> p]]
- name: a DFA may not
  target: (a+b)*a
  automaton: "start: p\naccept: q\np a q\np b p"
  forms: [deterministic]
  edits: 2
- name: the empty language still needs a start
  target: ∅
  automaton: "start: q\naccept: q, r\nq a p\nq a r"
  edits: [["start: q", "start: p"]]
- name: forgotten star
  target: ab*a
  regex: aba
  edits: [[b, b*]]
  line: 1
- name: forgotten brackets
  target: (ab)*
  regex: ab*
  edits: [[ab*, (ab)*]]
- name: a repeated letter is shown in its context
  target: aab+b
  regex: aaa+b
  edits: [[aaa, aab]]
- name: stars side by side
  alphabet: abc
  target: (a+b+c)*abb
  regex: a*b*abb
  edits: [[a*, (a+b+c)*]]
- name: two slips in a regex
  target: (a+b)*aba(a+b)*
  regex: (a+b)aba(a+b)
  edits: [[(a+b)aba(a+b), (a+b)*aba(a+b)*]]
  cost: 2
