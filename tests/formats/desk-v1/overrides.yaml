version: 1
overrides:
  - student: ann
    problem: q1
    answer: |-
      S -> aA | a | b
      A -> aA | a
    digest: 8f9b5215b2bbeaf8
  - student: ann
    problem: q2
    score: 4
    digest: 8f9b5215b2bbeaf8
  - student: bo
    problem: q2
    score: 4
    digest: 0123456789abcdef
