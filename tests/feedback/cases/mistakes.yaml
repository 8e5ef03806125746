problems:
  - &union
    operation: union
    sources:
      G1: "S -> aA | bB; A -> aA | a | ε; B -> bB | b | ε"
      G2: "S -> aA | bS; A -> a | ε"
  - &union_with_empty
    operation: union
    sources: {G1: "S -> aA | ε; A -> aA | b", G2: "S -> bS | b"}
  - &catenation
    operation: catenation
    sources: {G1: "S -> aA | bB; A -> aA | a; B -> bB | ε", G2: "S -> cS | d"}
  - &catenation_with_empty
    operation: catenation
    sources: {G1: "S -> aA | ε; A -> aA | b", G2: "S -> cS | d"}
  - &star {operation: star, sources: {G: "S -> aS | b"}}

cases:
  - name: shared names under a new start
    problem: *union
    answer: "Z -> aA | bB | bS; S -> aA | bB | bS; A -> aA | a | ε; B -> bB | b | ε"
    expect: {mistake: union-shared-names, score: 80}
  - name: merged starts
    problem: {operation: union, sources: {G1: "S -> aA; A -> a", G2: "S -> bS | cA; A -> c"}}
    answer: "S -> aa | bS | cc"
    expect: {mistake: union-merged-starts}
  - name: merged starts, where shared names give the same language
    problem: *union
    answer: "S -> aA1 | bB1 | aA2 | bS; A1 -> aA1 | a | ε; B1 -> bB1 | b | ε; A2 -> a | ε"
    expect: {mistake: union-merged-starts, score: 80}
  - name: lost empty word
    problem: *union_with_empty
    answer: "S -> aA | bT | b; A -> aA | b; T -> bT | b"
    expect: {mistake: union-lost-empty-word, missing: [""]}
    says: ["G1 derives it by `S ⇒ ε`"]
  - name: swapped
    problem: *catenation
    answer: "T -> cT | dX; X -> aA | bB; A -> aA | a; B -> bB | ε"
    expect: {mistake: concatenation-swapped}
    says: ["it is `b` from G1, then `d` from G2", "no split of it has its first part in L(G1)"]
  - name: kept endings
    problem: *catenation
    answer: "S -> aA | bB; A -> aA | a | aT; B -> bB | ε | T; T -> cT | d"
    expect: {mistake: concatenation-kept-endings, score: 80}
  - name: kept endings, but only those that are not ε-rules
    problem: *catenation
    answer: "S -> aA | bB; A -> aA | a | aT; B -> bB | T; T -> cT | d"
    expect: {mistake: concatenation-kept-endings}
  - name: kept endings, but only the ε-rules
    problem: *catenation
    answer: "S -> aA | bB; A -> aA | aT; B -> bB | ε | T; T -> cT | d"
    expect: {mistake: concatenation-kept-endings}
  - name: dropped ε-rules
    problem: *catenation
    answer: "S -> aA | bB\nA -> aA | aT\nB -> bB\nT -> cT | d"
    expect: {mistake: concatenation-dropped-empty-rules}
    says: ["gets stuck at `B`, which cannot derive the remaining `d`"]
  - name: lost second
    problem: *catenation_with_empty
    answer: "S -> aA; A -> aA | bT; T -> cT | d"
    expect: {mistake: concatenation-lost-second}
  - name: the handout's last step
    problem: *catenation
    answer: "S0 -> ε | aA | bB\nS -> aA | bB\nA -> aA | aT\nB -> bB | T\nT -> cT | d"
    expect: {mistake: concatenation-added-empty-word, extra: [""], score: 80}
    says: ["by S0 -> ε  (line 1)"]
  - name: the handout's last step, on a start symbol that a rule leads back to
    problem: {operation: catenation, sources: {G1: "S -> aA | bS; A -> a", G2: "S -> cS | d"}}
    answer: "S -> aA | bS | ε; A -> aT; T -> cT | d"
    expect: {mistake: concatenation-added-empty-word, extra: ["", b, bb]}
  - name: plus for star
    problem: *star
    answer: "S -> aS | b | bS"
    expect: {mistake: star-lost-empty-word}
  - name: reused start
    problem: *star
    answer: "S -> aS | b | bS | ε"
    expect: {mistake: star-reused-start}
    says: [cannot be cut into pieces]
  - name: a mistake inside a nested call
    problem: {operation: "concatenation(G1, star(G2))", sources: {G1: "S -> c", G2: "S -> ab"}}
    answer: "S -> cT; T -> abT | ab"
    expect: {mistake: star-lost-empty-word}
  - name: union for catenation
    problem: *catenation
    answer: "Z -> S | T; S -> aA | bB; A -> aA | a; B -> bB | ε; T -> cT | d"
    expect: {mistake: wrong-operation}
    says: ["it gives L(G1) ∪ L(G2)"]
  - name: catenation for union, and in the other order
    problem: *union_with_empty
    answer: "T -> bT | bS; S -> aA | ε; A -> aA | b"
    expect: {mistake: wrong-operation}
    says: ["it gives L(G2) · L(G1)"]
  - name: a source handed back
    problem: *catenation
    answer: "X -> cX | d"
    expect: {mistake: copied-source, score: 0}
  - name: sources pasted, where one's start symbol is an inner name of the other
    problem:
      operation: catenation
      sources: {G1: "S -> aA | bB; A -> aA | a | c; B -> bB | b", G2: "A -> cA | dC; C -> d | cC"}
    answer: "S -> aA | bB; A -> aA | a | c; B -> bB | b; A -> cA | dC; C -> d | cC"
    expect: {mistake: null, score: 0}
  - name: accepting states swapped in an NFA
    problem:
      operation: complement
      answer: nfa
      sources: {M: {automaton: "start: p\naccept: q\np a p\np b p\np a q"}}
    answer: "start: p\naccept: p\np a p\np b p\np a q"
    expect: {mistake: complement-of-nfa}
    says: ["ends in the accepting state `p`", "(line 3)"]
  - name: accepting states swapped with no dead state
    problem: {operation: complement, answer: dfa, sources: {R: {regex: "a*b"}}}
    answer: "start: p\naccept: p\np a p\np b q"
    expect: {mistake: complement-of-nfa}
  - name: not reversed
    problem: {operation: reverse, sources: {G: "S -> aS | b"}}
    answer: "S -> Ab; A -> Aa | ε"
    expect: {mistake: reverse-not-reversed}
    says: [read backwards]
  - name: plus as one or more
    problem: {operation: convert, answer: regex, sources: {G: "S -> aS | ab"}}
    answer: a+b
    expect: {mistake: other-regex-dialect}
  - name: plus as union
    problem: {operation: convert, answer: regex, regex_dialect: posix, sources: {G: "S -> a | b"}}
    answer: a+b
    expect: {mistake: other-regex-dialect}
  - name: the wrong start
    problem: *union_with_empty
    answer: "S -> aA | ε; A -> aA | b; T -> bT | b; Z -> S | T"
    expect: {mistake: wrong-start-symbol}
    says: ["start: Z"]
  - name: an ordinary slip has no name
    problem: *catenation
    answer: "S -> aA | bB; A -> bA | aT; B -> bB | T; T -> cT | d"
    expect: {status: incorrect, mistake: null}
