"""Accuracy studies. Each returns a plain `Result`."""
