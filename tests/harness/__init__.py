# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the tests of commands, of Wine and of the guest have in common."""
