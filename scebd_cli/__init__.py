"""Multicomponent gas diffusion: exact and approximate fluxes, and what each approximation costs in accuracy.

SI throughout. Species run along the last axis, and all leading axes broadcast.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from scebd_cli.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        # NumPy loads on first use, so that `scebd --help` starts at once.
        if name in ("__all__", "__version__") or not name.startswith("_"):
            api = import_module("scebd_cli.api")
            globals().update({key: getattr(api, key) for key in api.__all__}, __all__=api.__all__)
        if name not in globals():
            raise AttributeError(f"module 'scebd_cli' has no attribute '{name}'")
        return globals()[name]

    def __dir__() -> list[str]:
        return __getattr__("__all__")
