"""Signs in a class's answers that the fault lies in a problem, and not with the students."""

from grader.batch.notes import ClassNotes, Note
from grader.batch.records import Tally
from grader.batch.rulings import Rulings
from grader.batch.store import Store
from grader.grading.result import ProblemResult
from grader.messages import in_backticks
from grader.problems.model import ProblemSet

_FEWEST = 3  # Fewer students than this can be wrong by chance.
_ADVICE = "Compare the problem's wording with its key before you release the marks."


def note_keys_to_check(
    notes: ClassNotes, problem_set: ProblemSet, tally: Tally, store: Store, rulings: Rulings
) -> None:
    """A third of the answers agree, and no more are right; or none is right.

    A score from staff for the largest group shows that they have seen it.
    """
    for problem in problem_set.problems:
        statuses = tally.statuses[problem.id]
        right = statuses["correct"]
        judged = right + statuses["incorrect"] + statuses["wrong_form"]
        group = next(store.groups(problem.id), None)
        ruling = group and rulings.applied(group.id, problem.id)
        if not group or judged < _FEWEST or (ruling and ruling.score is not None):
            continue
        signs = [] if right else [f"None of the {judged} answers is right."]
        result = store.result(store.example(problem.id, group.id))
        is_common = group.students >= max(_FEWEST, right, judged / 3)
        if is_common and result.status == "incorrect":
            signs.append(f"{group.students} of {judged} answers agree{_difference(result)}.")
        if signs:
            notes.add(Note("key", problem.id, (" ".join([*signs, _ADVICE]),)))


def _difference(result: ProblemResult) -> str:
    if result.missing:
        return f": the key has {in_backticks(result.missing[0] or 'ε')}, and they do not"
    if result.extra:
        return f": they have {in_backticks(result.extra[0] or 'ε')}, and the key does not"
    return " with each other, but not with the key"
