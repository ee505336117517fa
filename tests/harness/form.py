# SPDX-License-Identifier: LGPL-2.1-or-later
"""A window with text fields."""
from . import win32 as w
from .desktop import RED

ES_PASSWORD, ES_READONLY, WS_BORDER = 0x20, 0x800, 0x800000


class Form:
    def __init__(self, desktop, rect=(0, 0, 800, 600)):
        self.desktop, self.probe = desktop, desktop.probe()
        self.window = self.probe.window(rect, RED)

    def add(self, y, style=0, kind="Edit", size=(300, 24)):
        return self.probe.user32.CreateWindowExW(0, kind, "", w.WS_CHILD | w.WS_VISIBLE | WS_BORDER | style,
                                                 100, y, *size, self.window, 0, 0, 0)

    def text(self, field):
        self.probe.user32.GetWindowTextW(field, text := w.buffer(400), 200)
        return w.text(text)
