"""`grader review` as its user starts it, and the same routes without a process or a browser."""

import asyncio
import json
import re
import subprocess
import sys
from contextlib import closing, contextmanager
from html import unescape
from pathlib import Path
from unittest.mock import patch

import httpx

from grader.batch import workers
from grader.desk.app import create_app
from grader.desk.desk import open_desk
from tests.support.classes import thread_pool

ORIGIN = "http://127.0.0.1:8123"


@contextmanager
def reviewing(out):
    """Yields the address that it prints, and ends with a kill, which must lose nothing."""
    command = [sys.executable, "-m", "grader", "review", str(out)]
    root = Path(__file__).parents[2]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True) as server:
        try:
            greeting = server.stdout.readline()
            assert "http://127.0.0.1:" in greeting, "the desk did not start"
            yield greeting.split()[-1]
        finally:
            server.kill()


class Tab:
    """Calls the application on this thread, which owns the desk."""

    def __init__(self, app, loop):
        self._loop = loop
        self.client = httpx.AsyncClient(
            transport=httpx.ASGITransport(app), base_url=ORIGIN, follow_redirects=True
        )

    def request(self, method, address, **options):
        return self._loop.run_until_complete(self.client.request(method, address, **options))

    def text(self, address):
        reply = self.request("GET", address)
        assert reply.status_code == 200, reply.text
        return unescape(reply.text)

    def actions(self, address):
        """What the page's forms and buttons would send."""
        found = re.findall(r"data-action='([^']*)'", self.request("GET", address).text)
        return [json.loads(each) for each in found]

    def subject(self, student):
        first = self.actions(f"/students?q={student}")[0]
        return {"who": first["who"], "state": first["state"]}

    def post(self, address, body, status=200):
        reply = self.request("POST", address, json=body, headers={"Origin": ORIGIN})
        assert reply.status_code in (status if isinstance(status, tuple) else (status,)), reply.text
        return reply.json()

    def act(self, student, status=200, **fields):
        return self.post("/act", self.subject(student) | fields, status)

    def undo(self, status=200):
        state = re.search(r'data-undo="(\w+)"', self.text("/"))[1]
        return self.post("/undo", {"state": state}, status)


@contextmanager
def at_the_desk(out):
    with (
        patch.object(workers, "process_pool", thread_pool),
        open_desk(out) as desk,
        closing(asyncio.new_event_loop()) as loop,
    ):
        tab = Tab(create_app(desk, "the-secret", 8123), loop)
        tab.text("/?secret=the-secret")
        yield tab
