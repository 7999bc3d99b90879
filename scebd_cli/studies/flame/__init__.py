"""What each diffusion model does to the speed of a premixed laminar flame. `study.py` is the way in."""
