"""Grading a grammar, regex or automaton against the problem's language."""

from contextlib import suppress

from grader.automata.dfa import DFA
from grader.automata.minimise import minimal_dfa
from grader.automata.words import joint_of
from grader.feedback.counterexamples import explain_counterexamples, state_counterexamples
from grader.feedback.form_faults import form_faults
from grader.feedback.mistakes.catalogue import diagnose
from grader.feedback.mistakes.detectors import Attempt
from grader.feedback.repair.model import Repair
from grader.feedback.repair.search import find_repair
from grader.feedback.repair.wording import describe_change
from grader.feedback.repair_advice import advise
from grader.feedback.vocabulary import target_name, voice_of
from grader.grading import credit
from grader.grading.agreement import LONGEST_WORD, agreement
from grader.grading.no_work import is_handed_back, is_trivial
from grader.grading.proof import Finding, examine, examine_sealed
from grader.grading.result import Edit, ProblemResult, RepairText
from grader.languages.description import Description, size_of
from grader.languages.grammar import Grammar
from grader.limits import Budget, LimitExceededError
from grader.messages import Effect, Message, reaches
from grader.notation.grammar.printer import print_grammar
from grader.notation.reading import Reading
from grader.notation.write import write_description
from grader.problems.model import Problem

_NAMING_STEPS = 500_000  # For the minimal DFA that names a wrong answer's language.


def grade_language(
    problem: Problem, text: str, reading: Reading[Description], *, staff: bool
) -> ProblemResult:
    """Leaves out work that neither the score nor the problem's feedback level needs."""
    if problem.seal:
        finding = examine_sealed(reading.value, problem.seal, problem.counterexamples)
    else:
        assert problem.target is not None
        finding = examine(reading.value, problem.target, problem.counterexamples)
    faults = form_faults(problem, reading)
    if finding.equal is False:
        hints = staff or reaches(problem.feedback, "hints")
        return _incorrect(problem, text, reading, finding, faults, hints=hints)
    if finding.limit:
        raise finding.limit
    if faults:
        return _wrong_form(problem, reading, finding, faults)
    assert finding.equal, "only a grammar in the wrong form can be left undecided"
    notes = reading.notices
    return ProblemResult(problem.id, "correct", problem.points, problem.points, messages=notes)


def _wrong_form(
    problem: Problem, reading: Reading[Description], finding: Finding, faults: list[Message]
) -> ProblemResult:
    noun, takes, _ = voice_of(reading.value)
    if finding.equal:
        earned = credit.RIGHT_LANGUAGE
        verdict = f"Right language, wrong form: your {noun} {takes} exactly {target_name(problem)}."
    else:
        earned = credit.NOT_REFUTED
        verdict = (
            f"No word of up to {finding.searched_up_to} symbols is wrong, but the language cannot"
            " be proved right: a nonterminal derives itself with terminals on both sides."
        )
    language = _language(problem, finding)
    earned = _no_credit(problem, reading.value, language) or earned
    points, sentence = credit.score(problem, earned, wrong_form=True)
    opening = Message("language-verdict", verdict, role="form", level="counterexamples")
    return ProblemResult(
        problem.id,
        "wrong_form",
        points,
        problem.points,
        exhaustive=finding.exhaustive,
        messages=(opening, *faults, *reading.notices, sentence),
        language=language.fingerprint if language else None,
    )


def _incorrect(
    problem: Problem,
    text: str,
    reading: Reading[Description],
    finding: Finding,
    faults: list[Message],
    *,
    hints: bool,
) -> ProblemResult:
    answer, target, count = reading.value, problem.target, problem.counterexamples
    spelled = joint_of(problem.alphabet).join
    missing = tuple(map(spelled, finding.difference.missing[:count]))
    extra = tuple(map(spelled, finding.difference.extra[:count]))
    messages = state_counterexamples(problem, voice_of(answer), missing, extra)
    if problem.seal and not finding.difference.found:
        messages.append(_beyond_the_table(problem.seal.length))

    language = diagnosis = repair = None
    if hints or problem.scoring == "partial":
        language = _language(problem, finding)
        if target and language:
            diagnosis = diagnose(Attempt(problem, text, answer, language))
        if target:
            # The forms of one kind say nothing of an answer of another kind.
            is_other_kind = any(fault.code == "wrong-kind" for fault in faults)
            repair = find_repair(answer, target, () if is_other_kind else problem.forms)
    earned = _no_credit(problem, answer, language)
    if earned is None and target:
        longest = LONGEST_WORD if finding.searched_up_to is None else finding.searched_up_to
        earned = credit.credit_for_wrong_language(
            problem,
            size_of(answer),
            repair,
            diagnosis.mistake if diagnosis else None,
            lambda: agreement(finding.nfa, target, longest),
        )
    points, sentence = credit.score(problem, earned or credit.SEALED, wrong_form=bool(faults))

    if diagnosis:
        messages.insert(0, diagnosis.message)
    messages += faults
    asides: list[Message] = []
    for note in reading.notices:
        (asides if note.effect is Effect.TEXT_SKIPPED else messages).append(note)
    if repair and hints:
        messages += advise(repair, reading, problem)
    messages += asides
    if hints and count:
        messages += explain_counterexamples(problem, reading, finding.difference)
    return ProblemResult(
        problem.id,
        "incorrect",
        points,
        problem.points,
        missing,
        extra,
        finding.exhaustive and count > 0,
        (*messages, sentence),
        diagnosis.mistake.name if diagnosis else None,
        _written(repair, problem) if repair and not repair.spoils_form else None,
        language=language.fingerprint if language else None,
    )


def _language(problem: Problem, finding: Finding) -> DFA | None:
    """The answer's canonical DFA, unless it has none or one too large to be worth naming."""
    if finding.exhaustive:
        with suppress(LimitExceededError):
            return minimal_dfa(finding.nfa, problem.alphabet, Budget(_NAMING_STEPS))
    return None


def _no_credit(problem: Problem, answer: Description, language: DFA | None) -> credit.Credit | None:
    if problem.scoring == "all-or-nothing":
        return credit.ALL_OR_NOTHING
    if is_trivial(problem, answer, language):
        return credit.TRIVIAL
    return credit.HANDED_BACK if is_handed_back(problem, answer) else None


def _beyond_the_table(length: int) -> Message:
    text = (
        f"Your answer is right on every word of up to {length} symbols, but proved wrong on some"
        " longer word. This pack lists only the short ones, so it cannot show which."
    )
    return Message("beyond-table", text, role="counterexample", level="counterexamples")


def _written(repair: Repair, problem: Problem) -> RepairText:
    mended, dialect = repair.mended, problem.regex_dialect
    edits = tuple(Edit(*describe_change(change, repair, dialect)) for change in repair.edits)
    if isinstance(mended, Grammar):
        return RepairText(edits, print_grammar(mended, problem.alphabet, spaced=True))
    return RepairText(edits, write_description(mended, dialect, problem.alphabet))
