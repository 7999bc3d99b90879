"""One module per paper: the studies behind its claims."""
