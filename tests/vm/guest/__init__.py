"""Tests that run inside the guest. tests/vm/test_guest.py boots it."""
