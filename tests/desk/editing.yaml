# Each case sets `ann`'s score for q1 to 2, or with `remove` takes her entry for it away.
# DIGEST stands for that of her work.
- name: a new entry goes last, and all else stays as typed
  before: |
    # Agreed on Monday.
    version: 1
    overrides:
      # Bo came to office hours.
      - {student: bo,   problem: q1, score: 4.50}  # generous
    # The end.
  after: |
    # Agreed on Monday.
    version: 1
    overrides:
      # Bo came to office hours.
      - {student: bo,   problem: q1, score: 4.50}  # generous
      - student: ann
        problem: q1
        score: 2
        digest: DIGEST
    # The end.

- name: an entry keeps its other fields and its notes
  before: |
    overrides:
    - student: ANN  # asked by mail
      problem: q1
      # Was 0.
      score: 1
      comment: |  # keep it kind
        See
        # 3
    # About Bo.
    - student: bo
      gradebook_id: 007
    version: 1
  after: |
    overrides:
    # asked by mail
    # Was 0.
    # keep it kind
    - student: ann
      problem: q1
      score: 2
      comment: |-
        See
        # 3
      digest: DIGEST
    # About Bo.
    - student: bo
      gradebook_id: 007
    version: 1

- name: the notes around a removed entry stay
  remove: true
  before: |
    version: 1
    overrides:
      # About Ann.
      - student: ann
        problem: q1
        score: 1  # harsh?

      # About Bo.
      - student: bo
        comment: "Rule #3"
      - {student: ann, problem: q1, score: 1}
  after: |
    version: 1
    overrides:
      # About Ann.
      # harsh?

      # About Bo.
      - student: bo
        comment: "Rule #3"

- name: an empty list with no last line end
  before: "version: 1\noverrides:"
  after: &only_ann |
    version: 1
    overrides:
      - student: ann
        problem: q1
        score: 2
        digest: DIGEST

- name: an empty list in brackets
  before: "{version: 1, overrides: []}"
  after: *only_ann

- name: an entry that another refers to
  before: |
    version: 1
    overrides:
      - {student: ann, problem: q1, score: &usual 1}  # as for Bo
      - {student: bo, problem: q1, score: *usual}
  after: |
    # as for Bo
    version: 1
    overrides:
      - student: ann
        problem: q1
        score: 2
        digest: DIGEST
      - student: bo
        problem: q1
        score: '1'

- name: Windows line ends
  before: "version: 1\r\noverrides:\r\n# Mine.\r\n"
  after: "version: 1\r\noverrides:\r\n# Mine.\r\n  - student: ann\r\n    problem: q1\r\n    score: 2\r\n    digest: DIGEST\r\n"
