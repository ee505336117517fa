# SPDX-License-Identifier: LGPL-2.1-or-later
"""Tests that run inside the guest. tests/vm/test_guest.py boots it."""
