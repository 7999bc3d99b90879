"""Joins generated tables and the files of `c/` into a header and one C file."""

import math
import re
from dataclasses import dataclass
from importlib import resources
from string import Template

from scebd_cli.gas.mixture import Mixture
from scebd_cli.kernels import c_text
from scebd_cli.kernels.tables import Kernel
from scebd_cli.models.balance import LARGEST_FORCE, NOTABLE_SHARE

DEFAULT_PREFIX = "scebd"
_INCLUDES = "\n".join(f"#include <{name}.h>" for name in ("float", "math", "stdint", "string"))


@dataclass(frozen=True)
class Program:
    """The kernels for one mixture and one range of temperatures, and the prefix of their files and symbols."""

    mixture: Mixture
    low: float
    high: float
    fluxes: Kernel | None = None
    soret: Kernel | None = None
    prefix: str = DEFAULT_PREFIX

    def renamed(self, text: str) -> str:
        """Our own text with the prefix in its symbols and file names. Users' text must never pass through here."""
        text = re.sub(r"\bscebd(?=_|\.[cfho])", self.prefix, text)
        return re.sub(r"(\b|(?<=-D))SCEBD_", f"{self.prefix.upper()}_", text)

    def file(self, name: str) -> str:
        """A file of `c/`."""
        return self.renamed(resources.files("scebd_cli.kernels").joinpath("c", name).read_text(encoding="utf-8"))

    def filled(self, name: str, **values: object) -> str:
        """A file of `c/` with these values, and those that describe the program, in place of each $name."""
        return Template(self.file(name)).substitute(
            values,
            prefix=self.prefix,
            species=len(self.mixture),
            low=repr(self.low),
            high=repr(self.high),
            has_fluxes=int(self.fluxes is not None),
            has_soret=int(self.soret is not None),
        )

    def header(self, preface: str = "") -> str:
        """The interface, after a comment."""
        return self.filled("interface.h", preface=preface)

    def implementation(self) -> str:
        """The tables and the code, for a file that has included the header."""
        tables = [_INCLUDES, self._species_tables()]
        files = ["lanes.c", "cells.c"]
        if self.fluxes:
            limits = {"largest_force": LARGEST_FORCE, "notable_share": NOTABLE_SHARE}
            tables += [_constants(limits), _definitions(self.fluxes)]
            files += self.fluxes.files
        if self.soret:
            tables.append(_definitions(self.soret))
            files += self.soret.files
        return "\n\n".join([*tables, *(self.file(name).rstrip() for name in (*files, "queries.c"))]) + "\n"

    def _species_tables(self) -> str:
        width = math.log(self.high / self.low)
        place = {"log_T_centre": math.log(self.low) + width / 2, "log_T_scale": 2 / width if width else 0.0}
        names = "".join(f"    {c_text.string(name)},\n" for name in self.mixture.names)
        return "\n".join(
            [
                '/* ---- Generated tables. The code follows them, from "Lanes" on. ---- */\n',
                f"const char *const {self.prefix}_species_names[] = {{\n{names}}};",
                c_text.array(f"const double {self.prefix}_molar_masses", self.mixture.molar_masses),
                _constants(place),
            ]
        )


def _constants(constants: dict[str, float]) -> str:
    return "\n".join(f"static const double {name} = {float(value)!r};" for name, value in constants.items())


def _definitions(kernel: Kernel) -> str:
    lines = [f"#define {name} {size}" for name, size in kernel.sizes.items()]
    lines.append(_constants(kernel.constants))
    for name, values in kernel.arrays.items():
        kind = "double" if values.dtype.kind == "f" else "int"
        lines.append(c_text.array(f"static const {kind} {name}", values))
    return "\n".join(lines)
