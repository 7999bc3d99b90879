"""Flux models, Fick matrices and porous media."""
