# SPDX-License-Identifier: LGPL-2.1-or-later
"""What this machine's own Vulkan driver can do."""
import ctypes
import struct


def has_device_extension(name):
    vulkan, instance, device = ctypes.CDLL("libvulkan.so.1"), ctypes.c_void_p(), ctypes.c_void_p()
    assert vulkan.vkCreateInstance(struct.pack("I60x", 1), None, ctypes.byref(instance)) == 0
    assert vulkan.vkEnumeratePhysicalDevices(instance, ctypes.byref(ctypes.c_uint32(1)), ctypes.byref(device)) >= 0
    extensions = ctypes.create_string_buffer(512 * 260)
    room = ctypes.c_uint32(512)
    assert vulkan.vkEnumerateDeviceExtensionProperties(device, None, ctypes.byref(room), extensions) == 0
    vulkan.vkDestroyInstance(instance, None)
    return name.encode() + b"\0" in extensions.raw
