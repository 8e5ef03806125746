"""What all readers share: decoding, one spelling for each character, and symbols."""

from grader.notation.text.letters import Letters
from grader.notation.text.normalising import ARROWS, normalise
from grader.notation.text.rewriting import Place, Substitution, Substitutions, Text, compiled
