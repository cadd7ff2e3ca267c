"""What the peer scripts share: a box model from the examples in SI units, a clock and the printed result."""
import json
import resource
import sys
import time
from pathlib import Path

import numpy as np

UNITS = {"m": 1, "s": 1, "d": 86400, "m/s": 1, "kPa": 1e3, "MPa": 1e6}
WATER_DENSITY, WATER_MODULUS, GRAVITY = 1000, 2.2e9, 9.81
WATER_WEIGHT = WATER_DENSITY * GRAVITY


def si(value):
    if isinstance(value, str):
        number, unit = value.split()
        return float(number) * UNITS[unit]
    return value


class Case:
    """The first argument on the command line multiplies the divisions: 2 gives eight times the cells."""

    def __init__(self, name):
        self.model = json.loads((Path(__file__).parents[3] / "assets" / "examples" / f"{name}.json").read_text())
        scale = float(sys.argv[1]) if len(sys.argv) > 1 else 1
        ground, stage = self.model["ground"], self.model["stages"][0]
        self.x, self.y = (np.linspace(0, si(ground[side]), round(scale * count) + 1)
                          for side, count in zip(("width", "length"), ground["divisions"]))
        self.layers, levels = [], [0.0]
        for layer in ground["layers"]:
            top, bottom = levels[-1], levels[-1] - si(layer["thickness"])
            levels += list(np.linspace(top, bottom, round(scale * layer["divisions"]) + 1)[1:])
            self.layers.append((top, bottom, self.model["materials"][layer["material"]]))
        self.z = np.array(levels[::-1])
        self.steps, self.dt = stage["steps"], si(stage["duration"]) / stage["steps"]
        self.load = stage["loads"][0]
        self.probes = {probe["name"]: probe["at"] for probe in self.model["probes"]}
        output = self.model["output"]
        self.output_steps = ([round(si(t) / self.dt) for t in output["times"]] if "times" in output
                             else [self.steps * (i + 1) // output["frames"] for i in range(output["frames"])])
        self.phases, self._last = {}, time.perf_counter()

    def lap(self, phase):
        now = time.perf_counter()
        self.phases[phase] = self.phases.get(phase, 0) + now - self._last
        self._last = now

    def report(self, unknowns, probes):
        peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        print(json.dumps({
            "unknowns": unknowns, "times": [step * self.dt for step in self.output_steps], "probes": probes,
            "stats": {"wallSeconds": sum(self.phases.values()), "peakMemoryBytes": 1024 * peak, "phases": self.phases},
        }))
