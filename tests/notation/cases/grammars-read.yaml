# Invented grammars that must be read. The alphabet is {a, b} unless stated; null is none declared.
# `rules` is the reading, start symbol first, as `print_grammar` spaces it, with `;` between lines.
# `notes` lists the code of every notice, in order. A case without it must get none.

# Arrows and separators
- {name: long arrows, text: "S ---> aA\nA ==> b", rules: S -> a A; A -> b}
- {name: spaced arrow, text: "S - > aS | b", rules: S -> a S | b}
- {name: colons, text: "S: aA | b\nA: bS", rules: S -> a A | b; A -> b S}
- {name: equals signs, text: "S = aT | b\nT = a\nE = b", rules: S -> a T | b; T -> a; E -> b, notes: [unreachable-rules]}
- {name: long names with colons, text: "Even: aOdd | ε\nOdd: aEven", rules: Even -> a Odd | ε; Odd -> a Even}
- {name: yacc, text: "S : a S\n  | b\n  ;", rules: S -> a S | b}
- {name: bare angle, text: "S > aS,b", rules: S -> a S | b, notes: [unusual-arrow, unusual-bar]}
- {name: bare dash, text: "S - a S\nS - b", rules: S -> a S | b, notes: [unusual-arrow]}
- {name: arrow that lost its font, text: "S à aS | b", rules: S -> a S | b, notes: [unusual-arrow]}
- {name: one odd arrow, text: "S -> aA\nA = bA | b", rules: S -> a A; A -> b A | b, notes: [unusual-arrow]}
- {name: slashes, text: "S -> aS/b / ε", rules: S -> a S | b | ε, notes: [unusual-bar]}
- {name: or, text: "S -> aS or bS or ε", rules: S -> a S | b S | ε, notes: [unusual-bar]}
- {name: doubled bar, text: "S -> aS || b", rules: S -> a S | b, notes: [unusual-bar]}
- {name: semicolons, text: "S->aA;A->b;", rules: S -> a A; A -> b}
- {name: commas at line ends, text: "S -> aA,\nA -> b.", rules: S -> a A; A -> b}
- {name: tight commas, text: "S->aA,A->b", rules: S -> a A; A -> b}
- {name: only spaces between rules, text: "S → aA | b A → bS  A → ε", rules: S -> a A | b; A -> b S | ε}
- {name: and between rules, text: "S -> aA and A -> b", rules: S -> a A; A -> b}
- {name: arrow under arrow, text: "S -> aS\n  -> b", rules: S -> a S | b}
- {name: every alternative after a bar, text: "S ->\n | aS\n | b", rules: S -> a S | b}
- {name: right side on the next line, text: "S ->\n  aS | b", rules: S -> a S | b}
- {name: trailing backslash, text: "S -> aS | \\\n  b", rules: S -> a S | b}
- {name: end line, text: "S -> aS | b\nend", rules: S -> a S | b}
- {name: end mark, text: "S -> aS\nS -> b$", rules: S -> a S | b, notes: [end-mark]}
- {name: full width, text: "Ｓ→ａＡ，Ａ→ｂ｜ε。", rules: S -> a A; A -> b | ε}
- {name: raised dot, text: "S -> a·S | b", rules: S -> a S | b}
- {name: punctuation as terminals, alphabet: [",", ".", "/", "#", "-"], text: "S -> -S | ,S | /S | # | .", rules: "S -> '-' S | ',' S | '/' S | '#' | '.'"}
- {name: brackets as terminals, alphabet: ["(", ")"], text: "S -> (A\nA -> )S | )", rules: "S -> '(' A; A -> ')' S | ')'"}
- {name: tilde arrow, text: "S ~> aS | b", rules: S -> a S | b}
- {name: backslashes for bars, text: "S -> aS \\ bS \\ a", rules: S -> a S | b S | a, notes: [unusual-bar]}
- {name: LaTeX spaces, text: "S \\to a \\ S \\mid b\\ S \\mid a", rules: S -> a S | b S | a}
- {name: letters for bars, text: "S -> aA l b\nA -> bS I a", rules: S -> a A | b; A -> b S | a, notes: [unusual-bar, unusual-bar]}
- {name: I with rules is no bar, text: "S -> a I b\nI -> a", rules: S -> a I b; I -> a}
- {name: commas between spaced symbols, text: "S -> a S, b S, a", rules: S -> a S | b S | a, notes: [unusual-bar]}
- {name: dots between symbols, text: "S -> a.A | A . A\nA -> b.", rules: S -> a A | A A; A -> b}
- {name: index in brackets, text: "S -> aS(2)\nS(2) -> b", rules: S -> a S2; S2 -> b}
- {name: pyformlang tags, alphabet: [X, a], text: "S -> \"TER:X\" \"VAR:y\"\n\"VAR:y\" -> a", rules: "S -> 'X' <y>; <y> -> a"}
- {name: doubled signs, text: "S :- aA\nA == b", rules: S -> a A; A -> b, notes: [unusual-arrow, unusual-arrow]}
- {name: escaped Markdown, text: "S \\-\\> aS\\_1 \\| b\nS\\_1 -\\> b", rules: S -> a S1 | b; S1 -> b}
- {name: or between rules, text: "S -> aS or S -> b", rules: S -> a S | b}
- {name: logical or, text: "S ⮕ aS ∨ b", rules: S -> a S | b, notes: [unusual-bar]}

# The empty word
- {name: misspelt, text: "S -> aA | epislon\nA -> b | /e", rules: S -> a A | ε; A -> b | ε, notes: [empty-word-spelling, empty-word-spelling]}
- {name: eps before a name, text: "S -> aS | epsA\nA -> b", rules: S -> a S | A; A -> b}
- {name: look-alikes, text: "S -> aA | €\nA -> bB | ∈\nB -> ɛ | a𝜀", rules: S -> a A | ε; A -> b B | ε; B -> ε | a}
- {name: words, text: "S -> aA | EPSILON\nA -> Lambda", rules: S -> a A | ε; A -> ε}
- {name: entities, text: "S &rarr; aA<sub>1</sub><br>A<sub>1</sub> -&gt; &epsilon;", rules: S -> a A1; A1 -> ε}
- {name: empty quotes, text: "S -> aS | \"\"", rules: S -> a S | ε}
- {name: dollars, text: "S -> aA | $; A -> b | $", rules: S -> a A | ε; A -> b | ε, notes: [empty-word-spelling]}
- {name: hash last, text: "S -> aS | #", rules: S -> a S | ε, notes: [empty-word-spelling]}
- {name: hash then a comment, text: "S -> aS | # // done", rules: S -> a S | ε, notes: [empty-word-spelling]}
- {name: caret, text: "S -> aS | ^", rules: S -> a S | ε, notes: [empty-word-spelling]}
- {name: capital E beside terminal e, alphabet: [d, e], text: "S -> eS | E", rules: S -> e S | ε, notes: [empty-word-spelling]}
- {name: E with rules, text: "S -> E\nE -> a", rules: S -> E; E -> a}
- {name: Eps with rules, text: "S -> aEps | Eps\nEps -> b", rules: S -> a Eps | Eps; Eps -> b}
- {name: e with rules, text: "S -> ae | e\ne -> b", rules: S -> a <e> | <e>; <e> -> b}
- {name: lambda as a terminal, alphabet: [a, λ], text: "S -> λS | ε", rules: "S -> '\\u{3bb}' S | ε"}
- {name: eps that the alphabet could spell, alphabet: [e, p, s], text: "S -> pS | eps", rules: S -> p S | ε, notes: [empty-word-spelling]}
- {name: e inside a word, text: "S -> ae", rules: S -> a e, notes: [outside-alphabet]}
- {name: nothing after the arrow, text: "S -> aA\nA ->", rules: S -> a A; A -> ε, notes: [empty-alternative]}
- {name: empty set, text: "S -> aA | b\nA -> ∅", rules: S -> a A | b}
- {name: empty set among others, text: "S -> aS | b | ∅", rules: S -> a S | b, notes: [empty-set]}
- {name: mojibake arrow, text: "S â†’ aS | Î»", rules: S -> a S | ε}
- {name: a name of ε in quotes, text: "S -> 'a' S | 'epsilon'", rules: S -> a S | ε}

# Names
- {name: primes, text: "S -> aS’ | bS″\nS' -> aS''\nS\" -> b", rules: S -> a S' | b S''; S' -> a S''; S'' -> b, notes: [start-symbol]}
- {name: primes on both sides of a bar, text: "A' -> aB' | bA'\nB' -> b", rules: A' -> a B' | b A'; B' -> b}
- {name: lower case, text: "s -> ax | b\nx -> bs", rules: <s> -> a <x> | b; <x> -> b <s>}
- {name: lower-case words, text: "even -> aodd | ε\nodd -> a even", rules: <even> -> a <odd> | ε; <odd> -> a <even>}
- {name: a name called Start, text: "Start -> a Rest\nRest -> bRest | a Start | b", rules: <Start> -> a Rest; Rest -> b Rest | a <Start> | b}
- {name: letter subscripts, text: "S_{new} -> aS_a\nSₐ -> b", rules: S_new -> a S_a; S_a -> b}
- {name: superscripts, text: "S -> aA¹\nA^1 -> b", rules: S -> a <A^1>; <A^1> -> b}
- {name: sets of states, text: "{q0} -> a{q0, q1}\n{q0,q1} -> b{q0} | ε", rules: "{q0} -> a {q0,q1}; {q0,q1} -> b {q0} | ε"}
- {name: pairs of states, text: "(S,T) -> a(A, T)\n(A,T) -> b", rules: "<(S,T)> -> a <(A,T)>; <(A,T)> -> b"}
- {name: square brackets, text: "[SA] -> a[SA] | b", rules: "<[SA]> -> a <[SA]> | b"}
- {name: brackets to set a name off, alphabet: ["0", "1"], text: "S -> 0(S1)\nS1 -> 1{S1} | <S>1", rules: S -> 0 S1; S1 -> 1 S1 | S 1}
- {name: brackets around terminals, text: "<S> ::= <a><S> | <b>", rules: S -> a S | b}
- {name: bracketed name like a terminal, text: "<a> ::= a<a> | b", rules: <a> -> a <a> | b}
- {name: product of states, text: "S -> AB | aA\nAB -> aB\nA -> a\nB -> b", rules: S -> AB | a A; AB -> a B; A -> a; B -> b}
- {name: Cyrillic twins, text: "S -> аА\nA -> b", rules: S -> a A; A -> b}
- {name: mathematical italics, text: "𝑆 → 𝑎𝑆 | 𝑏", rules: S -> a S | b}
- {name: numbered name with no rule, text: "S -> aA2 | A\nA -> b", rules: S -> a <A2> | A; A -> b, notes: [undefined-nonterminal]}
- {name: state with no rule, text: "q0 -> aq1 | b", rules: q0 -> a q1 | b; q1 -> ∅, notes: [undefined-nonterminal]}
- {name: long name with no rule, text: "S -> aRest | b", rules: S -> a Rest | b; Rest -> ∅, notes: [undefined-nonterminal]}
- {name: tight quotes, text: "S -> 'a''b'S | \"ab\" | ‘b’", rules: S -> a b S | a b | b}
- {name: long terminals, alphabet: [if, x], text: "S -> if S | ifx", rules: "S -> 'if' S | 'if' x"}

# Splitting a right side
- {name: regular reading, alphabet: ["0", "1"], text: "S -> 0S1 | S1\nS1 -> 1", rules: S -> 0 S1 | S1; S1 -> 1}
- {name: regular reading with a shorter name, alphabet: ["0", "1"], text: "S -> T01 | T00\nT -> T1 | 0", rules: S -> T 0 1 | T 0 0; T -> T 1 | 0}
- {name: spaces decide, alphabet: ["0", "1"], text: "S -> T 1 | 0 T1\nT -> 0\nT1 -> 1", rules: S -> T 1 | 0 T1; T -> 0; T1 -> 1}
- {name: a subscript decides, alphabet: ["0", "1"], text: "S -> T₁ | T_10\nT -> S 0\nT1 -> 1", rules: S -> <T1> | T1 0; T -> S 0; T1 -> 1, notes: [unreachable-rules]}
- {name: a digit that would make a name with no rule, alphabet: ["0", "1"], text: "S -> 0A1 | 1A\nA -> 0", rules: S -> 0 A 1 | 1 A; A -> 0}
- {name: no regular reading, alphabet: ["1", "2"], text: "S -> S1S2\nS1 -> 1\nS2 -> 2", rules: S -> S1 S2; S1 -> 1; S2 -> 2, notes: [split-symbols]}
- {name: digits that no rule needs, alphabet: null, text: "S -> S1ab; S1 -> S1ab | S2; S2 -> a", rules: S -> S1 a b; S1 -> S1 a b | S2; S2 -> a}
- {name: digits that a rule needs, alphabet: null, text: "S -> A0 | 1\nA -> S1", rules: S -> A 0 | 1; A -> S 1}
- {name: e that occurs elsewhere, alphabet: null, text: "S -> eS | e", rules: S -> e S | e}
- {name: e in a header, alphabet: null, text: "T = {d, e, L}\nS -> dS | LS | e", rules: "S -> d S | 'L' S | 'e'"}
- {name: signs with no alphabet, alphabet: null, text: "S -> +S | #", rules: "S -> '+' S | ε", notes: [unusual-terminal, empty-word-spelling]}

# Headers and the start symbol
- {name: start line, text: "A -> a\nB -> bA\nStart symbol: B", rules: B -> b A; A -> a}
- {name: start heading, text: "# Terminals\na b\n# Start\nB\n# Rules\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: start in a comment, text: "// the start symbol is B\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: start with a subscript, text: "A -> a\nS_1 -> bA\nwith S₁ as the start symbol.", rules: S1 -> b A; A -> a}
- {name: start marked on its rule, text: "A -> a\nB -> bA  (start)", rules: B -> b A; A -> a}
- {name: start before its rule, text: "A -> a\nStart: B -> bA", rules: B -> b A; A -> a}
- {name: start in Portuguese, text: "inicial:B\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: start in brackets, text: "G[B]:\nA → a\nB → bA", rules: B -> b A; A -> a}
- {name: N E S P, text: "N = A, B\nE = a, b\nS = B\nP =\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: tuple with the rules inside, text: "G = ({A,B}, {a,b}, {A -> a, B -> bA}, B)", rules: B -> b A; A -> a}
- {name: tuple over lines, text: "G = ({A,B}, {a,b}, B, {\n A -> a,\n B -> bA\n})", rules: B -> b A; A -> a}
- {name: tuple in angles, text: "G = <T, N, B, P> where\nN = {A, B}\nΣ = {a, b}\nP: A -> a, B -> bA", rules: B -> b A; A -> a}
- {name: LaTeX header, text: "$G = (\\{A, B\\}, \\{a, b\\}, B, P)$\n$P = \\{A \\to a, B \\to bA\\}$", rules: B -> b A; A -> a}
- {name: start with no rule, text: "start: X\nS -> a", rules: X -> ∅; S -> a, notes: [undefined-nonterminal, unreachable-rules]}
- {name: start that is only a word, text: "Start: here\nS -> a", rules: S -> a, notes: [text-not-read]}
- {name: start of a source, text: "S -> S1 | b\nS1 -> a\nS1 is the start symbol of G1", rules: S -> S1 | b; S1 -> a, notes: [text-not-read]}
- {name: first head reaches more, text: "A -> aS\nS -> b", rules: A -> a S; S -> b, notes: [start-symbol]}
- {name: a tie goes to S, text: "A -> aS\nS -> bA | b", rules: S -> b A | b; A -> a S, notes: [start-symbol]}
- {name: unreachable rules, text: "S -> a\nB -> b", rules: S -> a; B -> b, notes: [unreachable-rules]}
- {name: old starts of a union, text: "S -> a | b\nS1 -> a\nS2 -> b", rules: S -> a | b; S1 -> a; S2 -> b}
- {name: start in bold, text: "**Start symbol:** B\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: whole start line in bold, text: "**Start: B**\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: start of the new grammar, text: "A -> a\nB -> bA\nThe start symbol of the new grammar is now B", rules: B -> b A; A -> a}
- {name: start in brackets after a rule, text: "A -> a\nB -> bA (B is the start symbol)", rules: B -> b A; A -> a}
- {name: start in a remark on a catenation, text: "S -> aT\nT -> b\nAppend the start symbol T to each last rule", rules: S -> a T; T -> b, notes: [start-symbol, text-not-read, text-not-read]}
- {name: start in a remark on a star, text: "S -> T | ε\nT -> aS\n# loop back to the start symbol T", rules: S -> T | ε; T -> a S, notes: [start-symbol]}
- {name: new start in a sentence, text: "S -> aT\nT -> S | ε\n# I made a new start symbol T", rules: T -> S | ε; S -> a T}
- {name: start named like the rules, text: "G = ({S,R}, {a,b}, P, R)\nA -> aR\nR -> bA | b", rules: R -> b A | b; A -> a R, notes: [start-symbol]}
- {name: tuple with no equals sign, text: "G({A,B}, {a,b}, P, B)\nA -> a\nB -> bA", rules: B -> b A; A -> a}
- {name: tuple in braces, text: "G = {{A,B}, {a,b}, {A -> a, B -> bA}, B}", rules: B -> b A; A -> a}

# Layout and prose
- {name: numbers, text: "(1) S -> aA\n2) A -> bA\n3.A -> b\nP4: A -> a", rules: S -> a A; A -> b A | b | a}
- {name: bullets, text: "• S → aA\n* A → b\n\uf0b7\tA → a", rules: S -> a A; A -> b | a}
- {name: numbers after rules, text: "S -> aS   (1)\nS -> b   (2)", rules: S -> a S | b, notes: [text-not-read, text-not-read]}
- {name: bold and code, text: "**S** -> a**A**\n`A -> b`", rules: S -> a A; A -> b}
- {name: comments, text: "/* two\nlines */ S -> aS // loop\n% more\nS -> b", rules: S -> a S | b}
- {name: commented rule, text: "S -> a\n# S -> b", rules: S -> a, notes: [rule-in-comment]}
- {name: inline LaTeX, text: "$S \\rightarrow aA_1 \\mid \\epsilon$ \\\\\nA$_1$ $\\to$ b $|$ $\\lambda$", rules: S -> a A1 | ε; A1 -> b | ε}
- {name: LaTeX array, text: "\\[\\begin{array}{rcl}\nS &\\to& \\texttt{a}S^{\\prime} \\\\\n &|& b \\\\\nS' &\\to& \\text{b}\\end{array}\\]", rules: S -> a S' | b; S' -> b, notes: [start-symbol]}
- {name: Typst, text: "$ S &-> a S | epsilon \\\n  S &-> b $", rules: S -> a S | ε | b, notes: [end-mark]}
- {name: answer label, text: "Answer:\nS -> aS | b", rules: S -> a S | b}
- {name: label on the line, text: "G3: S -> aS | b", rules: S -> a S | b, notes: [text-not-read]}
- {name: title and sign-off, text: "Union of G1 and G2\n-----\nS -> aS | b\nL(G) = a*b\nI hope that's right, thanks!", rules: S -> a S | b, notes: [text-not-read, text-not-read, text-not-read]}
- {name: name and number, text: "Name: Ann Example\n20261234\n1b)\nS -> a", rules: S -> a, notes: [text-not-read, text-not-read]}
- {name: sentence leading to a rule, text: "The grammar is S -> aA\nA -> b\nand also A -> a", rules: S -> a A; A -> b | a, notes: [text-not-read, text-not-read]}
- {name: sentence about a rule, text: "I replaced A -> a with A -> aS\nS -> aA | b\nA -> aS", rules: S -> a A | b; A -> a S, notes: [text-not-read]}
- {name: derivation, text: "S -> aS | b\nS => aS => ab", rules: S -> a S | b, notes: [text-not-read]}
- {name: remark after a rule, text: "S -> aS | b   a loop, then stop", rules: S -> a S | b, notes: [text-not-read]}
- {name: remark in brackets, text: "S -> aA (from G1)\nA -> b [new]", rules: S -> a A; A -> b, notes: [text-not-read, text-not-read]}
- {name: remark with no alphabet, alphabet: null, text: "S -> aS | b  this is the end", rules: S -> a S | b, notes: [text-not-read]}
- {name: prose after a trailing bar, text: "S -> aS |\nThat is all", rules: S -> a S | ε, notes: [empty-alternative, text-not-read]}
- {name: remark after dashes, text: "S -> aS -- a loop here\nS -> b <- stop", rules: S -> a S | b, notes: [text-not-read, text-not-read]}
- {name: codes and lists, text: "HW3\n1. (a) S -> aS | b\ne.g. ab, aab\n{b, ab, ...}", rules: S -> a S | b, notes: [text-not-read, text-not-read, text-not-read]}
- {name: union of sets of rules, text: "P = {S -> A | b} ∪ {A -> a}", rules: S -> A | b; A -> a}
- {name: right side in braces, text: "S -> {aS | b}\nS -> {ε}", rules: S -> a S | b | ε}
- {name: arrow marking the start, text: "A -> a\n-> B -> bA", rules: B -> b A; A -> a}
- {name: arrows as bullets, text: "→ A → aB\n→ B → bA | b", rules: A -> a B; B -> b A | b, notes: [start-symbol]}
- {name: remarks between alternatives, text: "S -> aS (from G1) | b (from G2)", rules: S -> a S | b, notes: [text-not-read, text-not-read]}
- {name: remark that quotes a rule, text: "S -> aS | b (was S -> a | ε)", rules: S -> a S | b, notes: [text-not-read]}
- {name: one word after dashes, text: "S -> aS | b -- new", rules: S -> a S | b, notes: [text-not-read]}
- {name: rule taken back, text: "S -> aS | b\nS -> ε (removed)\nS -> a is not allowed", rules: S -> a S | b, notes: [text-not-read, text-not-read]}
- {name: rule with something removed, text: "S -> aS\nS -> b (removed the rest)", rules: S -> a S | b, notes: [text-not-read]}
- {name: rule struck out, text: "S -> aS | b\n~~S -> ε~~", rules: S -> a S | b}
- {name: derivation a step a line, text: "S -> aS | b\nS => aaS\n  => aab", rules: S -> a S | b, notes: [text-not-read, text-not-read]}
- {name: only double arrows, text: "S => aS\nS => b", rules: S -> a S | b}
- {name: language as a set, text: "L = {w | w ends in b}\nS -> aS | b", rules: S -> a S | b, notes: [text-not-read]}
- {name: tick, text: "S -> aS | ε ✓", rules: S -> a S | ε}
- {name: bullets before headers, text: "• N = {S}\n• S = { S }\n• S -> a\n>", rules: S -> a}
- {name: HTML from an editor, text: "<pre class=\"x\"><b>S</b> -> aS </br>\nS -> b</pre>", rules: S -> a S | b}
- {name: start in French, text: "A -> aB | a\nB -> bA\nSymbole de départ : B", rules: B -> b A; A -> a B | a}
- {name: start in Russian, text: "B - начальный символ\nA -> aB | a\nB -> bA", rules: B -> b A; A -> a B | a}
- {name: header after many bare rules, text: "A -> a\nB -> bA\nC -> aB\nD -> aC\nstart: D\n1. A -> b", rules: D -> a C; A -> a | b; B -> b A; C -> a B}
- {name: capitals as numbers, text: "A) S -> aA\nII. A -> b", rules: S -> a A; A -> b}
- {name: numbered rules on one line, text: "1. S -> aA 2. A -> b, 3) A -> a", rules: S -> a A; A -> b | a}
- {name: a digit that numbers nothing, alphabet: ["0", "1"], text: "S -> 0A, 1. A -> 1", rules: S -> 0 A | 1; A -> 1, notes: [unusual-bar]}
- {name: outcome of a step, text: "After removing unit rules: S -> aS | b", rules: S -> a S | b, notes: [text-not-read]}
- {name: new names after a label, text: "S -> aT\nT -> b\nRenamed: S -> T", rules: S -> a T; T -> b, notes: [text-not-read]}
- {name: rule denied, text: "S -> aS | b\nWe don't need the rule S -> ε", rules: S -> a S | b, notes: [text-not-read]}

# Several grammars
- name: sources pasted one under the other
  text: "S -> aA\nA -> a\n\nS -> bA\nA -> b"
  rules: S -> a A | b A; A -> a | b
  notes: [merged-grammars]
- name: a new start in two blocks
  text: "S -> aA\nA -> a\n\nS -> bB\nB -> b"
  rules: S -> a A | b B; A -> a; B -> b
- name: sources, then the answer
  text: "G1: S -> aS | a\nG2: S -> b\nG3:\nS -> aA | b\nA -> aA | ε"
  rules: S -> a A | b; A -> a A | ε
  notes: [text-not-read, earlier-grammar, text-not-read, text-not-read]
- name: renamed sources, then the new rule
  text: "G1:\nS1 -> a\nG2:\nS2 -> b\nUnion:\nT -> S1 | S2"
  rules: T -> S1 | S2; S1 -> a; S2 -> b
  notes: [text-not-read, text-not-read, text-not-read]
- name: a first try, then the final one
  text: "S -> aA\nA -> a\n# Final answer\nS -> aA\nA -> b"
  rules: S -> a A; A -> b
  notes: [earlier-grammar]
- name: one grammar under two headings
  text: "From G1:\nS -> a\nFrom G2:\nS -> b"
  rules: S -> a | b
  notes: [text-not-read, text-not-read]
- name: more rules for the union
  text: "S -> a\nFor the union we also need:\nS -> b"
  rules: S -> a | b
  notes: [text-not-read]
- name: tuples of the sources
  text: "G1 = (N1, T, S1, P1)\nG2 = (N2, T, S2, P2)\nS -> S1 | S2\nS1 -> a\nS2 -> b"
  rules: S -> S1 | S2; S1 -> a; S2 -> b
  notes: [start-symbol]
- name: the start of the sources is not the answer's
  text: "G1 = (N1, T, S, P1)\nG2 = (N2, T, S, P2)\nS' -> S | b\nS -> a"
  rules: S' -> S | b; S -> a
  notes: [start-symbol]
- name: sources and answer with no headings
  text: "S -> aA\nA -> a\n\nS -> bA\nA -> b\n\nS -> aX | bY\nX -> a\nY -> b"
  rules: S -> a X | b Y; X -> a; Y -> b
  notes: [earlier-grammar]
- name: sources below the answer
  text: "S -> aT\nT -> b\nG1: S -> a\nG2: S -> b"
  rules: S -> a T; T -> b
  notes: [text-not-read, earlier-grammar, text-not-read]
- name: a given grammar, then a line
  text: "Given:\nS -> Sa | b\n-----\nS -> bA\nA -> aA | ε"
  rules: S -> b A; A -> a A | ε
  notes: [text-not-read, earlier-grammar]
- name: a new start over sources that clash
  text: "S -> aA\nA -> a\n\nS -> bA\nA -> b\n\nT -> S | U\nU -> a"
  rules: S -> a A | b A; A -> a | b; T -> S | U; U -> a
  notes: [merged-grammars, unreachable-rules]
- name: labelled parts that need the rules below
  text: "From G1:\nS -> aA\nFrom G2:\nS -> bB\n\nA -> a\nB -> b"
  rules: S -> a A | b B; A -> a; B -> b
  notes: [text-not-read, text-not-read]
- name: a step that restates a nonterminal
  text: "X -> aA\nA -> aA | b\nT -> a\nStep 2:\nA -> aA | bT"
  rules: X -> a A; T -> a; A -> a A | b T
  notes: [earlier-grammar, text-not-read]
- name: a step that adds a rule
  text: "S -> aS\nStep 2:\nS -> b"
  rules: S -> a S | b
  notes: [text-not-read]
- name: a step that copies the second source
  text: "S -> aS | a\nStep 2: copy G2\nS -> aS | b"
  rules: S -> a S | a | b
  notes: [text-not-read]
- name: the answer in another language
  text: "S -> a\nResposta:\nS -> b"
  rules: S -> b
  notes: [earlier-grammar]
- name: a start said of the second source
  text: "S -> aT\nT -> b\nWhen G1 ends we start from T"
  rules: S -> a T; T -> b
  notes: [start-symbol, text-not-read]
- name: a start under the heading of a source
  text: "G1:\nX -> aY\nG2:\nY -> b\nwhere Y is the start symbol"
  rules: X -> a Y; Y -> b
  notes: [text-not-read, start-symbol, text-not-read]
- name: two old starts and a new one
  text: "X -> a\nstart: X\nY -> b\nstart: Y\nZ -> X | Y"
  rules: Z -> X | Y; X -> a; Y -> b
  notes: [start-symbol]
- name: an answer that lists only the changed rules
  text: "X -> aA\nA -> aA | b\nT -> a\nResult:\nA -> aA | bT"
  rules: X -> a A; T -> a; A -> a A | b T
  notes: [earlier-grammar]
- name: a list of removed rules
  text: "S -> aS | b\nRemoved rules:\nS -> ε"
  rules: S -> a S | b
  notes: [text-not-read, earlier-grammar]
- name: a list of new names
  text: "S -> aT\nT -> b\nRenaming:\nS -> T"
  rules: S -> a T; T -> b
  notes: [text-not-read, earlier-grammar]
- name: new names in a sentence
  text: "In G2, S -> T and A -> C\nS -> aT\nT -> bC\nC -> a"
  rules: S -> a T; T -> b C; C -> a
  notes: [text-not-read]
- name: sources with their own names, copied into the answer
  text: "S -> aA\nA -> a\n\nT -> bB\nB -> b\n\nS -> aA\nA -> aT\nT -> bB\nB -> b"
  rules: S -> a A; A -> a T; T -> b B; B -> b
  notes: [earlier-grammar]
- name: the operation as a formula
  text: "G1: X -> a\nG2: Y -> b\nL(G1) + L(G2):\nZ -> X | Y"
  rules: Z -> X | Y; X -> a; Y -> b
  notes: [text-not-read, text-not-read, text-not-read]
- name: the operation over one part of the answer
  text: "S -> aA\nA -> a\n# union with G2\nS -> bB\nB -> b"
  rules: S -> a A | b B; A -> a; B -> b
- name: a remark on the input word
  text: "# input has an a first\nS -> aA\nA -> a\n\nS -> bB\nB -> b"
  rules: S -> a A | b B; A -> a; B -> b
- name: a start that opens the answer
  text: "S -> a\nThe start symbol of the new grammar is S\nS -> b"
  rules: S -> b
  notes: [earlier-grammar]
