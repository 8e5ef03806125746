"""How one server is set up."""

from typing import NamedTuple

from grader.batch.workers import available_cores
from grader.limits import REQUEST_BYTES, WAITING_REQUESTS

TOKEN_VARIABLE = "GRADER_TOKEN"


class Settings(NamedTuple):
    token: str = ""  # Empty leaves the API open.
    workers: int = min(available_cores(), 4)
    max_body: int = REQUEST_BYTES
    max_queue: int = WAITING_REQUESTS
