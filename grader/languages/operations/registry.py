"""Every operation. To add one, write its module and give it a row here."""

from grader.languages.operations.boolean import (
    COMPLEMENT,
    DIFFERENCE,
    INTERSECTION,
    SYMMETRIC_DIFFERENCE,
)
from grader.languages.operations.concatenation import CONCATENATION
from grader.languages.operations.repetition import PLUS, STAR
from grader.languages.operations.reverse import REVERSE
from grader.languages.operations.union import UNION

OPERATIONS = {
    operation.name: operation
    for operation in (
        UNION,
        CONCATENATION,
        INTERSECTION,
        DIFFERENCE,
        SYMMETRIC_DIFFERENCE,
        STAR,
        PLUS,
        COMPLEMENT,
        REVERSE,
    )
}
