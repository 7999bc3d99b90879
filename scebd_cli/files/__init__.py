"""Readers of species, profiles and configs, and the results folder."""
