"""Opening the browser for `drivesheet serve --open`."""

import http.client
import threading
import time
import webbrowser

_PATIENCE_SECONDS, _LOOK_SECONDS = 60, 0.1
_OWN_ADDRESS = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}


def open_when_served(host: str, port: int) -> None:
    """Returns at once. A browser that came before the server would show an error."""
    threading.Thread(target=_open, args=(_OWN_ADDRESS.get(host, host), port), daemon=True).start()


def _open(host: str, port: int) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        if _answers(host, port):
            webbrowser.open(f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/")
            return
        time.sleep(_LOOK_SECONDS)


def _answers(host: str, port: int) -> bool:
    connection = http.client.HTTPConnection(host, port, timeout=5)
    try:
        connection.request("GET", "/healthz")
        return connection.getresponse().status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        connection.close()
