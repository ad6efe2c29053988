"""The unit of a length that is only an estimate, from which a real size is then chosen."""

from dataclasses import replace

from app.engine.units import MM

ROUGH_MM = replace(MM, digits=4)
