problems:
  - &catenation
    operation: catenation
    sources:
      G1: "S -> aA | bB; A -> aA | a; B -> bB | b | ε"
      G2: "S -> aA | bS; A -> a"
  - &a_star_b {operation: convert, sources: {R: {regex: "a*b"}}}
  - &ends_in_a {operation: convert, answer: dfa, sources: {R: {regex: "(a+b)*a"}}}
  - &derive
    operation: derive
    word: aabaab
    sources: {G: "S -> aA; A -> aB | bA | bB; B -> aS | bB | Λ"}
  - &classify {operation: classify, sources: {G: "S -> abS | a"}}

cases:
  - name: the textbook catenation
    problem: *catenation
    answer: "S1 -> aA1 | bB1 | bS2; A1 -> aA1 | aS2; B1 -> bB1 | bS2; S2 -> aA2 | bS2; A2 -> a"
    expect: {status: correct, score: 100, missing: [], extra: [], exhaustive: true, messages: []}
  - name: the handout's catenation is wrong by exactly ε
    problem: *catenation
    answer: "S1 -> aA1 | bB1 | bS2 | ε; A1 -> aA1 | aS2; B1 -> bB1 | bS2; S2 -> aA2 | bS2; A2 -> a"
    expect: {status: incorrect, missing: [], extra: [""], exhaustive: true}
  - name: counterexamples come by length, then by code point
    problem: *a_star_b
    answer: "S -> bS | aS | a"
    expect: {missing: [b, ab, aab], extra: [a, aa, ba]}
  - name: the number of counterexamples is the instructor's
    problem: *a_star_b
    with: {counterexamples: 1}
    answer: "S -> bS | aS | a"
    expect: {missing: [b], extra: [a]}
  - name: long symbols are joined by spaces
    problem: {operation: convert, alphabet: [if, x], sources: {G: "S -> 'if' S | x"}}
    answer: "S -> x | 'if' x"
    expect: {missing: [if if x, if if if x, if if if if x]}
  - name: a left-linear answer
    problem: *a_star_b
    answer: "S -> Ab; A -> Aa | ε"
    expect: {status: correct}
  - name: a letter outside the alphabet
    problem: *a_star_b
    answer: "S -> aS | b | c"
    expect: {status: incorrect, extra: [c, ac, aac]}
    says: ["`c` is not in the alphabet"]
  - name: nothing but spaces
    problem: *a_star_b
    answer: " \n"
    expect: {status: unanswered, score: 0}
  - name: an unreadable answer
    problem: *a_star_b
    answer: "S -> aA\nA bA | b"
    expect: {status: unreadable, score: 0}

  - name: a product of nonterminals in the right language
    problem: *a_star_b
    answer: "S -> AB\nA -> aA | ε\nB -> b"
    expect: {status: wrong_form, score: 50, exhaustive: true}
    says: [Right language, wrong form]
    at: {several-nonterminals: [1, 6]}
  - name: the share for a wrong form is the instructor's
    problem: *a_star_b
    with: {wrong_form_credit: 0.7}
    answer: "S -> AB\nA -> aA | ε\nB -> b"
    expect: {score: 70}
  - name: an author may give a wrong form full marks
    problem: *a_star_b
    with: {wrong_form_credit: 1}
    answer: "S -> AB\nA -> aA | ε\nB -> b"
    expect: {status: wrong_form, score: 100}
  - name: all or nothing
    problem: *a_star_b
    with: {scoring: all-or-nothing}
    answer: "S -> AB\nA -> aA | ε\nB -> b"
    expect: {status: wrong_form, score: 0}
  - name: a product of nonterminals in the wrong language
    problem: *a_star_b
    answer: "S -> AB\nA -> aA | a\nB -> b"
    expect: {status: incorrect, missing: [b], extra: [], exhaustive: true}
    at: {several-nonterminals: [1, 6]}
  - name: mixed directions
    problem: *a_star_b
    answer: "S -> aS | aA | b\nA -> Bb\nB -> ε"
    expect: {status: wrong_form}
    at: {mixed-directions: [2, 6]}
  - name: self-embedding is never called correct
    problem: {operation: convert, sources: {R: {regex: "(aa)*"}}}
    answer: "S -> aSa | ε"
    expect: {status: wrong_form, exhaustive: false}
  - name: self-embedding is refuted by a short word
    problem: {operation: convert, sources: {R: {regex: "a*b*"}}}
    answer: "S -> aSb | ε"
    expect: {status: incorrect, missing: [a, b, aa], exhaustive: false}

  - name: right-linear
    problem: *a_star_b
    with: {form: [right-linear]}
    answer: "S -> Ab\nA -> Aa | ε"
    expect: {status: wrong_form}
    at: {not-right-linear: [1, 6]}
  - name: left-linear
    problem: *a_star_b
    with: {form: [left-linear]}
    answer: "S -> b | aS"
    expect: {status: wrong_form}
    at: {not-left-linear: [1, 10]}
  - name: strict refuses two terminals
    problem: *a_star_b
    with: {form: [strict]}
    answer: "S -> aS | b | ab"
    expect: {status: wrong_form}
    at: {several-terminals: [1, 15]}
  - name: strict goes in either direction
    problem: *a_star_b
    with: {form: [strict]}
    answer: "S -> Ab\nA -> Aa | ε"
    expect: {status: correct}
  - name: deterministic refuses a choice of nonterminals
    problem: *a_star_b
    with: {form: [deterministic]}
    answer: "S -> aS | aA | b\nA -> b"
    expect: {status: wrong_form}
    at: {rival-rules: [1, 11]}
  - name: deterministic allows a last rule beside a longer one
    problem: {operation: convert, form: [deterministic], sources: {R: {regex: "aa*"}}}
    answer: "S -> aS | a"
    expect: {status: correct}
  - name: no unit rules
    problem: *a_star_b
    with: {form: [no-unit-rules]}
    answer: "S -> aS | A\nA -> b"
    expect: {status: wrong_form}
    at: {unit-rule: [1, 11]}
  - name: a symbol that derives nothing
    problem: *a_star_b
    with: {form: [no-useless-symbols]}
    answer: "S -> aS | b | aA\nA -> aA"
    expect: {status: wrong_form}
    at: {unproductive-symbol: [1, 15]}
  - name: a symbol that is never reached
    problem: *a_star_b
    with: {form: [no-useless-symbols]}
    answer: "S -> aS | b\nA -> a"
    expect: {status: wrong_form}
    at: {unreachable-symbol: [2, 6]}
  - name: ε away from the start
    problem: *a_star_b
    with: {form: [epsilon-only-at-start]}
    answer: "S -> aS | bA\nA -> ε"
    expect: {status: wrong_form}
    at: {misplaced-empty-rule: [2, 6]}
  - name: ε at a start symbol that is used again
    problem: {operation: convert, form: [epsilon-only-at-start], sources: {R: {regex: "a*"}}}
    answer: "S -> aS | ε"
    expect: {status: wrong_form}
    at: {start-reused: [1, 6]}
  - name: a DFA with a choice
    problem: *ends_in_a
    answer: "start: p\naccept: q\np a p\np b p\np a q"
    expect: {status: wrong_form}
    at: {rival-transitions: [5, 1]}
  - name: an incomplete DFA
    problem: *a_star_b
    with: {answer: dfa, form: [complete]}
    answer: "start: p\naccept: q\np a p\np b q"
    expect: {status: wrong_form}
    says: ["`q` has no move on `a`"]
  - name: minimal without the dead state
    problem: *a_star_b
    with: {answer: dfa, form: [minimal]}
    answer: "start: p\naccept: q\np a p\np b q"
    expect: {status: correct}
  - name: minimal with a dead state that is only partly drawn
    problem: *a_star_b
    with: {answer: dfa, form: [minimal]}
    answer: "start: p\naccept: q\np a p\np b q\nq a d"
    expect: {status: correct}
  - name: two states that could be one
    problem: *a_star_b
    with: {answer: dfa, form: [minimal]}
    answer: "start: p\naccept: q\np a r\nr a p\np b q\nr b q"
    expect: {status: wrong_form}
    says: [Merge the two states]
  - name: a grammar where a DFA was asked for
    problem: *ends_in_a
    answer: "S -> aS | bS | a"
    expect: {status: wrong_form}
    says: [asks for a DFA]

  - name: a derivation
    problem: *derive
    answer: S => aA => aaB => aabB => aabaS => aabaaA => aabaabB => aabaab
    expect: {status: correct}
  - name: the first step that no rule allows
    problem: *derive
    answer: S => aA => aaA => aabB => aab
    expect: {status: incorrect, score: 0}
    says: ["step 2, from `aA` to `aaA`"]
  - name: a derivation of another word
    problem: *derive
    answer: S => aA => aaB => aa
    expect: {status: incorrect}
    says: ["ends at `aa`"]
  - name: none, for a word that has a derivation
    problem: *derive
    answer: none
    expect: {status: incorrect}
  - name: none, rightly
    problem: *derive
    with: {word: ba}
    answer: none
    expect: {status: correct}
  - name: a classification
    problem: *classify
    answer: right-linear
    expect: {status: correct}
  - name: a classification that claims too much
    problem: *classify
    answer: both
    expect: {status: incorrect}
    says: ["`S -> abS` is not left-linear"]
  - name: a classification that claims too little
    problem: *classify
    answer: neither
    expect: {status: incorrect}
    says: [being right-linear]
  - name: edits that would break the form are not offered, and earn what a wrong form does
    problem: *ends_in_a
    with: {form: [minimal], feedback: full}
    answer: "start: p\naccept: q\np a q\np b p\nq a r\nq b p\nr a p\nr b r"
    expect: {status: incorrect, score: 40, repair: null}
    says: [though not the form asked for]
  - name: a repair that leaves the form wrong does not promise a right answer
    problem: *a_star_b
    answer: "S -> AB; A -> aA | ε; B -> a"
    expect: {status: incorrect}
    says: [1 edit would give your grammar the right language]
  - name: joining the starts is no work towards a catenation
    problem: *catenation
    answer: "S -> aA | bB | aC | bS; A -> aA | a; B -> bB | b | ε; C -> a"
    expect: {status: incorrect, score: 0}
  - name: a dead state does not make work of the DFA for ε
    problem: {operation: convert, answer: dfa, sources: {R: {regex: "(a+b)*"}}}
    answer: "start: p\naccept: p\np a q\np b q\nq a q\nq b q"
    expect: {status: incorrect, score: 0}
    says: [takes no work]
