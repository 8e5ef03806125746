version: 1
id: hw1
title: HW1
defaults: {operation: union, points: 5, scoring: all-or-nothing}
problems:
  - {id: q1, sources: {G1: "S -> aS | a", G2: "S -> b"}}
  - {id: q2, sources: {G1: "S -> a", G2: "S -> bb"}}
