"""Grammars, regexes and named automata as values, and what can be computed from them."""

from grader.languages.automaton import Automaton, Transition, automaton_of
from grader.languages.description import Description, Source, language_of, quote_word
from grader.languages.grammar import Grammar, Nonterminal, Rule, SelfEmbeddingError, Symbol
from grader.languages.regex import Dialect, Regex
