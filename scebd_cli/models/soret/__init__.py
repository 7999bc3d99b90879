"""Thermal diffusion: the binary schemes and the multicomponent models."""
