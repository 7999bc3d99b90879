"""Profiles: one reader a tool, and one validator."""

from scebd_cli.files.profiles.load import load_profile

__all__ = ["load_profile"]
