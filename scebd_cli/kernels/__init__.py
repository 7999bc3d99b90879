"""The C kernels in `c/`, and the code that writes their tables, exports them, and builds and loads them."""
