# SPDX-License-Identifier: LGPL-2.1-or-later
"""Topology files for machines that the tests make up."""
import base64
import json


def mode(width, height, rate=60):
    htotal, vtotal = width + 280, height + 45
    return dict(clock=round(htotal * vtotal * rate / 1000), hdisplay=width, hsync_start=width + 88,
                hsync_end=width + 132,
                htotal=htotal, vdisplay=height, vsync_start=height + 4, vsync_end=height + 9, vtotal=vtotal)


def gpu(address, *monitors, crtcs=4, device=0x0001, properties=None):
    """Each monitor is a list of modes, and an empty list an unplugged DisplayPort connector."""
    return dict(
        driver=dict(name="testgpu"), device=dict(bus_type=0, device_data=dict(vendor=0x1af0, device=device)),
        winekms=dict(address=f"pci-{address}"), crtcs=[dict(id=50 + i) for i in range(crtcs)],
        encoders=[dict(id=1, possible_crtcs=(1 << crtcs) - 1)],
        connectors=[dict(id=10 + i, type=10, status=1 if modes else 2, encoders=[1], modes=modes, properties=properties)
                    for i, modes in enumerate(monitors)])


def plugged(connector, kind, edid=None):
    """Changes a connector of gpu()'s: `kind` is its DRM_MODE_CONNECTOR_ number."""
    connector.update(type=kind, properties=edid and {"EDID": {"data": base64.b64encode(edid).decode()}})


def machine(directory, *gpus):
    path = directory / "machine.json"
    path.write_text(json.dumps({f"/dev/dri/card{number}": card for number, card in enumerate(gpus)}))
    return path
