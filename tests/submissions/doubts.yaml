# Guesses in reading. The fields are those of readings.yaml. The alphabet is {a, b} and the answer a
# regex unless stated. `want` may also be a status, with `!` where a person must look.

# A harmless guess troubles nobody
- {name: a plain wrong regex, means: a*b, text: "a*bb", want: incorrect}
- {name: a wrong regex with a label, means: a*b, text: "(a) a*bb", want: incorrect}
- {name: a wrong regex with a name and a remark, means: a*b, text: "R = a*bb (the last letter doubled)", want: incorrect}
- {name: a wrong regex after its reasoning, means: a*b, text: "The first part is a*.\nSo the regex is a*bb.", want: incorrect}
- {name: a wrong grammar set with blank lines, answer: grammar, means: a*b, text: "S -> aS\n\nS -> b\n\nS -> a", want: incorrect}
- {name: a wrong grammar with a commented rule, answer: grammar, means: a*b, text: "S -> aS | a\n# S -> b", want: incorrect}
- {name: a wrong table with a legend, answer: dfa, means: (a|b)*a, text: "q0 means that we go on waiting.\n   a  b\n->q0 q1 q0\n*q1 q1 q1", want: incorrect}
- {name: the dialect is no guess, means: (a|b)+a, text: "(a|b)+a", want: incorrect}
- {name: a declared start is no guess, answer: grammar, means: b, text: "start: A\nA -> a\nS -> b", want: incorrect}
- {name: a first rule for q0 is no guess, answer: grammar, means: b, text: "q0 -> a\nq1 -> b", want: incorrect}
- {name: no accepting state as declared, answer: dfa, means: a, text: "start: p\naccept: none\np a q\nI checked it twice.", want: incorrect}
- {name: a digit after a name, answer: grammar, alphabet: "01", means: "1", text: "S -> 0S0 | 1", want: incorrect}
- {name: parts explained below the answer, means: (a|b)*abb, text: "(a+b)*abb\n\n- (a+b)* takes any prefix\n- abb is the ending"}
- {name: parts worked out above the answer, means: (bb)*a(aa)*, text: "Even runs are (bb)*.\nOdd runs are a(aa)*.\n\n(bb)*a(aa)*"}
- {name: examples below the answer, means: a*b, text: "a*b\n\nExamples:\nb\nab\naab"}
- {name: the language above the answer, means: a*b, text: "L = {a^n b | n >= 0}\nL = {b, ab, aab, ...}\nr = a*b"}
- {name: the language below the answer, means: a*b, text: "a*b\nL = {a^n b : n ≥ 0}"}
- {name: tested words below an automaton, answer: dfa, means: a, text: "start: p\naccept: q\np a q\na -> accepted\nba -> rejected"}
- {name: a trap in words, answer: dfa, means: b, text: "start: p\naccept: q\np a q\nAll other moves go to a trap state.", want: incorrect}
- {name: the question above the answer, means: a*b, text: "Give a regex for the words of (a+b)* with one b, at the end.\na*b"}
- {name: the answer within a sentence, means: a*b, text: "The expression a*b works, since one letter ends it."}
- {name: an answer in Chinese, means: a*b, text: "正则表达式为a*b。"}
- {name: a sentence over a large alphabet, alphabet: abcdefghijklmnopqrstuvwxyz, means: xy*, text: "the answer is xy*"}
- {name: equal regexes, means: a(ba)*, text: "a(ba)*\n(ab)*a"}
- {name: a word processor's capital, means: a*b, text: "A*b"}
- {name: escaped brackets, regex_dialect: posix, means: (a|b)*b, text: '\(a\|b\)\*b'}
- {name: an escaped class, regex_dialect: posix, means: (a|b)+b, text: '\[ab\]\+b'}
- {name: a source above a regex, means: a*b, text: "S -> aS | b\n\nRegex: a*b"}
- {name: an automaton above a regex, means: a*b, text: "start: p\naccept: q\np --a--> p\np --b--> q\n\nThe regex is a*b"}
- {name: a table above a grammar, answer: grammar, means: a*b, text: "| | a | b |\n|-|-|-|\n| ->p | p | q |\n| *q | - | - |\n\nSo the grammar is:\nS -> aS | b"}
- {name: a grammar above an automaton, answer: nfa, means: a*b, text: "Given:\nS -> aS | b\n\nMy NFA:\nstart: p\naccept: q\np a p\np b q"}
- {name: an NFA above its DFA, answer: dfa, means: (a|b)*a, text: "NFA:\n   a  b\n->p {p,q} p\n*q - -\n\nDFA:\n   a  b\n->A B A\n*B B A"}
- {name: subsets beside their new names, answer: dfa, means: (a|b)*a, text: "| NFA states | DFA state | a | b |\n|-|-|-|-|\n| {0} | →A | B | A |\n| {0,1} | *B | B | A |"}
- {name: a table of meanings, answer: dfa, means: (a|b)*a, text: "| State | Meaning |\n|-|-|\n| p | waiting |\n| q | done |\n\n| | a | b |\n|-|-|-|\n| ->p | q | p |\n| *q | q | p |\n\n| Word | Result |\n|-|-|\n| aa | yes |"}
- {name: sentences that open like headings, answer: dfa, means: (a|b)*a, text: "Convert NFA to DFA\nStates remember the last letter.\nAccept every word ending in a.\n   a  b\n->p q p\n*q q p\nFrom p we go to q on the first a."}
- {name: lists under names in Finnish, answer: dfa, means: ab*, text: "Alkutila: p\nLopputilat: q\np --a--> q\nq --b--> q"}
- {name: a quantifier over a set, answer: nfa, means: (a|b)*a, text: "start: p\naccept: q\nfor all c ∈ {a, b}: δ(p, c) = p\nδ(p, a) = q"}
- {name: ε through code page 850, answer: grammar, means: a*, text: "S ÔåÆ aS | ╬Á"}

# Attempts
- {name: the last attempt is right, answer: grammar, means: a*b, text: "Attempt 1\nS -> aS | a\n\nAttempt 2\nS -> aS | b"}
- {name: the same in Finnish, answer: grammar, means: a*b, text: "Yritys 1\nS -> aS | a\n\nYritys 2\nS -> aS | b"}
- {name: the first attempt is right, answer: grammar, means: a*b, text: "Attempt 1\nS -> aS | b\n\nAttempt 2\nS -> aS | a", want: incorrect!, says: "The other reading: S -> aS | b"}
- {name: attempts that merge, answer: grammar, means: a*b, text: "Ensin\nS -> bS | a\n\nSitten\nS -> aS | b", want: incorrect!}
- {name: two automata, answer: dfa, means: b, text: "Versuch 1\nstart: p\naccept: q\np a q\nVersuch 2\nstart: p\naccept: q\np b q"}
- {name: the first automaton is right, answer: dfa, means: a, text: "Versuch 1\nstart: p\naccept: q\np a q\nVersuch 2\nstart: p\naccept: q\np b q", want: incorrect!}
- {name: a broken automaton after a wrong one, answer: dfa, means: b, text: "First:\nstart: p\naccept: q\np a q\nSecond:\nstart: r\naccept: s\nr -> s", want: flagged}
- {name: a broken move after a blank line, answer: nfa, means: a, text: "start: p\naccept: q\np --a--> q\n\nq --> q", want: unreadable}
- {name: the first regex is right, means: a*b, text: "First try: a*b\nSecond try: b*a", want: incorrect!}
- {name: a list of guesses, means: a*b, text: "b*a\nab*\na*b", want: correct!}
- {name: a second guess in brackets, means: a*b, text: "a*b (or maybe b*a)", want: flagged}
- {name: a step that goes wrong, means: "ab?", text: "a+ab = a(a+b)", want: incorrect!}

# Rivals
- {name: a new start written last, answer: grammar, means: (ab)*, text: "S -> ab | abS\nZ -> S | ε", want: incorrect!}
- {name: a new start with copied rules, answer: grammar, means: a|b, text: "S -> a\nT -> b\nZ -> a | b", want: incorrect!}
- {name: an old start that would be right, answer: grammar, means: "a?", text: "S -> a\nS1 -> a | ε", want: incorrect}
- {name: a label or a symbol, means: ab*, text: "(a) b*", want: incorrect!}
- {name: a class or a group, means: (ab)*, text: "[ab]*", want: incorrect!}
- {name: a spare bar, answer: grammar, means: ab, text: "S -> aA |\nA -> b", want: incorrect!}
- {name: a word or a choice, answer: nfa, means: a|b, text: "start: p\naccept: q\np --ab--> q", want: incorrect!}
- {name: e in JFLAP, means: "a?", text: "<structure><type>re</type><expression>a+e</expression></structure>", want: incorrect!}

# Text that was not read
- {name: moves in words, answer: dfa, means: a(a|b)*, text: "start: p\naccept: q\np a q\nq loops on everything", want: incorrect!}
- {name: moves in words that spoil it, answer: dfa, means: a, text: "start: p\naccept: q\np a q\nq loops on everything", want: correct!}
- {name: acceptance in words, answer: dfa, means: a, text: "start: p\naccept: q\np a q\nAnd p is accepting too.", want: flagged}
- {name: rules in words, answer: grammar, means: a|b, text: "S -> A | B\ntogether with all the rules of both sources", want: incorrect!}
- {name: abbreviations, means: (a|b)*a, text: "Let X = (a+b)\nR = X*a", want: flagged}
- {name: an operator in words, means: a*b*, text: "a* gefolgt von b*", want: flagged}
- {name: a picture beside a wrong answer, means: a*b, text: "a*\n![mine](dfa.png)", want: incorrect!}
- {name: only a picture, answer: dfa, means: a*b, text: "Here it is:\n![mine](dfa.png)", want: unreadable, says: picture}
- {name: a sign in a regex, means: a*b, text: "a*§b", want: unreadable}
- {name: a sign in a rule, answer: grammar, means: a*b, text: "S -> aS | b!", want: unreadable}
- {name: a sign in a label, answer: nfa, means: a, text: "start: p\naccept: q\np --¬b--> q", want: unreadable}
- {name: a label in words, answer: nfa, means: a, text: "start: p\naccept: q\np --otherwise--> q", want: unreadable}

# Taken back
- {name: a regex taken back, means: a*b, text: "a*b\nNo, that is wrong.", want: correct!}
- {name: a grammar taken back in a comment, answer: grammar, means: a*b, text: "S -> aS | b  # please ignore this", want: correct!}
- {name: a regex called wrong, means: a*b, text: "Wrong answer: a*b", want: correct!}
- {name: an earlier try called wrong, means: a*b, text: "b*a\nThat was wrong.\nAnswer: a*b"}

# Short answers
- {name: a corrected class, means: &classify {p: {operation: classify, sources: {G: S -> aS | b}}}, text: "right-linear\nCorrection: left", want: correct!}
- {name: corrected to the right class, means: *classify, text: "left-linear\nCorrection: right", want: incorrect!}
- {name: corrected in Finnish, means: *classify, text: "right-linear\nKorjaus: left", want: correct!}
- {name: right as a filler, means: *classify, text: "Right, I have no idea.", want: flagged}
- {name: a class after its reason, means: *classify, text: "Every rule has its nonterminal last.\nSo it is right-linear."}
- {name: a class before its reason, means: *classify, text: "Right-linear, because the nonterminal is never on the left."}
- {name: a class below the question, means: *classify, text: "Is it left-linear, right-linear, both or neither?\nS -> aS | b\nAnswer: right-linear"}
- {name: none in a sentence, means: &underivable {p: {operation: derive, word: ba, sources: {G: S -> aS | b}}}, text: none of this makes sense to me, want: unreadable}
- {name: none in the question, means: *underivable, text: "Derive ba, or write none.", want: unreadable}
- {name: none with its reason, means: *underivable, text: "None, because S => b ends the word."}
- {name: none after a try, means: *underivable, text: "S => aS => ab\nThat is not the word, so it cannot be derived."}
- {name: none and a derivation, means: *underivable, text: "none\nS => bS => ba", want: correct!}
- {name: a derivation below its grammar, means: &derivable {p: {operation: derive, word: ab, sources: {G: S -> aS | b}}}, text: "S -> aS | b\n\nDerivation:\nS => aS => ab"}
- {name: the second derivation, means: *derivable, text: "S => b\nS => aS => ab"}
- {name: the first derivation, means: *derivable, text: "S => aS => ab\nS => aS => aaS => aab", want: incorrect!}
