"""The OpenAPI description: what FastAPI derives, and the schemas that ship with the package."""

import json
from dataclasses import dataclass
from typing import Any

from fastapi import FastAPI

from grader.resources import data_folder

_COMPONENTS = "#/components/schemas/"


@dataclass
class Refusal:
    detail: str


REFUSALS: dict[int | str, dict[str, Any]] = {
    status: {"description": description, "model": Refusal}
    for status, description in {
        401: "The server has a token, and the request lacks it.",
        404: "There is no such set or problem.",
        408: "The body took too long to arrive.",
        413: "The body is too large.",
        422: "The body is not what the route takes.",
        500: "The server failed. Nothing was graded.",
        503: "Too much work is waiting. Send the request again after `Retry-After` seconds.",
    }.items()
}


def json_content(schema: str) -> dict[str, Any]:
    return {"content": {"application/json": {"schema": {"$ref": _COMPONENTS + schema}}}}


def complete_openapi(app: FastAPI, *, guarded: bool) -> dict[str, Any]:
    document = app.openapi()
    components = document["components"]
    components["schemas"] = _shipped("Submission") | _shipped("Result") | components["schemas"]
    if guarded:
        components["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        document["security"] = [{"token": []}]
        document["paths"]["/healthz"]["get"]["security"] = []
    return document


def _shipped(name: str) -> dict[str, Any]:
    """OpenAPI resolves references from the root of the whole document, so `$defs` move there."""
    file = data_folder("submissions_schema") / f"{name.lower()}.schema.json"
    schema = json.loads(file.read_text("utf-8").replace("#/$defs/", f"{_COMPONENTS}{name}."))
    parts = {f"{name}.{key}": part for key, part in schema.pop("$defs", {}).items()}
    return {name: schema, **parts}
