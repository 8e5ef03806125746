problems:
  - &catenation
    operation: catenation
    feedback: full
    sources:
      G1: "S -> aA | bC; A -> aA | aB; B -> bB | b; C -> cB | cC | ε"
      G2: "S -> aA | bS; A -> a"
  - &union
    operation: union
    sources: {G1: "S -> aA | bS; A -> aA | a", G2: "S -> bA; A -> bA | b"}
  - &strict {operation: convert, form: [strict], sources: {G: "S -> abS | baA; A -> aaA | bb"}}
  - &to_regex {operation: convert, answer: regex, sources: {G: "S -> abS | a"}}
  - &to_dfa
    operation: convert
    answer: dfa
    sources: {N: {automaton: "start: p\naccept: q\np a p\np b p\np a q"}}
  - &to_minimal
    operation: convert
    answer: dfa
    form: [minimal]
    sources: {D: {automaton: "start: p\naccept: q, r\np a q\nq a r\nr a q"}}
  - &to_nfa {operation: convert, answer: nfa, sources: {R: {regex: "(ab)*"}}}
  - &a_or_bc {operation: describe, prompt: Made up., sources: {R: {regex: "(a+bc)*"}}}
  - &ends_in_abb
    operation: describe
    prompt: The words that end in abb.
    answer: regex
    feedback: full
    sources: {R: {regex: "(a+b)*abb"}}

cases:
  - name: a source with a junk rule
    problem: *catenation
    answer: "S -> aA | bC; A -> aA | aB; B -> bB | b; C -> cB | cC | ε; Z -> a"
    expect: {score: 0, mistake: copied-source, repair: null}
    says: [just the words of what the problem gave you]
  - name: the construction of a union for a catenation
    problem: *catenation
    answer: "Z -> S | T; S -> aA | bC; A -> aA | aB; B -> bB | b; C -> cB | cC | ε; T -> aU | bT; U -> a"
    expect: {score: 0, mistake: wrong-operation}
  - name: a union that forgets to rename is an attempt
    problem: *union
    answer: "Z -> aA | bS | bA; S -> aA | bS | bA; A -> aA | a | bA | b"
    expect: {score: 80, mistake: union-shared-names}
  - name: the same sources merely pasted
    problem: *union
    answer: "S -> aA | bS | bA; A -> aA | a | bA | b"
    expect: {score: 0}
  - name: a padded source is no nearer to the form
    problem: *strict
    answer: "S -> abS | baA; A -> aaA | bb; Z -> a"
    expect: {status: wrong_form, score: 0}
  - name: half of the long rules split
    problem: *strict
    answer: "S -> aX | bY; X -> bS; Y -> aA; A -> aaA | bb"
    expect: {status: wrong_form, score: 25}
    says: [times 1/2 for how much of the change is done]
  - name: the given NFA and one more move, as the DFA
    problem: *to_dfa
    answer: "start: p\naccept: q\np a p\np b p\np a q\nq a q"
    expect: {status: wrong_form, score: 0}
  - name: the given DFA made larger, as the minimal one
    problem: *to_minimal
    answer: "start: p\naccept: q, r, s\np a q\nq a r\nr a s\ns a q"
    expect: {status: wrong_form, score: 0}
  - name: the given regex and ε, as the NFA
    problem: *to_nfa
    answer: "(ab)* + ε"
    expect: {status: wrong_form, score: 0}
  - name: a regex that lacks its last letter
    problem: *to_regex
    answer: "(ab)*"
    expect: {score: 80}
  - name: a single letter, and the same padded
    problem: *to_regex
    answer: "aεεεεεεεεεε + aε + b∅"
    expect: {score: 6}
  - name: an answer cannot choose how deep the search goes
    problem: *catenation
    answer: "S -> baa | XXXX | XXXXSXXXX; X -> f|g|h|i|j|k|l|m|n|o|p|q|r"
    expect: {status: incorrect, score: 0, extra: [ffff], needs_review: false}
  - name: what is neither proved nor refuted goes to a person
    problem: *a_or_bc
    with: {feedback: verdict}
    answer: "S -> aSa | aS | bcS | ε"
    expect: {status: wrong_form, score: 0, needs_review: true}
    says: [A person will look at it]
  - name: a forgotten ε-rule is one slip, although no word is left
    problem: *a_or_bc
    answer: "S -> aS | bcS"
    expect: {score: 80}
  - name: the author sets the shares
    problem: *a_or_bc
    with: {slip_credit: [0.5, 0.1]}
    answer: "S -> aS | bcS"
    expect: {score: 50}
  - name: no share for a slip leaves none for agreement
    problem: *a_or_bc
    with: {slip_credit: [0]}
    answer: "S -> aS | bS | ε"
    expect: {score: 0}
  - name: one letter wrong among 26
    problem: *ends_in_abb
    with:
      alphabet: a b c d e f g h i j k l m n o p q r s t u v w x y z
      sources: {R: {regex: "Σ*abΣ*"}}
    answer: "Σ*aaΣ*"
    expect: {score: 80}
    says: ["before: Σ*aaΣ*\nafter:  Σ*abΣ*"]
  - name: putting in every word is more than one edit
    problem: *ends_in_abb
    with: {sources: {R: {regex: "(0+1)(0+1)*"}}}
    answer: "00*|01*|10*|11*"
    expect: {score: 60}
  - name: a regex is explained part by part, and its faulty part is marked
    problem: *ends_in_abb
    answer: "(a+b)*aab"
    expect: {score: 80}
    says: ["matches `aab` part by part", "match a  by a", is not finished, the marked part]
    at: {repair-hint: [1, 8]}
  - name: a regex that gets stuck
    problem: *ends_in_abb
    answer: "a*abb"
    expect: {missing: [babb, ababb, baabb]}
    says: ["On `babb` your regex gets stuck at once: it can go on only with `a`"]
  - name: junk is not repaired into the solution
    problem: *ends_in_abb
    answer: "a"
    expect: {repair: null}
    says: [would give away the solution]
  - name: unless the solution may be shown
    problem: *ends_in_abb
    with: {show_solution: true}
    answer: "a"
    expect: {status: incorrect}
    says: [This repair is proved to work]
  - name: a wrong start is pointed at
    problem: *to_dfa
    answer: "p a q\np b p\nq a q\nq b p\naccept: q\nstart: q"
    expect: {mistake: wrong-start-symbol}
    at: {repair-hint: [6, 1]}
  - name: a named mistake speaks of the kind of answer
    problem: {operation: star, answer: regex, sources: {R: {regex: "ab"}}}
    answer: "ab(ab)*"
    expect: {mistake: star-lost-empty-word, score: 80}
    says: [Let it match `ε` too]
