"""Porous media, the dusty-gas model and its approximations."""
