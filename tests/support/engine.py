"""A stand-in for a Docker engine on a Unix socket. It runs a container's command in a folder."""

import io
import json
import struct
import subprocess
import tarfile
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingUnixStreamServer
from urllib.parse import parse_qs, urlsplit

from grader.lms.autograders.model import tar_of


class Engine(ThreadingUnixStreamServer):
    daemon_threads = True

    def __init__(self, socket, root):
        super().__init__(str(socket), _Handler)
        self.root = root
        self.calls = []
        self.pulled = []
        self.created = None
        self.done = None
        self.refuses = None  # A call to answer with an error.


@contextmanager
def running_engine(socket, root):
    with Engine(socket, root) as engine:
        thread = threading.Thread(target=engine.serve_forever, args=[0.01])
        thread.start()
        try:
            yield engine
        finally:
            engine.shutdown()
            thread.join()


class _Handler(BaseHTTPRequestHandler):
    def _handle(self):
        url = urlsplit(self.path)
        self.query = {key: values[0] for key, values in parse_qs(url.query).items()}
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        parts = url.path.removeprefix("/v1.45").strip("/").split("/")
        call = "_".join(dict.fromkeys([self.command.lower(), parts[0], parts[-1]]))
        self.server.calls.append(call)
        refused = call == self.server.refuses
        status, data = (500, {"message": "out of disk"}) if refused else getattr(self, call)()
        data = data if isinstance(data, bytes) else json.dumps(data).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        if data:  # With no body to wait for, the client may have hung up already.
            self.wfile.write(data)

    do_GET = do_POST = do_PUT = do_DELETE = _handle  # noqa: N815

    def log_message(self, *_):
        pass

    def get_version(self):
        return 200, {"ApiVersion": "1.45"}

    def get_images_json(self):
        return (200, {"Id": "image"}) if self.server.pulled else (404, {"message": "No such image"})

    def post_images_create(self):
        self.server.pulled.append(f"{self.query['fromImage']}:{self.query['tag']}")
        return 200, {"status": "pulled"}

    def post_containers_create(self):
        self.server.created = json.loads(self.body)
        return 201, {"Id": "box"}

    def get_containers_json(self):
        return 200, {"Id": "box", "Config": {"Tty": False}, "State": {"Status": "exited"}}

    def put_containers_archive(self):
        with tarfile.open(fileobj=io.BytesIO(self.body)) as archive:
            for member in archive:
                path = self._inside(self.query["path"]) / member.name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(archive.extractfile(member).read())
                path.chmod(member.mode)
        return 200, b""

    def post_containers_start(self):
        created = self.server.created
        self.server.done = subprocess.run(
            [*created["Entrypoint"], *created["Cmd"]],
            cwd=self._inside(created["WorkingDir"]),
            env={"PATH": str(self.server.root / "bin")},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        return 204, b""

    def post_containers_wait(self):
        return 200, {"StatusCode": self.server.done.returncode}

    def get_containers_logs(self):
        printed = self.server.done.stdout
        return 200, struct.pack(">BxxxL", 1, len(printed)) + printed

    def get_containers_archive(self):
        path = self._inside(self.query["path"])
        if not path.exists():
            return 404, {"message": "Could not find the file"}
        return 200, tar_of({path.name: path.read_bytes()})

    def delete_containers_box(self):
        return 204, b""

    def _inside(self, path):
        return self.server.root / Path(path).relative_to("/")
