"""Resolving right sides into symbols: which alphabet, which split, and what to say of it."""

from collections.abc import Callable, Iterable, Mapping

from grader.languages import Nonterminal, Rule, Symbol
from grader.limits import RIGHT_SIDE_PIECES, Budget, LimitExceededError
from grader.messages import listed
from grader.notation.grammar import wording
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.lexicon import Flaw, Lexicon, NonterminalNames, SymbolToken, name_of
from grader.notation.grammar.printer import print_explicitly
from grader.notation.reading import ReadError, excerpt
from grader.notation.text import Place, compiled
from grader.notation.text.spellings import DOUBTFUL_EMPTY, EMPTY_NAMES, EMPTY_SET_SIGNS, EMPTY_SIGNS

Split = tuple[SymbolToken, ...]

# Defined names come before undefined ones, and either before a letter outside the alphabet.
_COSTS: dict[Flaw | None, int] = {None: 0, "empty-set": 0, "undefined": 1, "foreign": 2}


class Splits:
    """Only the splits with the fewest flaws. `longest` takes the longest symbol at each place."""

    def __init__(self, body: str, lexicon: Lexicon, budget: Budget) -> None:
        self._end = len(body)
        self._tokens: dict[int, list[SymbolToken]] = {}
        pending = [0]
        forks = False
        while pending:
            at = pending.pop()
            if at < self._end and at not in self._tokens:
                self._tokens[at] = tokens = lexicon.tokens(body, at)
                forks |= len(tokens) > 1
                work = lexicon.work_at(body, at)
                for token in tokens:
                    work += _COSTS[token.flaw]
                    pending.append(token.end)
                budget.spend(work)
                if len(self._tokens) > RIGHT_SIDE_PIECES:
                    raise LimitExceededError("symbols in one rule", RIGHT_SIDE_PIECES)
        if forks:
            self._keep_cheapest()
        self.longest = self._walk(self._tokens, 0)
        # A rule with an undefined name derives nothing, however it is split.
        self.several = (
            forks
            and any(len(self._tokens[token.start]) > 1 for token in self.longest)
            and all(token.flaw != "undefined" for token in self.longest)
        )

    def right_linear(self) -> list[Split]:
        """At most two, which is enough to tell one from several."""
        return self._first_two(lambda token: token.end == self._end)

    def left_linear(self) -> list[Split]:
        return self._first_two(lambda token: token.start == 0)

    def _keep_cheapest(self) -> None:
        cost = {self._end: 0}
        for at in sorted(self._tokens, reverse=True):
            tokens = self._tokens[at]
            costs = [_COSTS[token.flaw] + cost[token.end] for token in tokens]
            cost[at] = least = min(costs)
            if len(tokens) > 1:
                self._tokens[at] = [t for t, c in zip(tokens, costs, strict=True) if c == least]

    def _first_two(self, may_be_name: Callable[[SymbolToken], bool]) -> list[Split]:
        usable: dict[int, list[SymbolToken]] = {self._end: []}
        for at in sorted(self._tokens, reverse=True):
            if tokens := [
                token
                for token in self._tokens[at]
                if token.end in usable
                and (may_be_name(token) or Nonterminal not in map(type, token.symbols))
            ]:
                usable[at] = tokens
        if 0 not in usable:
            return []
        first = self._walk(usable, 0)
        for index, token in enumerate(first):
            for rival in usable[token.start][1:2]:
                return [first, (*first[:index], rival, *self._walk(usable, rival.end))]
        return [first]

    def _walk(self, tokens: dict[int, list[SymbolToken]], at: int) -> Split:
        split = []
        while at < self._end:
            split.append(tokens[at][0])
            at = split[-1].end
        return tuple(split)


def symbols_of(split: Split) -> tuple[Symbol, ...]:
    return tuple([symbol for token in split for symbol in token.symbols])


# Characters outside the alphabet that are never taken for a mistyped terminal.
_REFUSED = {
    **dict.fromkeys("?�", "lost-character"),
    **dict.fromkeys("*()[]^∪∩", "regex-in-rule"),
    **dict.fromkeys("{}<>'\"\\,;=→▒", "stray-character"),
}

# The names of ε as hurried hands spell them.
_MISSPELT_EMPTY = r"(?i)/?(?:[eé][psily]{3,6}[aeiou]{1,2}n|la[mn][bd]{1,2}h?a)|/e(?:ps)?"


class Resolver:
    """`bodies` maps each distinct right side to the first place where it is written."""

    def __init__(
        self,
        draft: GrammarText,
        names: NonterminalNames,
        declared: frozenset[str],
        bodies: Mapping[str, Place],
    ) -> None:
        self._draft = draft
        self.names = names
        self._bodies = bodies
        self._open_alphabet = draft.context.alphabet is None
        self._used: set[Symbol] = set()  # With no alphabet: what occurs other than alone.
        self._terminals = self._evident_terminals(declared) if self._open_alphabet else declared
        self._splits = self._split(self._terminals, (b for b in bodies if not self._is_empty(b)))

    def names_in(self, bodies: Iterable[str]) -> set[Nonterminal]:
        """Those that the right sides use, if names are read as long as they can be."""
        splits = (self._splits[body].longest for body in bodies if body in self._splits)
        return {name for split in splits for name in symbols_of(split) if not isinstance(name, str)}

    def resolve(self) -> dict[str, tuple[Symbol, ...] | None]:
        """The symbols of each right side; None for one that is the empty set."""
        chosen = self._choose()
        resolved: dict[str, tuple[Symbol, ...] | None] = {}
        told = set()
        for body, place in self._bodies.items():
            split = chosen.get(body, ())
            if body and (not split or self._spells_terminals(body)):
                self._tell_of_empty_word(body, place)
            for token in split:
                if token.flaw and (token.flaw, token.symbols) not in told:
                    told.add((token.flaw, token.symbols))
                    self._tell_of_flaw(token, place)
            is_void = any(token.flaw == "empty-set" for token in split)
            resolved[body] = None if is_void else symbols_of(split)
        return resolved

    def _split(self, terminals: frozenset[str], bodies: Iterable[str]) -> dict[str, Splits]:
        lexicon = Lexicon(self.names, terminals, any_quoted=self._open_alphabet)
        return {body: Splits(body, lexicon, self._draft.budget) for body in bodies}

    def _evident_terminals(self, declared: frozenset[str]) -> frozenset[str]:
        """With no alphabet, those that remain when names are read as long as they can be."""
        bodies = [body for body in self._bodies if not _may_be_empty(body)]
        letters = {c for c in set("".join(bodies)) if c.isalnum() and not c.isupper()}
        letters -= {*self.names.by_spelling, *self.names.stems, *EMPTY_SIGNS, *EMPTY_SET_SIGNS}
        evident = set(declared)
        for splits in self._split(declared | letters, bodies).values():
            for token in splits.longest:
                self._used.update(token.symbols)
                if not token.flaw:
                    evident.update(letters.intersection(token.symbols))
        return frozenset(evident)

    def _is_empty(self, body: str) -> bool:
        """Whether it is a doubtful spelling of ε that can be nothing else here."""
        if not _may_be_empty(body) or body in self._terminals or body in self.names.by_spelling:
            return False
        if self._open_alphabet:
            return body not in self._used and Nonterminal(body) not in self._used
        return not self._terminals.issuperset(body)

    def _spells_terminals(self, body: str) -> bool:
        is_name = body in self.names.by_spelling or body in self._terminals
        return body.lower() in EMPTY_NAMES and self._terminals.issuperset(body) and not is_name

    def _choose(self) -> dict[str, Split]:
        """The one choice that keeps the grammar regular; where none does, the longest names."""
        chosen = {body: splits.longest for body, splits in self._splits.items()}
        open_bodies = [body for body, splits in self._splits.items() if splits.several]
        if not open_bodies:
            return chosen
        anyone = Nonterminal("")
        sure = [Rule(anyone, symbols_of(s.longest)) for s in self._splits.values() if not s.several]
        regular: dict[str, list[Split]] = {body: [] for body in open_bodies}
        for is_linear, linear_splits in (
            (Rule.is_right_linear, Splits.right_linear),
            (Rule.is_left_linear, Splits.left_linear),
        ):
            if all(map(is_linear, sure)):
                found = {body: linear_splits(self._splits[body]) for body in open_bodies}
                if all(found.values()):
                    for body, splits in found.items():
                        regular[body] += splits
        for body, splits in regular.items():
            distinct = list(dict.fromkeys(map(symbols_of, splits)))
            if len(distinct) > 1:
                raise self._ambiguity(body, *distinct[:2])
            if not splits or splits[0] != chosen[body]:
                split = splits[0] if splits else chosen[body]
                reason = wording.KEEPS_REGULAR if splits else wording.LONGEST_NAMES
                told = {"reading": self._spelled(symbols_of(split)), "reason": reason}
                if self._draft.notes.guess_at("split-symbols", self._bodies[body], **told):
                    chosen[body] = split
        return chosen

    def _spelled(self, symbols: tuple[Symbol, ...]) -> str:
        return print_explicitly(symbols, self._terminals, self.names.by_spelling)

    def _ambiguity(
        self, body: str, first: tuple[Symbol, ...], second: tuple[Symbol, ...]
    ) -> ReadError:
        return self._draft.notes.refusal(
            "ambiguous-symbols",
            self._bodies[body],
            first=wording.in_words(first),
            second=wording.in_words(second),
            first_spelled=self._spelled(first),
            second_spelled=self._spelled(second),
        )

    def _tell_of_empty_word(self, body: str, place: Place) -> None:
        if self._open_alphabet and body in ("e", "E"):
            raise self._draft.notes.refusal("ambiguous-empty-word", place)
        self._draft.notes.tell("empty-word-spelling", place)

    def _tell_of_flaw(self, token: SymbolToken, body: Place) -> None:
        notes = self._draft.notes
        place = Place(body.start + token.start, body.start + token.end)
        written = self._draft[place]
        if self._draft.context.encoding_guessed and not notes.text.typed(*place).isascii():
            raise notes.refusal("guessed-encoding", place)
        if token.flaw == "undefined":
            shown = written if written[0] == "<" else name_of(written).name
            notes.tell("undefined-nonterminal", place, name=shown)
        elif token.flaw == "foreign":
            self._refuse_if_no_terminal(written, place, body)
            if not self._open_alphabet:
                terminals = map(excerpt, sorted(self._terminals))
                alphabet = listed(terminals, "", wording.LONGEST_LIST)
                notes.tell("outside-alphabet", place, alphabet=f"{{{alphabet}}}")
                if not written.isascii():  # It may be a name for something.
                    notes.doubt(notes.notice("outside-alphabet", place, alphabet=alphabet), "gap")
            elif not written.isalnum():
                notes.tell("unusual-terminal", place)

    def _refuse_if_no_terminal(self, written: str, place: Place, body: Place) -> None:
        draft = self._draft
        code = _REFUSED.get(written)
        if draft.value.startswith("...", place.start):
            code, place = "ellipsis", Place(place.start, place.start + 3)
        elif written == "?" and place.start > body.start and draft.value[place.start - 1] != "?":
            code = "lost-character" if draft.context.encoding_guessed else "regex-in-rule"
        elif not code and not written.isprintable():
            number = " ".join(f"U+{ord(c):04X}" for c in written[:8] if not c.isprintable())
            raise draft.notes.refusal("hidden-character", place, number=number or "unprintable")
        elif not code and not self._open_alphabet:
            is_sign = not written.strip("'\"").isalnum()
            code = "regex-in-rule" if written == "+" else "stray-character" if is_sign else None
        if code:
            raise draft.notes.refusal(code, place)


def _may_be_empty(body: str) -> bool:
    word = body.lower()
    if not word or word in DOUBTFUL_EMPTY:
        return True
    return word not in EMPTY_NAMES and compiled(_MISSPELT_EMPTY).fullmatch(word) is not None
