# SPDX-License-Identifier: LGPL-2.1-or-later
import re


def rows_of(table):
    """Each step of `winekms selftest`'s table, with its verdict and detail."""
    return {step: (verdict, detail)
            for step, verdict, detail in re.findall(r"^(.+?)  +(ok|note|FAILED) *(.*)", table, re.M)}
