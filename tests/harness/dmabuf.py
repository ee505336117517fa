# SPDX-License-Identifier: LGPL-2.1-or-later
"""The other end of tests/programs/dmabuf_client.cpp."""
import select
import subprocess

from .base import BUILD, PATIENCE


class DmabufClient:
    def __init__(self, desktop, window, size, kind="linear", card="/dev/dri/card0", launcher=()):
        command = [*launcher, BUILD / "tests/programs/dmabuf-client", card, *map(str, size), kind]
        self.process = subprocess.Popen(command, env=desktop.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        text=True)
        desktop.started.append(self.process)
        self.ask(f"window {window}")

    def ask(self, request):
        print(request, file=self.process.stdin, flush=True)
        assert select.select([self.process.stdout], [], [], PATIENCE)[0], "the client hangs"
        answer = self.process.stdout.readline()
        assert answer, "the client has ended"
        return answer.strip()

    def offer(self):
        """wl_drm's node, the formats for planes, and those for the renderer."""
        first, render = self.ask("offer").split(" render ")
        node, _, scanout = first.partition(" scanout ")
        return node, set(scanout.split()), set(render.split())
