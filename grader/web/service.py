"""The sets that a server offers, and the workers that grade for it."""

import pickle
from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from grader.problems.model import Problem, ProblemSet
from grader.web import jobs
from grader.web.jobs import View
from grader.web.pool import WorkerPool


class Service:
    """It keeps nothing between requests, so any replica can answer any of them."""

    def __init__(self, sets: Sequence[ProblemSet], workers: int) -> None:
        self.sets = {problem_set.id: problem_set for problem_set in sets}
        self.pool = WorkerPool(workers, partial(jobs.hold, pickle.dumps(self.sets)))

    def find_set(self, set_id: str) -> ProblemSet:
        if set_id not in self.sets:
            raise HTTPException(404, f"There is no set `{set_id}`. `/api/sets` lists them.")
        return self.sets[set_id]

    def find_problem(self, set_id: str, problem_id: str) -> Problem:
        problem = self.find_set(set_id).find(problem_id)
        if problem is None:
            raise HTTPException(404, f"The set `{set_id}` has no problem `{problem_id}`.")
        return problem

    async def grade(self, set_id: str, body: bytes) -> bytes:
        return await self.pool.run(partial(jobs.grade, self.find_set(set_id).id, body))

    async def view(
        self, make: Callable[..., View], set_id: str, problem_id: str, *texts: str
    ) -> View:
        """Call `make` in a worker, with the problem and the texts."""
        problem = self.find_problem(set_id, problem_id)
        return await self.pool.run(partial(jobs.view, make, set_id, problem.id, *texts))


async def _service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


CurrentService = Annotated[Service, Depends(_service_of)]
