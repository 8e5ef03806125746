"""Finite automata over numbered states: the machinery behind every proof."""

from grader.automata.dfa import DFA
from grader.automata.graphs import adjacency, components, reachable
from grader.automata.minimise import minimal_dfa
from grader.automata.nfa import NFA, NFABuilder
from grader.automata.product import Difference, compare, first_words
from grader.automata.words import Alphabet, Word, alphabet_of, joint_of, spell
