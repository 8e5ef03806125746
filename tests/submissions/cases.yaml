# Files as students hand them in, for the set in tests/support/handing_in.py or the ids in `set`.
# `text` is short for one file named work.txt. `told` lists the codes of the remarks, with `!` where
# a person must look. `failed` gives the code for each problem whose work gave no text.

# Sections
- {name: sections in any case, text: "student: s1\n[UNION-1]\nS -> a\n\n[Union-2]\nS -> b\n", student: s1, answers: {union-1: "S -> a", union-2: "S -> b"}}
- {name: answer on the same line, text: "[union-1] S -> aA\nA -> b\n[ones]: a*b", answers: {union-1: "S -> aA\nA -> b", ones: "a*b"}}
- {name: title in brackets, text: "[union of two grammars]\nS -> a", answers: {union-1: "S -> a"}}
- {name: title after the id, text: "[union-1] Union of two grammars (10 points)\nS -> a", answers: {union-1: "S -> a"}}
- {name: a word processor's dash and quote, text: "[union–1]\nS -> a\n[Kleene’s star]\nS -> b", answers: {union-1: "S -> a", star: "S -> b"}}
- {name: decorated brackets, text: "**[union-1]**\nS -> a\n## [ union-2 ]\nS -> b\n\\[star\\]\nS -> ab", answers: {union-1: "S -> a", union-2: "S -> b", star: "S -> ab"}}
- {name: the whole file indented, text: "  student: s1\n  [union-1]\n  S -> a", student: s1, answers: {union-1: "  S -> a"}}
- {name: Markdown under a title, text: "# Homework 3\n\n**Student:** s1\n\n## union-1\n\n```text\nS -> a\n```\n\n---\n## Exercise 2 ##\nS -> b", student: s1, answers: {union-1: "S -> a", union-2: "S -> b"}}
- {name: Markdown with id and title, text: "## union-1: Union of two grammars\nS -> a\n## Problem union-2 (5 pts)\nS -> b\n## 3. Kleene's star\nS -> ab", answers: {union-1: "S -> a", union-2: "S -> b", star: "S -> ab"}}
- {name: Markdown with the answer on its line, text: "## union-1: S -> a\n## union-2 S -> b\n## kind: both", answers: {union-1: "S -> a", union-2: "S -> b", kind: both}}
- {name: Markdown with a caption, text: "## union-1: my second try\nS -> a", answers: {union-1: "S -> a"}, told: [ignored-text]}
- {name: underlined headings, text: "union-1\n=======\nS -> a\n\nExercise 2\n---\nS -> b", answers: {union-1: "S -> a", union-2: "S -> b"}}
- {name: names with no mark, text: "union-1:\nS -> a\n**union-2**\nS -> b\nones: a*", answers: {union-1: "S -> a", union-2: "S -> b", ones: "a*"}}
- {name: short ids with no mark, set: [q1, q2], text: "Q1\nS -> a\nq2:\nS -> b", answers: {q1: "S -> a", q2: "S -> b"}}
- {name: mixed styles, text: "[union-1]\nS -> a\n# union-2\nS -> b\n## Kleene's star\nS -> ab", answers: {union-1: "S -> a", union-2: "S -> b", star: "S -> ab"}}
- {name: a blank section, text: "[union-1]\n# to do\n\n[union-2]\nS -> b", answers: {union-2: "S -> b"}}
- {name: comments after headings, text: "Problem 9: # skipped\n[union-1] # to do\n[union-2] # done\nS -> b", answers: {union-2: "# done\nS -> b"}}
- {name: a lone hash is an answer, text: "[ones]\n#\n", answers: {ones: "#"}}
- {name: an answer typed as a comment, text: "[union-1]\n# S -> a", told: [commented-answer!]}
- {name: a file whose answer is a comment, files: {star.txt: a, ones.txt: "# a*b"}, answers: {star: a}, told: [commented-answer!]}
- {name: a title line under its id, text: "[union-2]\nExercise 2\nS -> b", answers: {union-2: "S -> b"}}

# What is not a section
- {name: comments in a grammar, text: "[union-1]\n# union\nS -> aA\n\n# part 2: the loop\n# same as union-2\n## base\nA -> b", answers: {union-1: "# union\nS -> aA\n\n# part 2: the loop\n# same as union-2\n## base\nA -> b"}}
- {name: a comment under level-one headings, text: "# union-1\nS -> aA\n# loop\nA -> b", answers: {union-1: "S -> aA\n# loop\nA -> b"}}
- {name: a comment that could be a heading, text: "# union-1\nS -> aA\n\n# the loop\nA -> b", answers: {union-1: "S -> aA\n\n# the loop\nA -> b"}, told: [comment-or-heading]}
- {name: a comment that starts with an id, text: "[union-1]\nS -> aA\n# star: go round again\nA -> b\n[star]\nS -> b", answers: {union-1: "S -> aA\n# star: go round again\nA -> b", star: "S -> b"}}
- {name: such a comment where that problem is left out, text: "[union-1]\nS -> aA\n# star: go round again\nA -> b", answers: {union-1: "S -> aA\n# star: go round again\nA -> b"}}
- {name: a comment that is an id, text: "[union-1]\nS -> aA\n# star\nA -> b\n[star]\nS -> b", answers: {union-1: "S -> aA", star: "S -> b"}, told: [conflicting-answers!]}
- {name: a comment in a fence, text: "## union-1\n```\nS -> aA\n## Problem 9\nA -> b\n```", answers: {union-1: "S -> aA\n## Problem 9\nA -> b"}}
- {name: character classes, text: "[ones]\n[ab]\n[even-ones]\n[a-b]*a\n[star] [ba]b", answers: {ones: "[ab]", even-ones: "[a-b]*a", star: "[ba]b"}}
- {name: states in brackets, text: "[ones]\n[q0] a [q1]\n[q1] b [q0]\n[q0]\n[even] a [odd]\n[odd] a [even]", answers: {ones: "[q0] a [q1]\n[q1] b [q0]\n[q0]\n[even] a [odd]\n[odd] a [even]"}}
- {name: a state alone in brackets, set: [ones, star], text: "[ones]\n[q0]\nq0 a q0", answers: {ones: "[q0]\nq0 a q0"}}
- {name: a state alone beside ids like it, text: "[ones]\n[q0]\nq0 a q0", answers: {ones: "[q0]\nq0 a q0"}}
- {name: nonterminals in brackets, text: "[union-1]\n[q1] -> a[star]\n[star] -> b", answers: {union-1: "[q1] -> a[star]\n[star] -> b"}}
- {name: displayed maths, text: "[ones]\n\\[ (a+b)^* \\]", answers: {ones: '\[ (a+b)^* \]'}}
- {name: numbered rules, text: "[union-1]\n[1] S -> aA\n[2] A -> b", answers: {union-1: "[1] S -> aA\n[2] A -> b"}}
- {name: a state that is an id, text: "[ones]\nstart:\nq1\nq1: a q1", answers: {ones: "start:\nq1\nq1: a q1"}}
- {name: an answer that is an id, text: "[kind]\nright-linear\n[ones]\na", answers: {kind: right-linear, ones: a}}

# Near misses, unknown and repeated sections
- {name: a misspelled id, text: "[union-1]\nS -> a\n[unoin-2]\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!], says: "Did you mean `union-2`?"}
- {name: other separators, text: "[union-1]\nS -> a\n[union_2] S -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: a near miss before a bracket, text: "[ones] a\n[unoin-1] (a+b)\n[union-9] (a+b)*\n[evn-ones] -> q", answers: {ones: a}, told: [unknown-section!, unknown-section!, unknown-section!]}
- {name: another number, text: "[union-1]\nS -> a\n[union-11]\nS -> b\n[q7]\nS -> ab\n[3]\nb", answers: {union-1: "S -> a"}, told: [unknown-section!, unknown-section!, unknown-section!]}
- {name: an unknown section, text: "[union-1]\nS -> a\n[bonus]\nsee the back of the page", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: an empty unknown section, text: "[union-1]\nS -> a\n[bonus]\n", answers: {union-1: "S -> a"}, told: [unknown-section]}
- {name: an unclosed bracket, text: "[union-1]\nS -> a\n[star\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: an unknown Markdown heading, text: "## union-1\nS -> a\n## Something else\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: closing remarks, text: "## union-1\nS -> a\n## Notes\nThis was fun.", answers: {union-1: "S -> a"}, told: [unknown-section]}
- {name: a misspelled level-one heading, text: "# union-1\nS -> a\n# unoin-2\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: a misspelled title, text: "# union-1\nS -> a\n# Kleenes star\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: a numbered heading among brackets, text: "[union-1]\nS -> a\n# Problem 7\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: a near miss with no mark, text: "[union-1]\nS -> a\nUnion 2:\nS -> b\nProblem 3\nS -> ab", answers: {union-1: "S -> a"}, told: [unknown-section!, unknown-section!]}
- {name: a misspelling with no mark, text: "union-1\nS -> a\nunoin-2\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: a near miss with no mark and its answer, text: "union-1 S -> a\nunion-2 S -> b\nunion-9 S -> ab", answers: {union-1: "S -> a", union-2: "S -> b"}, told: [unknown-section!]}
- {name: a bonus with no mark, text: "union-1\nS -> a\nBonus\nS -> b", answers: {union-1: "S -> a"}, told: [unknown-section!]}
- {name: an answer on the line of an unknown heading, text: "## Problem 9: S -> b\n## star\nS -> a\n## unoin-1: S -> b", answers: {star: "S -> a"}, told: [unknown-section!, unknown-section!]}
- {name: an answer set as a heading, text: "## ones\n## a*b\n## star\nS -> aA\n## A -> b", answers: {star: "S -> aA"}, told: [unknown-section!, unknown-section!]}
- {name: an answer in brackets, text: "[ones]\n[(a+b)*]", told: [unknown-section!]}
- {name: titles that look like notation, text: "## star\nS -> a\n## Part 2: NFA -> DFA\n## ones\na", answers: {star: "S -> a", ones: a}}
- {name: a second attempt, text: "## union-1\nS -> a\n### Attempt 2\nS -> b", answers: {union-1: "S -> a\n### Attempt 2\nS -> b"}}
- {name: two different answers, text: "[union-1]\nS -> a\n[union-1]\nS -> b", answers: {union-1: "S -> b"}, told: [conflicting-answers!]}
- {name: two equal answers, text: "[union-1]\nS -> a\n[union-1]\nS  ->  a\n", answers: {union-1: "S  ->  a"}, told: [repeated-answer]}
- {name: a blank repeat, text: "[union-1]\nS -> a\n[union-1]\n", answers: {union-1: "S -> a"}}
- {name: prose before the first section, text: "Ann Example, CS 301\n21/12/2026\n[union-1]\nS -> a", answers: {union-1: "S -> a"}, told: [text-before-sections]}
- {name: work before the first section, text: "S -> b\n[union-1]\nS -> a", answers: {union-1: "S -> a"}, told: [text-before-sections!]}
- {name: two students, text: "student: s1\n[union-1]\nS -> a\nstudent: s2\n[union-2]\nS -> b", student: s1, answers: {union-1: "S -> a", union-2: "S -> b"}, told: [two-students!]}

# Bare answers
- {name: bare for the only problem, set: [union-1], text: "# My answer\nstudent: s1\nS -> a", student: s1, answers: {union-1: "# My answer\n\nS -> a"}}
- {name: bare under a numbered heading, set: [union-1], text: "Problem 1\nS -> a", answers: {union-1: "S -> a"}}
- {name: bare under a wrong id, set: [union-1], text: "[union-7]\nS -> a", told: [unknown-section!]}
- {name: bare for the chosen problem, only: ONES, text: "[ab]", answers: {ones: "[ab]"}}
- {name: the choice beats the name of a single file, only: ones, files: {star.txt: "a*"}, answers: {ones: "a*"}}
- {name: sections for other problems are no bare answer, only: ones, text: "[star]\na*", answers: {star: "a*"}}
- {name: bare with several problems, text: "S -> a", told: [unplaced-file!]}
- {name: prose alone, text: "I was ill.", told: [unplaced-file!]}
- {name: an empty file, text: " \n", told: [empty-file]}
- {name: a readme beside a bare answer, set: [union-1], files: {a.txt: "S -> a", readme.md: "Thanks for the course."}, answers: {union-1: "S -> a"}, told: [unplaced-file]}
- {name: a named file beats an unnamed one, set: [union-1], files: {union-1.txt: "S -> a", z.txt: "S -> b"}, answers: {union-1: "S -> a"}, told: [unplaced-file!]}

# A file for each problem
- {name: names that end in an id, files: {ann_hw3_union_1.txt: a, Union2.TXT: b, annEvenOnes.txt: ab, my ones.txt.txt: ba, hw3-Q1: aa}, answers: {union-1: a, union-2: b, even-ones: ab, ones: ba, q1: aa}}
- {name: a longer number or word is another name, files: {union-11.txt: a, q1x.txt: b, union-1_ann.txt: b}, told: [unplaced-file!, unplaced-file!, unplaced-file!]}
- {name: numeric ids, set: ["1", "11", "1.2"], files: {hw3_1.txt: a, hw3_11.txt: b, q1.2.txt: ab, hw21.txt: ba}, answers: {"1": a, "11": b, "1.2": ab}, told: [unplaced-file!]}
- {name: a browser's copies, files: {union-1 (10).txt: b, union-1 (2).txt: ab, union-1.txt: a}, answers: {union-1: b}, told: [conflicting-answers!]}
- {name: an LMS's resubmission, set: [union-1, union-11], files: {union-1-1.txt: b, union-1.txt: a}, answers: {union-1: b}, told: [conflicting-answers!]}
- {name: a wrong number is no resubmission, set: [union, union-1], files: {union-3.txt: b}, told: [unplaced-file!]}
- {name: a folder for each problem, files: {union-1/answer.txt: a, union-2/answer.txt: b}, answers: {union-1: a, union-2: b}}
- {name: a section beats the name, files: {union-1.txt: "[union-2]\nS -> b"}, answers: {union-2: "S -> b"}, told: [name-disagrees]}
- {name: a named file that goes on to another problem, files: {union-1.txt: "S -> a\n[union-2]\nS -> b"}, answers: {union-2: "S -> b"}, told: [text-before-sections!, name-disagrees]}
- {name: strays, files: {__MACOSX/._star.txt: x, __MACOSX/._b: x, .DS_Store: x, sub/Thumbs.db: x, ~$star.docx: x, star.txt~: b, star.txt: a}, answers: {star: a}, told: [stray-file, stray-file, stray-file, stray-file, stray-file]}
- {name: JFLAP under any extension, files: {star.txt: "<?xml version=\"1.0\"?><structure>\n[ones]\n</structure>"}, answers: {star: "<?xml version=\"1.0\"?><structure>\n[ones]\n</structure>"}}
- {name: JFLAP with no id, files: {untitled.jff: "<structure><type>fa</type></structure>"}, told: [unplaced-file!], says: ".jff"}
- {name: a nonterminal is no HTML tag, files: {star.txt: "<p> ::= a<p> | b"}, answers: {star: "<p> ::= a<p> | b"}}
- {name: an error page saved as a PDF, files: {star.pdf: "Access denied"}, failed: {star: broken-file}}

# JSON and YAML
- {name: JSON by content, text: '{"version": 1, "student": 1024, "answers": {"UNION-1": "S -> a\r\nS -> b", "ones": 1.10, "star": null}}', student: "1024", answers: {union-1: "S -> a\nS -> b", ones: "1.10"}}
- {name: JSON with a key twice, text: '{"answers": {"ones": "a", "ones": "b"}, "answers": {"star": "ab"}}', answers: {ones: b, star: ab}, told: [conflicting-answers!]}
- {name: JSON with one bad value, text: '{"answers": {"ones": {"a": 1}, "star": "a", "stra": "b"}}', answers: {star: a}, told: [unknown-section!], failed: {ones: invalid-submission}}
- {name: JSON with no wrapper, text: '{"ones": "a", "comment": "hello"}', answers: {ones: a}, told: [unknown-field]}
- {name: JSON as a chat shows it, text: "```json\n// mine\n{\"answers\": {\n\"ones\": \"{a,}\",\n},}\n```\n", answers: {ones: "{a,}"}}
- {name: JSON cut short, text: "{\"answers\":\n {\"ones\": \"a\"", told: [json-syntax!]}
- {name: JSON of a later version, text: '{"version": 2, "answers": {"ones": "a"}}', told: [invalid-submission!]}
- {name: JSON with half a character, text: '{"student": "\ud800", "answers": {"ones": "a"}}', student: "\uFFFD", answers: {ones: a}}
- {name: an automaton in JSON is an answer, files: {ones.json: '{"states": ["q1"]}'}, answers: {ones: '{"states": ["q1"]}'}}
- {name: YAML scalars are text, text: "version: 1\nstudent: 007\nanswers:\n  ones: 010\n  kind: no\n  union-1: |\n    S -> a\n    # c\n  star:\n", student: "007", answers: {ones: "010", kind: "no", union-1: "S -> a\n# c\n"}}
- {name: YAML with a key twice, text: "answers:\n  ones: a\n  ones: b\n", answers: {ones: b}, told: [conflicting-answers!]}
- {name: YAML with values that break it, text: "answers:\n  ones: [ab]*\n  star: a\n  union-1: *a\n  q1: [ab]\n  kind: both", answers: {star: a, kind: both}, failed: {ones: yaml-syntax, union-1: yaml-syntax, q1: invalid-submission}}
- {name: YAML that cuts an answer at a hash, text: "answers:\n  union-1: S -> a | # | b\n  star: a* # easy", answers: {union-1: "S -> a |", star: "a*"}, told: [yaml-comment!]}
- {name: YAML that cuts a regex at a hash, text: "answers:\n  ones: a + # + b", answers: {ones: "a +"}, told: [yaml-comment!]}
- {name: YAML that joins lines, text: "answers:\n  union-1:\n    S -> aA\n    A -> b\n  star: >\n    S -> aA\n    A -> b", answers: {union-1: "S -> aA\nA -> b", star: "S -> aA\nA -> b"}}
- {name: YAML with tabs and a fence, text: "```yaml\nanswers:\n\tones:\u00a0a\n\tstar: |\n\t\tS -> a\n```", answers: {ones: a, star: "S -> a\n"}}
- {name: YAML whose fault takes a second answer, text: "answers:\n  ones: *a\n    star: b\n  q1: a", answers: {q1: a}, failed: {ones: yaml-syntax, star: yaml-syntax}}
- {name: YAML with a key indented too far, text: "answers:\n  ones: |\n    a\n    star: b", answers: {ones: "a\nstar: b"}, told: [yaml-indentation!]}
- {name: YAML with no wrapper, files: {hw.yml: "union-1: |\n  S -> a\n"}, answers: {union-1: "S -> a\n"}}
- {name: sections in a file named as YAML, files: {hw.yaml: "student: s1\n[union-1]\nS -> a"}, student: s1, answers: {union-1: "S -> a"}}
- {name: a text that says answers, text: "answers:\n[union-1]\nS -> a", answers: {union-1: "S -> a"}, told: [text-before-sections]}

# HTML
- name: a Canvas text entry
  files:
    text.html: |
      <!DOCTYPE html><html><head><title>star: Ann Example</title></head><body>
      <h1>star: Ann Example</h1>
      <div><p>[union-1]</p><p>S&nbsp;-&gt; aA<sub>1</sub>0 | &epsilon;<br>A<sub>1</sub> &rarr; &lt;B&gt;</p>
      <h3><b>ones</b></h3><p>a<sup>*</sup>b<sup>+</sup>a<sup>2</sup></p></div></body></html>
  answers: {union-1: "S -> aA₁0 | ε\nA₁ → <B>", ones: "a*b^+a^{2}"}
- {name: a Moodle text entry, only: star, files: {onlinetext.html: '<!DOCTYPE html><html><body><p dir="ltr">S -&gt; a<S><br>S -&gt; b</p></body></html>'}, answers: {star: "S -> a<S>\nS -> b"}}
- {name: an equation picture, only: star, text: '<p><img class="equation_image" data-equation-content="S\to a"></p>', answers: {star: 'S\to a'}}
- {name: MathML, only: star, text: '<p><math><msub> <mi>q</mi> <mn>0</mn></msub><annotation>q_0</annotation></math> a q</p>', answers: {star: "q₀ a q"}}
- {name: a pasted picture, only: star, text: '<p><img src="data:image/png;base64,AAAA"></p>', failed: {star: picture}}
- {name: struck-out HTML, only: star, text: '<p>S -&gt; a<s> | b</s></p>', answers: {star: "S -> a"}, told: [struck-out]}
- {name: a transition table, only: star, text: '<table><tr><td><td>a<td>b<tr><td>-&gt;p<td><td>q</table>', answers: {star: "\ta\tb\n->p\t-\tq"}}
- {name: what a table holds outside its rows, text: '<p>[ones] a</p><table><caption>star</caption><tbody><tr><td>S -> aA</td></tr></table><table><td>A -> b</td></table>', answers: {ones: a, star: "S -> aA\nA -> b"}}
- {name: a table of answers, text: '<table><tr><td>union-1</td><td><p>S -&gt; aA</p><p>A -&gt; b</p></td></tr><tr><td>ones</td><td>a|b</td></tr></table>', answers: {union-1: "S -> aA\nA -> b", ones: "a|b"}}

# LaTeX
- name: a LaTeX document
  text: |
    \documentclass{article}
    \newcommand{\nil}{\varepsilon}
    \begin{document}\maketitle
    \section*{\texttt{union--1}} % first
    $S \to aS \mid \nil$ % 100\% sure
    \subsection{Exercise 2}\label{second}
    \begin{verbatim}
    S -> b % kept
    \end{verbatim}
    \begin{description}
    \item[ones] $a^*$
    \end{description}
    \end{document}
  answers: {union-1: '$S \to aS \mid \varepsilon $', union-2: "S -> b % kept", ones: "$a^*$"}
- {name: LaTeX that is commented out, text: "\\def\\e{b}\n%\\def\\e{a}\n\\begin{document}\n\\section{star}\nS -> \\e\n%\\end{document}\n\\section{ones}\na\n\\end{document}\nb", answers: {star: "S -> b", ones: a}}
- {name: text on the first and last lines of verbatim, text: "\\section{star}\n\\begin{verbatim}S -> aA\nA -> b\n\\end{verbatim}\\section{ones}\n\\begin{minted}{text}\na\n\\end{minted}", answers: {star: "S -> aA\nA -> b", ones: a}}
- {name: a LaTeX drawing, text: "\\section{ones}\n\\begin{tikzpicture}\n\\draw[->] (a);\n\\end{tikzpicture}", told: [picture!]}

# Ids that look like something else
- {name: a numbered id after letters, set: [q1, q2], files: {annq1.txt: "S -> a"}, answers: {q1: "S -> a"}}
- {name: ids that differ by a dot, set: ["1.1", "11"], files: {ann_11.txt: "S -> a", ann_1_1.txt: "S -> b"}, answers: {"11": "S -> a", "1.1": "S -> b"}}
- {name: an id that is also a declaration, set: [start, final], text: "[final]\nstart: p\nfinal: q\np a q", answers: {final: "start: p\nfinal: q\np a q"}}
- {name: a slip in the only Markdown heading, text: "## unoin-1\nS -> a", told: [unknown-section!]}
