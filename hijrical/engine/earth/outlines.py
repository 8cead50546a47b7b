"""Read the outlines of the land from world-atlas's TopoJSON."""

import json
from pathlib import Path

import numpy as np

from hijrical.engine.sky.arrays import Floats


def land_rings() -> list[Floats]:
    """Return the shore of each land mass, as rows of longitude and latitude. Lakes count as land.

    Longitudes run on past 180° where a shore crosses that meridian.
    """
    topology = json.loads(Path(__file__).with_name("land-50m.json").read_text())
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    rings = []
    for shore, *_lakes in topology["objects"]["land"]["geometries"][0]["arcs"]:
        ring = np.concatenate([arcs[index] if index >= 0 else arcs[~index][::-1] for index in shore])
        if np.ptp(ring[:, 0]) > 180:  # no narrower shore can cross that meridian, and unwrapping is slow
            lon = np.unwrap(ring[:, 0], period=360)
            ring[:, 0] = lon - 360 * np.rint(lon.mean() / 360)
        rings.append(ring)
    return rings
