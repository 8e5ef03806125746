"""Every operation. To add one, write its module and give it a row here."""

from grader.languages.operations import boolean
from grader.languages.operations.concatenation import CONCATENATION
from grader.languages.operations.repetition import PLUS, STAR
from grader.languages.operations.reverse import REVERSE

OPERATIONS = {
    operation.name: operation
    for operation in (
        boolean.UNION,
        CONCATENATION,
        boolean.INTERSECTION,
        boolean.DIFFERENCE,
        boolean.SYMMETRIC_DIFFERENCE,
        STAR,
        PLUS,
        boolean.COMPLEMENT,
        REVERSE,
    )
}
