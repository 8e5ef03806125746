"""The routes behind the practice page. They change with it, so programs should not use them."""

from dataclasses import dataclass
from functools import partial

from fastapi import APIRouter, Request

from grader.notation.text.decoding import decode
from grader.practice import views
from grader.practice.reading import ProblemView, ReadingView
from grader.practice.views import CheckView, SolutionView
from grader.practice.words import WordView
from grader.web.pages import REFUSALS
from grader.web.service import CurrentService

router = APIRouter(prefix="/api", tags=["Practice page"], responses=REFUSALS)

_PROBLEM = "/sets/{set_id}/problems/{problem_id}"


@dataclass
class Draft:
    answer: str


@dataclass
class Trial:
    answer: str
    word: str


@dataclass
class FileText:
    text: str


@router.get(_PROBLEM)
async def show_problem(set_id: str, problem_id: str, service: CurrentService) -> ProblemView:
    """The statement as HTML, with the sources and their diagrams."""
    return await service.view(views.view_problem, set_id, problem_id)


@router.post(f"{_PROBLEM}/reading")
async def read_an_answer(
    set_id: str, problem_id: str, draft: Draft, service: CurrentService
) -> ReadingView:
    """How an answer is read, with its diagram. It is not compared with the target."""
    return await service.view(views.view_reading, set_id, problem_id, draft.answer)


@router.post(f"{_PROBLEM}/check")
async def check_an_answer(
    set_id: str, problem_id: str, draft: Draft, service: CurrentService
) -> CheckView:
    """The verdict, and the feedback that the problem allows, as HTML."""
    return await service.view(views.view_check, set_id, problem_id, draft.answer)


@router.post(f"{_PROBLEM}/word")
async def try_a_word(
    set_id: str, problem_id: str, trial: Trial, service: CurrentService
) -> WordView:
    """Whether the answer has a word. `in_target` needs counterexamples, and `steps` need hints."""
    return await service.view(views.view_word, set_id, problem_id, trial.answer, trial.word)


@router.get(f"{_PROBLEM}/solution")
async def show_solution(set_id: str, problem_id: str, service: CurrentService) -> SolutionView:
    """The worked solution as HTML. Refused with 403 unless the problem has `show_solution`."""
    return await service.view(views.view_solution, set_id, problem_id)


@router.post("/text")
async def decode_a_file(request: Request, service: CurrentService) -> FileText:
    """The text of the file that is the request's body, in whatever encoding it was saved."""
    return FileText((await service.pool.run(partial(decode, await request.body()))).text)
