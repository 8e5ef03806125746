"""The service as one ASGI application."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from functools import partial

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.responses import JSONResponse

from grader import __version__
from grader.notation.reading import ReadError
from grader.practice.views import NoSuchViewError, WithheldError
from grader.problems.model import ProblemSet
from grader.reports.safety import printable
from grader.web import api, practice_api
from grader.web.gate import Gate
from grader.web.openapi import complete_openapi
from grader.web.pages import StrictHeaders, add_pages
from grader.web.service import Service
from grader.web.settings import Settings

_DESCRIPTION = (
    "Proves grammars, regexes and automata right or wrong. The server keeps nothing between "
    "requests. The routes of the practice page may change with any release; the others do not."
)


def create_app(sets: Sequence[ProblemSet], settings: Settings) -> FastAPI:
    app = FastAPI(
        title="grader",
        version=__version__,
        description=_DESCRIPTION,
        openapi_url=None,  # FastAPI's own pages need a CDN, so `add_pages` serves ours.
        lifespan=_with_workers,
        exception_handlers={
            ReadError: partial(_refused, 422),
            WithheldError: partial(_refused, 403),
            NoSuchViewError: partial(_refused, 404),
            RequestValidationError: _invalid,
            Exception: _failed,
        },
    )
    app.state.service = Service(sets, settings.workers)
    app.include_router(api.router)
    app.include_router(practice_api.router)
    add_pages(app, complete_openapi(app, guarded=bool(settings.token)))
    app.add_middleware(Gate, settings=settings)
    app.add_middleware(StrictHeaders)
    return app


@asynccontextmanager
async def _with_workers(app: FastAPI) -> AsyncIterator[None]:
    await app.state.service.pool.start()
    try:
        yield
    finally:
        app.state.service.pool.stop()


def _refusal(status: int, detail: str) -> JSONResponse:
    return JSONResponse({"detail": printable(detail)}, status)


async def _refused(status: int, _: Request, error: Exception) -> JSONResponse:
    return _refusal(status, str(error))


async def _invalid(_: Request, error: RequestValidationError) -> JSONResponse:
    first = error.errors()[0]
    return _refusal(422, f"`{'.'.join(map(str, first['loc']))}`: {first['msg']}.")


async def _failed(_: Request, __: Exception) -> JSONResponse:
    """The traceback goes to the server's log, since it could quote a hidden source."""
    return _refusal(500, "The server failed on this request, and nothing was graded. Try again.")
