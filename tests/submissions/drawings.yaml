# Automata as they are drawn in text. The fields are those of doubts.yaml.
- name: TikZ as its manual writes it
  answer: nfa
  means: (a|b)*ab?
  file: hw.tex
  text: |
    \documentclass{article}\usetikzlibrary{automata}
    \begin{document}
    \begin{tikzpicture}[->,>={Stealth[round]},
      every state/.style={thick}, last/.style={state, accepting}]
      \node[state, initial above, initial text={}] (q_0) {$q_0$}; % not (q_9)
      \node[last] (q_1) [right=2cm of q_0] {$q_1$};
      \node (q_2) at (4,0) [state,accepting by double] {$q_2$};
      \node[below=of q_1] {a caption};
      \path[->]
      (q_0) edge [loop above] node {$a,b$} ()
            edge [bend left=20] node[swap] {\texttt{a}} (q_1)
      (q_1) edge["$b$"] (q_2.west);
    \end{tikzpicture}
    \end{document}
- name: TikZ with lines in place of edges
  answer: nfa
  means: a(ba)*
  text: |
    \begin{tikzpicture}
    \node[draw,circle] (p) at (0,0) {p};
    \node[draw,circle,double] (q) at (2,0) {q};
    \draw[->] (-1,0) -- (p);
    \draw[->] (p) to[out=20,in=160] node[above] {a} (q);
    \draw[<-] (p) -- (q) node[midway,below] {b};
    \end{tikzpicture}
- name: TikZ with a label of two lines
  answer: nfa
  means: a?b?|b
  text: |
    \node[state,initial] (1) {1}; \node[state] (2) {2}; \node[state,accepting] (3) {3};
    \draw (1) edge node[align=center] {$a$\\$\varepsilon$} (2) (2) edge node {$b, \lambda$} (3);
- {name: TikZ whose initial text is no start, answer: dfa, means: a, want: unreadable, says: No start state, text: '\node[state,initial text=] (p) {p}; \node[state,accepting] (q) {q}; \draw (p) edge node{a} (q);'}
- {name: TikZ with a loop over nodes, answer: dfa, means: a, want: unreadable, says: foreach, text: '\begin{tikzpicture}\foreach \i in {0,1} \node[state] (q\i) {};\end{tikzpicture}'}
- {name: TikZ with an unknown node, answer: dfa, means: a, want: unreadable, text: '\node[state,initial] (p) {p}; \draw (p) edge node{a} (z);'}
- {name: TikZ with no label, answer: nfa, means: a, want: unreadable, says: has no label, text: '\node[state,initial] (p) {p}; \node[state,accepting] (q) {q}; \draw (p) edge (q);'}
- name: the designer's arcs and loops
  answer: dfa
  means: (a|b)*a
  text: |
    \begin{tikzpicture}[scale=0.2]
    \tikzstyle{every node}+=[inner sep=0pt]
    \draw [black] (10,-20) circle (3);
    \draw [black] (30,-20) circle (3);
    \draw [black] (30,-20) circle (2.4);
    \draw [black] (1,-20) -- (7,-20);
    \draw (0.5,-20) node [left] {$go$};
    \fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);
    \draw [black] (8.677,-17.32) arc (234:-54:2.25);
    \draw (10,-12.75) node [above] {$b$};
    \fill [black] (11.32,-17.32) -- (12.2,-16.97) -- (11.39,-16.38);
    \draw [black] (28.677,-17.32) arc (234:-54:2.25);
    \draw (30,-12.75) node [above] {$\mbox{ }a$};
    \fill [black] (31.32,-17.32) -- (32.2,-16.97) -- (31.39,-16.38);
    \draw [black] (12.706,-18.712) arc (111.389:68.611:20);
    \fill [black] (27.29,-18.71) -- (26.73,-17.95) -- (26.37,-18.89);
    \draw (20,-16.83) node [above] {$a$};
    \draw [black] (12.706,-21.288) arc (-111.389:-68.611:20);
    \fill [black] (12.71,-21.29) -- (13.27,-22.05) -- (13.63,-21.11);
    \draw (20,-23.17) node [below] {$b$};
    \end{tikzpicture}
- name: dot with groups, comments and entities
  answer: nfa
  means: (a|b)*ab?
  file: hw.dot
  text: |
    strict digraph "my NFA" {
      graph [rankdir=LR] // left to right
      "" [shape=none]
      { node [shape=doublecircle] 1 2 }
      "" -> 0
      0 -> 0 [label="a\nb"] /* both */
      edge [label=a]
      0:e -> {1; 3}
      3 -> 2 [label=<&epsilon;>]; 2 -> 1 [label=b, dir=back]
      0 -> 2 [style=invis]
    }
- {name: dot whose later default leaves a node as it was, answer: dfa, means: a, text: 'digraph { s [shape=point]; s -> p; node [shape=doublecircle]; p -> q [label=a] }'}
- {name: dot with a list of nodes, answer: dfa, means: "a?", text: 'digraph { start -> p; p, q [peripheries=2]; p -> q [label="a"] }'}
- {name: dot cut short, answer: dfa, means: a, want: unreadable, text: 'digraph { s -> p; p -> q [label=a]; q [shape=doublecircle]'}
- {name: dot with no start, answer: dfa, means: a, want: unreadable, says: No start state, text: 'digraph { q [shape=doublecircle]; p -> q [label=a] }'}
- name: a flowchart with classes and every kind of link
  answer: nfa
  means: (a|b)*ab?
  text: |
    My automaton:

    ```mermaid
    flowchart LR
      %% the guess
      start(((Start))):::hidden --> q0(("q0"))
      q0 -- a,b --> q0 -->|"a"| q1((q1)) -. b .-> q2((q2));
      class q1,q2 final
      classDef final stroke-width:4px;
    ```

    It guesses where the ending begins.
- {name: a flowchart whose roles are in words, answer: dfa, means: ab*, text: "```mermaid\ngraph TD\nA--a-->B\nB--b-->B\n```\nStart state: A\nAccepting states: B"}
- {name: a flowchart that marks acceptance by a shape, answer: dfa, means: ab*, text: "graph LR\nstart --> A(A)\nA -->|a| B((B))\nB -->|b| B"}
- {name: a flowchart with no mark of acceptance, answer: dfa, means: ab*, want: incorrect!, text: "graph LR\nstart --> A\nA -->|a| B\nB -->|b| B"}
- name: a state diagram with descriptions and a note
  answer: dfa
  means: (a|b)*a
  text: |
    stateDiagram-v2
        direction LR
        state "no a yet" as p
        q : ends in a
        [*] --> p
        p --> q: a
        p --> p: b
        q --> q: a
        q --> p: b
        note right of q : accepting state
- {name: a nested state, answer: dfa, means: a, want: unreadable, text: "stateDiagram-v2\n  [*] --> p\n  state p {\n    r --> s : a\n  }"}
- {name: a drawing and its table, answer: dfa, means: b, text: "digraph { s -> p; q [shape=doublecircle]; p -> q [label=b] }\n\n   a b\n->p - q\n*q - -"}
- {name: a drawing that differs from its table, answer: dfa, means: b, want: correct!, text: "digraph { s -> p; q [shape=doublecircle]; p -> q [label=a] }\n\n   a b\n->p - q\n*q - -"}
- {name: a drawing above a grammar, answer: grammar, means: b, text: "digraph { s -> p; q [shape=doublecircle]; p -> q [label=b] }\nS -> b"}
- {name: a drawing for a regex, means: b, want: wrong_form, text: "digraph { s -> p; q [shape=doublecircle]; p -> q [label=b] }"}
- name: Automatarium's labels list symbols
  answer: nfa
  alphabet: abc
  means: (a|b)[a-c]*
  file: hw.json
  text: >
    {"config": {"type": "FSA"}, "initialState": 0, "comments": [], "states": [{"id": 0, "isFinal": false},
    {"id": 1, "isFinal": false, "name": "mid"}, {"id": 2, "isFinal": true}], "transitions": [
    {"from": 0, "to": 1, "read": "ab"}, {"from": 1, "to": 2, "read": ""}, {"from": 2, "to": 2, "read": "[a-c]"}]}
- {name: Automatarium's pushdown automaton, answer: nfa, means: a, want: unreadable, says: PDA, text: '{"projectType": "PDA", "states": [{"id": 0, "isFinal": true}], "transitions": [], "initialState": 0}'}
- {name: Typst, answer: dfa, means: a, want: unreadable, says: Typst, text: '#automaton((q0: (q1: "a")))'}
- {name: PlantUML, answer: dfa, means: a, want: unreadable, says: PlantUML, text: "@startuml\n[*] --> p\np --> q : a\n@enduml"}
- {name: Xy-pic, answer: dfa, means: a, want: unreadable, says: Xy-pic, text: '\xymatrix{ *++[o][F]{p} \ar[r]^a & *++[o][F=]{q} }'}
