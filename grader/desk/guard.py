"""Only the browser that was given the secret, and only our own page in it, may use the desk."""

import hmac
import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from grader.web.pages import HEADERS

POLICY = "Content-Security-Policy"
_HEADERS = HEADERS | {
    POLICY: HEADERS[POLICY].replace("form-action 'none'", "form-action 'self'; frame-src 'self'"),
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_NO_SECRET = "Open the whole address that `grader review` printed. It is new at each start."


class Guard:
    """ASGI middleware."""

    def __init__(self, app: ASGIApp, secret: str, port: int) -> None:
        self._app = app
        self._secret = secret
        self._pass = secrets.token_urlsafe()
        self._cookie = f"grader-desk-{port}"  # A browser shares its cookies among all ports.
        # Any other name may be a stranger's, which was made to point at this machine.
        self._hosts = {f"{n}:{port}".removesuffix(":80") for n in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_strictly(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        own_reply = self._screen(Request(scope)) if scope["type"] == "http" else None
        await (own_reply or self._app)(scope, receive, send_strictly)

    def _screen(self, request: Request) -> Response | None:
        host = request.headers.get("host")
        own = f"http://{host}"
        origin = request.headers.get("origin", own if request.method in ("GET", "HEAD") else None)
        if host not in self._hosts or origin != own:
            return PlainTextResponse("Only the desk's own page may ask this.", 403)
        if _same(request.query_params.get("secret", ""), self._secret):
            welcome = RedirectResponse("/", 303)
            welcome.set_cookie(self._cookie, self._pass, httponly=True, samesite="strict")
            return welcome
        if _same(request.cookies.get(self._cookie, ""), self._pass):
            return None
        return PlainTextResponse(_NO_SECRET, 403)


def _same(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode())
