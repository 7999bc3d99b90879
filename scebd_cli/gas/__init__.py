"""Species, mixtures and the kinetic theory of dilute gases."""
