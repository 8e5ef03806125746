# Right answers in habits that coursework shows. All are invented, and each stands for its kind.
# Each is saved as `file` and answers `describe` problems whose languages `means` gives, by problem
# id, as posix regexes. Without `whole`, the file is the bare answer to the one problem.
# `want`: correct (and no review); correct-or-flagged (never a lower mark without review);
# flagged (review, whatever the status); unreadable (with a message that names the real cause).
- name: part letter with a full stop before a regex
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: posix
  means:
    p: 1(00)*1
  file: ans.md
  text: a. 1(00)\*1
  want: correct
- name: list number before a binary regex
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: textbook
  means:
    p: 0(11)*0
  file: ans.md
  text: 1. 0(11)*0
  want: correct-or-flagged
- name: bracketed part letter that is also a symbol
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: b(aa)*b
  file: ans.md
  text: (a) b(aa)*b
  want: correct-or-flagged
- name: Markdown-escaped question mark
  answer: regex
  alphabet: [a, b]
  regex_dialect: posix
  means:
    p: (ab)*a?
  file: ans.md
  text: (ab)\*a\?
  want: correct
- name: U for union, dot for joining, plus as postfix
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: b+a+|aa+
  file: ans.md
  text: b+.a+ U a.a+
  want: correct-or-flagged
- name: the same habit, posix dialect
  answer: regex
  alphabet: [a, b]
  regex_dialect: posix
  means:
    p: b+a+|aa+
  file: ans.md
  text: b+.a+ U a.a+
  want: correct-or-flagged
- name: JFLAP range label when the full stop is a symbol
  answer: nfa
  alphabet: ['0', '1', '2', '3', .]
  means:
    p: '[0-3]*''.''[0-3]'
  file: ans.jff
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <structure><type>fa</type><automaton>
    <state id="0" name="q0"><x>0</x><y>0</y><initial/></state>
    <state id="1" name="q1"><x>0</x><y>0</y></state>
    <state id="2" name="q2"><x>0</x><y>0</y><final/></state>
    <transition><from>0</from><to>0</to><read>0..3</read></transition>
    <transition><from>0</from><to>1</to><read>.</read></transition>
    <transition><from>1</from><to>2</to><read>0..3</read></transition>
    </automaton></structure>
  want: correct-or-flagged
- name: table corner with a remark in brackets, numbered states
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    | State (last letter) | a | b |
    |---|---|---|
    | →s0 | s1 | s0 |
    | *s1 | s1 | s0 |
  want: correct
- name: table columns in capitals
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    |State|A|B|
    |--|--|--|
    |→p|q|p|
    |q*|q|p|
  want: correct-or-flagged
- name: table columns in capitals, no start mark
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    |State|A|B|
    |--|--|--|
    |q0|q1|q0|
    |q1*|q1|q0|
  want: unreadable
- name: rules in Markdown italics, ending in a full stop
  answer: grammar
  alphabet: [a, b]
  means:
    p: b*a
  file: ans.md
  text: |-
    _S → bS_,<br/>
    _S → a_.
  want: correct
- name: digit shorthand inside a class
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: posix
  means:
    p: (0|1)+
  file: ans.md
  text: '[\d]+'
  want: correct
- name: empty-set label
  answer: nfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.txt
  text: |
    start: p
    accept: q
    p --b--> q
    q --∅--> p
  want: correct-or-flagged
- name: two initial states in a JFLAP file
  answer: nfa
  alphabet: [a, b]
  means:
    p: a|b
  file: ans.jff
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <structure><type>fa</type><automaton>
    <state id="0" name="q0"><x>0</x><y>0</y><initial/></state>
    <state id="1" name="q1"><x>0</x><y>0</y><final/></state>
    <state id="2" name="q2"><x>0</x><y>0</y><initial/></state>
    <transition><from>0</from><to>1</to><read>a</read></transition>
    <transition><from>2</from><to>1</to><read>b</read></transition>
    </automaton></structure>
  want: flagged
- name: automata-lib state named by the empty string
  answer: dfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.json
  text: '{"initial_state": "", "final_states": ["b"], "transitions": {"": {"b": "b"}, "b": {}}}'
  want: correct
- name: heading Problem 1 for the default id
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    problem-1: b*a
  whole: true
  file: ans.md
  text: |
    # Homework

    ## Problem 1

    b\*a
  want: correct
- name: lettered parts under a numbered heading
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: textbook
  means:
    1a: 1*0
    1b: 0*1
  whole: true
  file: ans.md
  text: |
    ## 1. Regexes

    ### a.
    `1*0`

    ### b.
    `0*1`
  want: correct
- name: numbered questions with their statements
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: textbook
  means:
    '1': 1*0
    '2': 0*1
  whole: true
  file: ans.md
  text: |
    1. (4 points) Write a regex for ones and then a zero.
    Solution:
    1*0
    2. (4 points) Write a regex for zeros and then a one.
    Solution:
    0*1
  want: correct
- name: Mermaid, accepting state by stereotype
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.md
  text: |
    ```mermaid
    stateDiagram-v2
        [*] --> q0
        q0 --> q1 : b
        q1 --> q1 : a
        state q1 <<accept>>
    ```
  want: correct-or-flagged
- name: Mermaid, labelled start arrow
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.md
  text: |
    ```mermaid
    stateDiagram-v2
        [*] --> q0 : start
        q0 --> q1 : b
        q1 --> q1 : a
        q1 --> [*]
    ```
  want: correct
- name: Mermaid flowchart
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.md
  text: |
    ```mermaid
    graph LR
      s(( )) --> q0((q0))
      q0 -->|b| q1(((q1)))
      q1 -->|a| q1
    ```
  want: correct
- name: Graphviz dot
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.md
  text: |
    ```dot process
    digraph M {
      rankdir=LR;
      node [shape=doublecircle]; q1;
      node [shape=plaintext] s;
      node [shape=circle];
      s -> q0 [label="start"];
      q0 -> q1 [label="b"];
      q1 -> q1 [label="a"];
    }
    ```
  want: correct
- name: TikZ automata
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.tex
  text: |
    \begin{tikzpicture}
    \node[state,initial] (p) {$p$};
    \node[state,accepting,right of=p] (q) {$q$};
    \draw (p) edge node{b} (q) (q) edge[loop above] node{a} (q);
    \end{tikzpicture}
  want: correct
- name: FSM designer export
  answer: dfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.md
  text: |
    ```{=latex}
    \begin{tikzpicture}[scale=0.2]
    \tikzstyle{every node}+=[inner sep=0pt]
    \draw [black] (10,-20) circle (3);
    \draw (10,-20) node {$p$};
    \draw [black] (30,-20) circle (3);
    \draw (30,-20) node {$q$};
    \draw [black] (30,-20) circle (2.4);
    \draw [black] (1,-20) -- (7,-20);
    \fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);
    \draw [black] (13,-20) -- (27,-20);
    \fill [black] (27,-20) -- (26.2,-19.5) -- (26.2,-20.5);
    \draw (20,-20.5) node [below] {$b$};
    \end{tikzpicture}
    ```
  want: correct
- name: Automatarium JSON
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.json
  text: '{"projectType":"FSA","states":[{"id":0,"isFinal":false},{"id":1,"isFinal":true}],"transitions":[{"from":0,"to":1,"id":0,"read":"b"},{"from":1,"to":1,"id":1,"read":"a"}],"initialState":0}'
  want: correct
- name: Typst automaton
  answer: dfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.typ
  text: |
    #automaton(
      (
        q0: (q1:"b"),
        q1: (q1:"a"),
      ),
      final: ("q1"),
    )
  want: correct-or-flagged
- name: Typst regex
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: textbook
  means:
    p: (0|11)*1?
  file: ans.typ
  text: $(0 union 11)^ast (1 union epsilon.alt)$
  want: correct-or-flagged
- name: home-made JSON grammar
  answer: grammar
  alphabet: [a, b]
  means:
    p: b*ab
  file: ans.json
  text: '{"VN":["S","A"],"VT":["a","b"],"P":{"S":["bS","aA"],"A":["b"]}}'
  want: correct-or-flagged
- name: home-made JSON automaton
  answer: nfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.json
  text: '{"Q":["q0","q1"],"Sigma":["a","b"],"F":["q1"],"delta":[{"q0":{"b":"q1"}},{"q1":{"a":"q1"}}]}'
  want: correct-or-flagged
- name: JFLAP label that is a regex
  answer: nfa
  alphabet: ['0', '1']
  means:
    p: 0(0|1)
  file: ans.jff
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <structure><type>fa</type><automaton>
    <state id="0" name="q0"><x>0</x><y>0</y><initial/></state>
    <state id="1" name="q1"><x>0</x><y>0</y><final/></state>
    <transition><from>0</from><to>1</to><read>0(0+1)</read></transition>
    </automaton></structure>
  want: unreadable
- name: sentence above a table
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    Idea: q0 means no a yet, q1 means an a came last (accepting).

    | State | a | b |
    |---|---|---|
    | →q0 | q1 | q0 |
    | *q1 | q1 | q0 |
  want: correct
- name: remark column in another language
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    | Estado | a | b | Significado |
    |---|---|---|---|
    | →q0 | q1 | q0 | sin a al final |
    | *q1 | q1 | q0 | termina en a |
  want: correct
- name: spaces inside dollars
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    - $ q_0 $ start state
    - $ F = \{q_1\} $

    | State | a | b |
    |---|---|---|
    | q0 | q1 | q0 |
    | q1 | q1 | q0 |
  want: correct
- name: start given as membership
  answer: dfa
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.tex
  text: |
    \begin{enumerate}
    \item $Q = \{q_0, q_1\}$
    \item $\delta \colon Q \times \Sigma \rightarrow Q =$
    \begin{tabular}{c|c|c}
     & a & b \\ \hline
    $q_0$ & $q_1$ & $q_0$ \\
    $q_1$ & $q_1$ & $q_0$
    \end{tabular}
    \item $q_0 \in Q$
    \item $F = \{q_1\}$
    \end{enumerate}
  want: correct
- name: accepting set after its description
  answer: dfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.md
  text: |
    - q0: initial state
    - F: set of accept states {q1}
    - δ(q0, b) = q1
  want: correct
- name: delta as a matrix
  answer: nfa
  alphabet: [a, b]
  means:
    p: ba*
  file: ans.md
  text: |
    $Q = \{q_0, q_1\}$

    $F = \{q_1\}$

    $\delta: \begin{matrix}
    (q_0,b) \to \{q_1\}\\
    (q_1,a) \to \{q_1\}
    \end{matrix}$
  want: correct
- name: xrightarrow in its own dollars
  answer: dfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.md
  text: |
    start: q0
    accept: q1
    - q0 $\xrightarrow{b}$ q1
  want: correct
- name: answer written as a heading
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: b*a
  file: ans.md
  text: '### $b^*a$'
  want: correct
- name: part letter before slashes
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: posix
  means:
    p: 1*01*
  file: ans.md
  text: b. `/1*01*/`
  want: correct
- name: word boundaries
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: posix
  means:
    p: 1*01*
  file: ans.md
  text: '`\b1*01*\b`'
  want: correct-or-flagged
- name: bold answer label
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: (a|b)*b
  file: ans.md
  text: |
    **answer**

    $$ (a + b)^{\ast}b $$
  want: correct
- name: two equal regexes
  answer: regex
  alphabet: ['0', '1']
  regex_dialect: textbook
  means:
    p: 1(01)*
  file: ans.md
  text: |
    Either of:

        1(01)*
        (10)*1
  want: correct-or-flagged
- name: Arden working that ends in the answer
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: a*b
  file: ans.md
  text: |
    $$
    \begin{aligned}
    X&=aX \cup b\\
    &=a^*b
    \end{aligned}
    $$
  want: correct
- name: regex inside a grep command
  answer: regex
  alphabet: [a, b]
  regex_dialect: posix
  means:
    p: b(a|b)*a
  file: ans.md
  text: grep -E "^b(a|b)*a$"
  want: correct-or-flagged
- name: right side in braces after the arrow
  answer: grammar
  alphabet: [a, b]
  means:
    p: b*a
  file: ans.md
  text: $S \rightarrow{bS}\ |\ a$
  want: correct
- name: language named by a capital above the rules
  answer: grammar
  alphabet: [a, b]
  means:
    p: (a|b)*a
  file: ans.md
  text: |
    $A=\{w: \textrm{ends in a}\}$

    $S \to bS | aA$

    $A \to aA | bS | \epsilon$
  want: correct
- name: two attempts under German headings
  answer: grammar
  alphabet: [a, b]
  means:
    p: a*b
  file: ans.md
  text: |
    Versuch 1
    S -> aS | a

    Versuch 2
    S -> aS | b
  want: correct-or-flagged
- name: block comment beside a regex
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: a*b
  file: ans.md
  text: |
    /* any run of the first letter */
    a*b
  want: correct
- name: tick after a move
  answer: dfa
  alphabet: [a, b]
  means:
    p: b
  file: ans.md
  text: |
    start: p
    accept: q
    p --b--> q ✓
  want: correct
- name: struck-out regex above the answer
  answer: regex
  alphabet: [a, b]
  regex_dialect: textbook
  means:
    p: a*b
  file: ans.md
  text: |
    ~~a*a~~
    a*b
  want: correct
- name: German words for start and accept
  answer: dfa
  alphabet: [a, b]
  means:
    p: ab*
  file: ans.md
  text: |
    Startzustand: p
    Endzustände: q
    p --a--> q
    q --b--> q
  want: correct
- name: accepting set called A
  answer: dfa
  alphabet: ['0', '1']
  means:
    p: 10*
  file: ans.md
  text: |
    Q = {s, t}
    start: s
    A = {t}
    δ(s, 1) = t
    δ(t, 0) = t
  want: correct
- name: one move for all symbols
  answer: dfa
  alphabet: ['0', '1']
  means:
    p: 1(0|1)*
  file: ans.md
  text: |
    start: s
    accept: t
    δ(s, 1) = t
    δ(t, x) = t for all x in Σ
  want: correct
- name: legend of subsets above a DFA
  answer: dfa
  alphabet: [a, b]
  means:
    p: a(a|b)*
  file: ans.md
  text: |
    D0 = {p}
    D1 = {p, q}
    start: D0
    accept: D1
    D0 --a--> D1
    D1 --a,b--> D1
  want: correct
