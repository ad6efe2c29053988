"""The example projects, by the name in their address."""

from app.projects.examples import actuator, conveyor, harvester, pump, shaper
from app.projects.examples.example import Example

EXAMPLES: dict[str, Example] = {
    "pump": pump.EXAMPLE,
    "actuator": actuator.EXAMPLE,
    "conveyor": conveyor.EXAMPLE,
    "harvester": harvester.EXAMPLE,
    "shaper": shaper.EXAMPLE,
}
