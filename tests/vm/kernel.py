# SPDX-License-Identifier: LGPL-2.1-or-later
"""Debian's kernel, unpacked and made ready to boot on this machine's own root file system."""
import fcntl
import lzma
import os
import re
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "winekms"
BOOT_MODULES = ["virtio_pci", "virtio_console", "9pnet_virtio", "9p", "overlay"]

# The root is the host's, read-only, under a tmpfs that takes the guest's writes.
INIT = """#!/bin/busybox sh
set -e
/bin/busybox --install -s /bin
for module in /modules/*; do insmod $module; done
mkdir /host /rw /new
options=trans=virtio,version=9p2000.L,msize=512000
mount -t 9p -o $options,ro,cache=loose root /host
mount -t tmpfs -o mode=755,size=90% tmpfs /rw
mkdir /rw/upper /rw/work
mount -t overlay -o lowerdir=/host,upperdir=/rw/upper,workdir=/rw/work overlay /new
cd /new
mount -t proc proc proc
mount -t sysfs sysfs sys
mount -t debugfs debugfs sys/kernel/debug
mount -t devtmpfs devtmpfs dev
mkdir -p dev/pts dev/shm
mount -t devpts devpts dev/pts
mount -t tmpfs tmpfs dev/shm
mount -t tmpfs -o mode=755 tmpfs run
mkdir run/share
mount -t 9p -o $options,cache=mmap share run/share
exec switch_root /new /bin/sh /run/share/boot
"""


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


def download(package, directory):
    """Unpacks a Debian package without installing it."""
    with tempfile.TemporaryDirectory() as scratch:
        output("apt-get", "-qq", "-o", "APT::Sandbox::User=root", "download", package, cwd=scratch)
        output("dpkg", "-x", next(Path(scratch).glob("*.deb")), directory)


def extract_elf(kernel):
    """QEMU can boot the bare ELF kernel, which saves unpacking it under emulation."""
    image = next(kernel.glob("boot/vmlinuz-*")).read_bytes()
    offset, size = struct.unpack_from("<II", image, 0x248)
    payload = image[(image[0x1F1] + 1) * 512 + offset:][:size - 4]
    is_xz = payload.startswith(b"\xfd7zXZ")
    (kernel / "vmlinux").write_bytes(lzma.decompress(payload) if is_xz else output("zstd", "-d", input=payload))


def make_initramfs(kernel, version):
    tree = kernel / "initramfs.d"
    (tree / "modules").mkdir(parents=True)
    (tree / "bin").mkdir()
    shutil.copy("/bin/busybox", tree / "bin")
    (tree / "init").write_text(INIT)
    (tree / "init").chmod(0o755)
    order = output("/sbin/modprobe", "-d", kernel, "-S", version, "-aD", *BOOT_MODULES, text=True)
    for number, path in enumerate(dict.fromkeys(re.findall(r"^insmod (.+\.ko\S*)", order, re.M))):
        module = Path(path).read_bytes()
        (tree / f"modules/{number:02}.ko").write_bytes(lzma.decompress(module) if path.endswith(".xz") else module)
    (kernel / "initramfs").write_bytes(output("sh", "-c", "find . | cpio -o -H newc --quiet", cwd=tree))


def dependency(package, pattern):
    return re.search(pattern, output("apt-cache", "depends", package, text=True))[0]


def vkms_kernel_package():
    """The unsigned image, because the signed one can be a release behind the headers that the archive has."""
    found = output("apt-cache", "search", "--names-only", r"^linux-headers-6\.12\.[0-9]+\+deb[0-9]+-amd64$", text=True)
    version = max(re.findall(r"^linux-headers-(\S+)", found, re.M), key=lambda name: int(re.split(r"\W", name)[2]))
    return f"linux-image-{version}-unsigned"


def add_vkms(kernel, version):
    """Debian ships no vkms, so it is built from Debian's source against that kernel's headers."""
    headers = f"linux-headers-{version}"
    common = dependency(headers, r"linux-headers-\S+-common")
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        tree = Path(scratch)
        for package in headers, common, dependency(headers, r"linux-kbuild-\S+"), "linux-source-6.12":
            download(package, tree)
        source = "linux-source-6.12/drivers/gpu/drm/vkms"
        output("tar", "-xf", "usr/src/linux-source-6.12.tar.xz", "--occurrence", source, cwd=tree)
        output("make", "-s", "-C", tree / "usr/src" / common, f"O={tree}/usr/src/{headers}", f"M={tree / source}",
               "CONFIG_DRM_VKMS=m", "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")
        shutil.copy(tree / source / "vkms.ko", kernel / "lib/modules" / version)


def unpack_kernel(package, kernel, vkms):
    download(package, kernel)
    if not (kernel / "lib").exists():
        (kernel / "lib").symlink_to("usr/lib")
    version = next(kernel.glob("lib/modules/*")).name
    if vkms:
        add_vkms(kernel, version)
    output("/sbin/depmod", "-b", kernel, version)
    extract_elf(kernel)
    make_initramfs(kernel, version)


def guest_kernel(vkms=False):
    """A directory with vmlinux, initramfs and lib/modules. Delete it after editing INIT.

    It is the release's own kernel; or, for vkms, Linux 6.12, in which that driver can turn planes and has gamma.
    """
    package = vkms_kernel_package() if vkms else dependency("linux-image-amd64", r"linux-image-\d\S+")
    ready = CACHE / (package + ("-vkms" if vkms else ""))
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(f"{ready}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # another worker may want it too
        if not ready.exists():
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                unpack_kernel(package, Path(scratch, "kernel"), vkms)
                Path(scratch, "kernel").rename(ready)
    return ready
