"""Pair potentials, their scattering, collision integrals and bracket integrals."""
