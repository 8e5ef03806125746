"""Every bound on input and work. All count bytes or steps, never seconds.

`docs/limits.md` states each of them for users.
"""

TYPED_ANSWER_BYTES = 2_000_000
JFLAP_ANSWER_BYTES = 10_000_000
FILE_BYTES = 25_000_000
SUBMISSION_ARCHIVE_BYTES = 100_000_000
CLASS_ARCHIVE_BYTES = 4_000_000_000
CLASS_FILE_BYTES = 400_000_000  # Gradescope's list of submitters, or a download zipped again.
SUBMISSION_FILES = 2_000
SUBMISSION_KEYS = 2_000
ARCHIVE_NESTING = 4
READING_STEPS = 1_000_000  # For all of a submission's files. A line is one step, and a tag two.
FILE_HEADINGS = 20_000  # Lines that may be headings, comments among them.
DOCUMENT_BYTES = 5_000_000  # The markup of one document, less its pictures.
DOCUMENT_NESTING = 100
PDF_PAGES = 100

RULES = 100_000
GRAMMAR_READING_STEPS = 1_000_000  # About 15 for a rule, and more for other text.
RIGHT_SIDE_PIECES = 20_000  # A name, or a run of terminals, in one alternative.
REGEX_LINES = 10_000
REGEX_NESTING = 200
REGEX_PARTS = 400_000  # Symbols and operators, with powers and classes written out.
TRANSITIONS = 500_000
AUTOMATON_STATEMENTS = 200_000  # Transitions, rows, lists and comments, as typed.
JFLAP_ELEMENTS = 1_000_000
DERIVATION_CHARACTERS = 300_000
NFA_STATES = 200_000
DFA_STATES = 200_000
PROOF_STEPS = 12_000_000
REPAIR_STEPS = 1_000_000  # Past this a wrong answer gets no repair; its verdict stands.
TIE_BREAKING_STEPS = 30_000  # For putting look-alike nonterminals or states in canonical order.
CONSTRUCTION_STEPS = 300_000  # For a model answer's derivation, or conversion of a regex.
MISTAKE_STEPS = 100_000  # For each faulty construction. Past it, the mistake goes unnamed.
OTHER_OPERATIONS_STEPS = 500_000  # For all the operations that might be built in error.
OTHER_STARTS_TRIED = 2_000  # Candidate starts times rules or transitions.
NAMING_STEPS = 500_000  # For the minimal DFA that names a wrong answer's language.
WORD_SPLITTING_STEPS = 200_000  # For saying which pieces a word is made of.
TRACE_STEPS = 1_000_000  # For a word's way through an answer, and its text.

YAML_DEPTH = 50
YAML_NODES = 200_000  # Counted with every alias expanded.
PROBLEMS = 5_000
OPERATION_NESTING = 50
COUNTING_STATES = 64  # For the formulas of `inspect`.

DIAGRAM_STATES = 24  # Past either of these two, a table stands in for the drawing.
DIAGRAM_ARROWS = 60
DIAGRAM_TABLE_ROWS = 120
DIAGRAM_STEPS = 50_000  # For the DFA that pictures a regex.
QUOTED_LINES = 80  # Of an answer on a feedback page.
QUOTED_COLUMNS = 400

REQUEST_BYTES = 4_000_000
WAITING_REQUESTS = 256
TRIED_WORD_SYMBOLS = 200

PLATFORM_FEEDBACK_CHARACTERS = 20_000  # For one problem. Platforms refuse or cut larger results.
SEALED_TABLE_WORDS = 4_096  # A student pack knows all words of each length that fits in this many,
SEALED_TABLE_LENGTH = 40  # and none longer than this.


class LimitExceededError(Exception):
    """Input or work passed a stated bound."""

    def __init__(self, what: str, limit: int) -> None:
        super().__init__(what, limit)
        self.what = what
        self.limit = limit

    def __str__(self) -> str:
        return f"more than {self.limit:,} {self.what}"


class Budget:
    """A count of steps left, so that the same input stops at the same point on any machine."""

    __slots__ = ("left", "limit")

    def __init__(self, steps: int = PROOF_STEPS) -> None:
        self.limit = self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise self.error()

    def error(self) -> LimitExceededError:
        return LimitExceededError("steps of work", self.limit)
