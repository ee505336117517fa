# SPDX-License-Identifier: LGPL-2.1-or-later
"""The release of the Wine under test."""
from .chosen_wine import PARTS

WINE_VERSION = int(PARTS["release"].split(".")[0])
