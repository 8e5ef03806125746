"""The practice page and the API's reference page. Both load nothing from any other host."""

import mimetypes
from pathlib import Path
from typing import Any

from fastapi import APIRouter, FastAPI
from starlette.datastructures import MutableHeaders
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from grader.reports.html_environment import environment_of

_STATIC = Path(__file__).parent / "static"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",  # After an upgrade, old and new modules must not be mixed.
}


def add_pages(app: FastAPI, openapi: dict[str, Any]) -> None:
    # Windows takes these from its registry, where a wrong one would stop modules from loading.
    for media_type, ending in (("text/javascript", ".js"), ("text/css", ".css")):
        mimetypes.add_type(media_type, ending)
    template = environment_of("grader.web").get_template
    reference = template("reference.html").render(api=openapi)
    shared_style = template("base.css").render()
    router = APIRouter(include_in_schema=False)

    @router.get("/")
    async def practice_page() -> Response:
        return FileResponse(_STATIC / "index.html")

    @router.get("/docs")
    async def reference_page() -> Response:
        return HTMLResponse(reference)

    @router.get("/openapi.json")
    async def description() -> Response:
        return JSONResponse(openapi)

    @router.get("/base.css")
    async def base_css() -> Response:
        return Response(shared_style, media_type="text/css")

    app.include_router(router)
    app.mount("/static", StaticFiles(directory=_STATIC))


class StrictHeaders:
    """ASGI middleware: whatever slips into a page, the browser runs only our own scripts."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_strictly(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        await self._app(scope, receive, send_strictly)
