"""For load balancers and the container's health check."""

from fastapi import APIRouter

from app.web.api.shapes import Errors
from app.web.context import Storage

router = APIRouter()


@router.get("/healthz", responses={503: {"model": Errors}})
def health(store: Storage) -> dict[str, str]:
    store.ping()
    return {"status": "ok"}
