"""Every kind of exercise. To add one, write its module and give it a row here."""

from typing import Any

from grader.exercises.classify import Classify
from grader.exercises.derive import Derive
from grader.exercises.describe import Describe
from grader.exercises.language.exercise import Construct, Convert
from grader.exercises.model import Exercise

ExerciseKind = type[Exercise[Any, Any]]

_ALL: tuple[ExerciseKind, ...] = (Construct, Convert, Describe, Derive, Classify)
EXERCISES = {kind.name: kind for kind in _ALL}
# An operation on languages, such as `union`, sets this kind. Each other kind is set by its name.
FOR_OPERATIONS: ExerciseKind = Construct
