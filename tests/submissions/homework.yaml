# Whole documents. The fields are those of doubts.yaml, and `want` may be given by problem.
- {name: a number for any style of id, means: {q1: a*, problem-2: b*, "3": ab}, text: "Problem 1\na*\n\n**Question 2:** b*\n\n### Exercise 3 (5 points)\nab"}
- {name: parts under a problem, means: &parts {1a: a*, 1b: b*, 2a: ab*, 2b: ba*}, text: "Problem 1\nWork over (a+b)*.\n(a) a*\n(b) b*\nProblem 2\n(a) Words with one leading a.\n\nab*\n\n(b) ba*"}
- {name: parts on their numbers' lines, means: *parts, text: "1. a) a*\n   b) b*\n2. a) ab*\n   b) ba*"}
- {name: joined labels, means: *parts, text: "1a. a*\n1b. b*\n2(a) ab*\n2 b) ba*"}
- {name: labels in mathematics, means: *parts, text: "## $1$\n$a.)\\ a^*$\n$b.)\\ b^*$\n## $2$\n### $a.)\\ ab^*$\n### $b.)$\n$ba^*$"}
- {name: parts by name, means: *parts, text: "# Problem 1\n## Part A\na*\n## Part B\nb*\n# Problem 2\n**Part (a):** ab*\n**Part (b):** ba*"}
- {name: a missing part, means: *parts, text: "1.\n(a) a*\n(b) b*\n2.\n(b) ba*", want: {2a: unanswered}}
- {name: the letter i among picked parts, means: {1c: a*, 1i: b*}, text: "Problem 1\n(c) a*\n(i) b*"}
- {name: the numeral i under a part, means: {1c: a*, 1d: b*}, text: "Problem 1\n(c)\n(i) First we loop.\n(ii) So it is a*\n(d) b*"}
- {name: dotted numbers, means: {"1.1": a*, "1.2": b*, "2": ab}, text: "# 1\n## 1.1\na*\n## 1.2\nb*\n# 2\nab"}
- {name: a wrong answer in its place, means: {"1": a*, "2": b*}, text: "1. Give a regex for a run of the first letter.\n\na*\n\n2. Do the same for the second.\n\nbb*", want: {"2": incorrect}}
- {name: more questions than problems, means: {"1": a*, "3": b*}, text: "Made-up Student\nΣ = {a, b}, and ε is the empty word.\n1. a*\n2. Prove that a^n b^n is not regular.\nTake w = a^p b^p -> pump.\n3. b*"}
- {name: another question while one is missing, means: {"1": a*, "3": b*}, text: "1. a*\n2. b*", want: {"1": correct!, "3": unanswered!}}
- {name: instructions above the first problem, means: {"1": a*, "2": b*}, text: "1. Work alone on this sheet.\n2. Hand it in on time.\n\nProblem 1\na*\nProblem 2\nb*"}
- {name: a solution under a heading of its own, means: {"1": a*, "2": b*}, text: "## Problem 1\nRuns of a.\n## Solution\na*\n## Problem 2\nRuns of b.\n## Solution\nb*"}
- name: numbered rules within numbered questions
  answer: grammar
  means: {"1": a*b, "2": ba}
  text: |
    1. Give a grammar for the first language.
    1. S -> aS
    2. S -> b
    2. Give a grammar for the second language.
    1. S -> bA
    2. A -> a
- {name: numbered rules in a bare answer, answer: grammar, means: {problem-1: a*b}, text: "1. S -> aS\n2. S -> b"}
- {name: numbered steps in a file for one problem, answer: grammar, file: q2.txt, means: {problem-1: b, problem-2: a*b}, text: "1. First we make a loop.\nS -> aS\n2. Then we end the word.\nS -> b", want: {problem-1: unanswered}}
- {name: a shared beginning of the ids, means: {hw3-1: a*, hw3-2: b*}, text: "Problem 1: a*\nProblem 2: a", want: {hw3-2: incorrect}}
- {name: aliases, means: {first: {regex: a*, aliases: [4a, Runs]}, second: {regex: b*, aliases: [4b]}, third: {regex: ab, aliases: [Pair]}}, text: "## 4\n(a) a*\n(b) b*\n## Pair\nab"}
- {name: an alias as a file's name, file: my_runs.txt, means: {first: {regex: a*, aliases: [Runs]}, second: b*}, text: "a*", want: {second: unanswered}}
- {name: places guessed by their order, means: {runs: a*, pairs: (ab)*}, text: "Problem 1\na*\nProblem 2\nb*", want: {pairs: incorrect!}, says: "I took `Problem 2` to be the problem `pairs`"}
- {name: numbers for letters, means: {1a: a*, 1b: b*}, text: "Problem 1\n1. a*\n2. a", want: {1b: incorrect!}}
- name: an exam class in LaTeX
  file: hw.tex
  means: {1a: a*b, 1b: (ab)*, "2": {regex: b, answer: dfa}}
  text: |
    \documentclass{exam}
    \begin{document}
    \begin{questions}
    \question[10] Give regular expressions over $\Sigma = \{a, b\}$.
      \begin{parts}
      \part[5] $\{w \mid w \text{ has one $b$, at its end}\}$
        \begin{solution}
        Any number of $a$'s comes first, so we get \[ a^{*}b \]
        \end{solution}
      \part Words of $\Sigma^*$ that alternate.
        \begin{solution} $(ab)^*$ \end{solution}
      \end{parts}
    \question Draw a DFA.
      \begin{solution}
      \begin{center}\begin{tikzpicture}
      [->]
      \node[state,initial] (a) {$p$};
      \node[state,accepting] (b) {$q$};
      \path
      (a) edge node {b} (b);
      \end{tikzpicture}\end{center}
      \end{solution}
    \question Prove it. \includegraphics{proof.png}
    \end{questions}
    \end{document}
- name: nested lists in LaTeX
  file: hw.tex
  means: {2a: a*, 2b: {regex: a*b, answer: grammar}, "3": b*}
  text: |
    \begin{document}
    \begin{enumerate}\setcounter{enumi}{1}
    \item Describe these languages.
    \begin{enumerate}[label=(\alph*)]
    \item $a^\ast$
    \item We need two rules:
    \begin{itemize}
    \item $S \to aS$
    \item $S \to b$
    \end{itemize}
    \end{enumerate}
    \item \textbf{Answer:} $b^*$
    \end{enumerate}
    \end{document}
- {name: problems as environments, file: hw.tex, means: {"1": a*, "4": b*}, text: "\\begin{problem}\nRuns.\n\\end{problem}\n$a^*$\n\\begin{problem}{4}\nMore runs.\n\\end{problem}\n\\begin{solution}$b^*$\\end{solution}"}
- {name: sections that LaTeX numbers, file: hw.tex, means: {"1": a*, "2": b*}, text: "\\section{}\n$a^*$\n\\section{More runs}\n$b^*$"}
- {name: a list in a text entry, file: hw.html, means: {1a: a*, 1b: b*, "2": ab}, text: '<ol><li>Runs<ol type="a"><li>a*</li><li><p>b*</p></li></ol></li><li>ab</li></ol>'}
- {name: items on one line of LaTeX, file: hw.tex, means: {1a: a*, 1b: b*, "2": ab}, text: "\\begin{enumerate}\n\\item \\begin{enumerate}\\item $a^*$ \\item $b^*$\\end{enumerate} \\item $ab$\n\\end{enumerate}"}
- {name: parts that run on in one line, means: {1a: a*, 1b: b*}, text: "Problem 1\n(a) a* (b) b*", want: {1a: incorrect!, 1b: unanswered!}, says: "Put `[1b]`"}
- {name: ids that run on in one line, means: {runs: a*, pairs: ab}, text: "[runs] a* // [pairs] ab", want: {runs: correct!, pairs: unanswered!}}
- {name: a bracket that is no label, means: {1a: (a|b)a, 1b: b*}, text: "Problem 1\n(a) (a | b) a", want: {1b: unanswered}}
- name: drawings on their headings' lines
  answer: dfa
  means: {"1": a, "2": b}
  text: |
    Problem 1: digraph { s -> p; q [shape=doublecircle]; p -> q [label=a] }
    Problem 2: \begin{tikzpicture}
    \node[state,initial] (p) {p}; \node[state,accepting] (q) {q}; \path (p) edge node {b} (q);
    \end{tikzpicture}
- name: drawings that have no end
  answer: dfa
  means: {one: a, two: b, three: a}
  text: |
    [one]
    \node[state,initial] (p) {p}; \node[state,accepting] (q) {q}; \path (p) edge node {a} (q);
    [two]
    stateDiagram
      [*] --> p
      p --> q : b
      q --> [*]
    [three] \node[state,initial] (p) {p}; \node[state,accepting] (q) {q}; \path (p) edge node {a} (q);
- {name: a word that counts in any language, means: *parts, text: "Oppgave 1\na) a*\nb) b*\nOppgave 2\na) ab*\nb) b", want: {2b: incorrect!}}
- {name: numbers after a hash, means: {"1": a*, "2": b*}, text: "#1 Runs of the first letter\na*\n#2 Runs of the second\nb*"}
- {name: numbers in Chinese above numbered rules, answer: grammar, means: {q1: a*b, q2: b}, text: "第1题\n1. S -> aS\n2. S -> b\n第2题\nS -> b"}
- {name: parts that are not understood, means: {1a: a*, 1b: b*, "2": ab}, text: "Problem 1\nfirst: a*\nsecond: b*\nProblem 2\nab", want: {1a: unanswered!, 1b: unanswered!, "2": correct!}}
- {name: a label that is not understood, means: {"1": a*, "2": b*}, text: "Problem 1\na*\n# 2 Runs of the second\nb*", want: {"1": flagged, "2": unanswered!}}
- {name: JSON below its question, answer: dfa, means: {"1": a}, text: "Problem 1\nGive the DFA for {w | w = a}.\n\n{\"initial_state\": \"p\", \"final_states\": [\"q\"], \"transitions\": {\"p\": {\"a\": \"q\"}}}"}
