"""States along a line, such as through a flame."""

from dataclasses import dataclass

import numpy as np

from scebd_cli.arrays import Array


@dataclass(frozen=True)
class Profile:
    """Positions (m) that strictly rise or fall, with the temperature (K), pressure (Pa) and mole fractions at each."""

    position: Array
    temperature: Array
    pressure: Array
    x: Array

    @property
    def driving_forces(self) -> Array:
        """The mole fractions' gradients in 1/m: second-order differences inside, first-order at the ends."""
        return np.asarray(np.gradient(self.x, self.position, axis=0))
