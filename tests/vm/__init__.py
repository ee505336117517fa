"""Tests against a real kernel, in QEMU."""
