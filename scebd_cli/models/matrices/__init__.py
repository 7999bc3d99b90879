"""The CAPE-OPEN and Fick matrices."""
