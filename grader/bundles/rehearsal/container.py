"""Running a job in the platform's image. This needs the `docker` extra."""

import io
import tarfile
from contextlib import closing

import docker
from docker.errors import DockerException, ImageNotFound, NotFound
from docker.models.containers import Container

from grader.bundles.export import BundleError
from grader.bundles.rehearsal.model import Output, PlatformRun
from grader.bundles.rehearsal.rules import below, overdue
from grader.lms.autograders.model import tar_of


def run_in_container(job: PlatformRun) -> Output:
    """Files are copied in and out rather than mounted, so the engine may be on another machine."""
    try:
        client = docker.from_env()
    except DockerException as error:
        raise BundleError(
            "No Docker engine answers. Start Docker or set DOCKER_HOST, or leave out --docker to"
            f" rehearse on this machine.\nThe cause: {error}"
        ) from error
    try:
        with closing(client):
            container = _create(client, job)
            try:
                return _run(container, job)
            finally:
                container.remove(force=True)
    except (DockerException, OSError) as error:
        raise BundleError(
            f"Docker could not run the image {job.image}. Choose another with --image, or leave"
            f" out --docker.\nThe cause: {error}"
        ) from error


def _create(client: docker.DockerClient, job: PlatformRun) -> Container:
    try:
        client.images.get(job.image)
    except ImageNotFound:
        client.images.pull(job.image)
    memory = job.memory_mib * 2**20
    return client.containers.create(
        job.image,
        [job.command],
        entrypoint=["sh", "-c"],
        working_dir=job.mount,
        network_mode="none",
        mem_limit=memory,
        memswap_limit=memory,
    )


def _run(container: Container, job: PlatformRun) -> Output:
    container.put_archive("/", tar_of(below(job.mount.lstrip("/"), job.files)))
    container.start()
    try:
        exit_code = container.wait(timeout=job.seconds)["StatusCode"]
    except OSError:  # The SDK reports a wait that ran out as it does a lost connection.
        container.reload()
        if container.status == "running":
            raise overdue(job.seconds) from None
        raise
    printed = container.logs().decode(errors="replace")
    result = _fetch(container, f"{job.mount}/{job.result_file}") if job.result_file else None
    return Output(exit_code, printed, result)


def _fetch(container: Container, path: str) -> bytes | None:
    try:
        chunks, _ = container.get_archive(path)
    except NotFound:
        return None
    with tarfile.open(fileobj=io.BytesIO(b"".join(chunks))) as archive:
        file = archive.extractfile(archive.getmembers()[0])
        return file.read() if file else None
