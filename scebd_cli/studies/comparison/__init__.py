"""Which model is good enough: each one's error and cost on the user's states, and the advice that follows."""

from scebd_cli.studies.comparison.study import ComparisonSettings, compare_models

__all__ = ["ComparisonSettings", "compare_models"]
