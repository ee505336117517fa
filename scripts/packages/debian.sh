#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Debian's and Ubuntu's packages, for install-packages.

declare -A groups=(
    [driver]="meson ninja-build pkgconf g++ gcc-mingw-w64-x86-64-win32 python3 curl ca-certificates xz-utils
        libcereal-dev libdrm-dev libegl-dev libwayland-dev wayland-protocols"
    [wine]="wine wine64 wine64-tools libwine-dev fonts-wine khronos-api libxml-libxml-perl libvulkan-dev dpkg-dev"
    [wow64]="gcc-mingw-w64-i686-win32"
    [i386]="g++-multilib libwayland-client0:i386 libegl1:i386 libegl-mesa0:i386 libgl1-mesa-dri:i386
        libwayland-egl1:i386 libvulkan1:i386 mesa-vulkan-drivers:i386"
    [wine_i386]="libwine:i386 libwine-dev:i386"
    [build]="dpkg-dev hwdata udev xkb-data libx11-data libcli11-dev libfmt-dev libgbm-dev libinput-dev libpixman-1-dev
        libpng-dev libseat-dev libgles-dev libliftoff-dev libtomlplusplus-dev libudev-dev libxcvt-dev libxkbcommon-dev
        nlohmann-json3-dev libaml-dev libgnutls28-dev libneatvnc-dev libxcb-randr0-dev libxcb-shm0-dev
        libxcb-xfixes0-dev libxcb-xinput-dev libxcb-xkb-dev libxkbcommon-x11-dev libvulkan-dev
        libegl1 libegl-mesa0 libgl1-mesa-dri libvulkan1 mesa-vulkan-drivers"
    [test]="libcmocka-dev libddcutil-dev python3-pytest python3-pytest-xdist python3-pil procps strace xxd bsdextrautils edid-decode xcvt xvfb xdotool x11-xkb-utils
        qemu-system-x86 qemu-system-gui libgl1 make libelf-dev cmake git mount
        busybox-static cpio kmod zstd kbd seatd libdrm-tests python3-evdev
        weston sway xwayland wl-clipboard wvkbd fonts-dejavu-core
        fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-pinyin fonts-wqy-microhei
        openbox xclip openssl tigervnc-viewer xserver-xorg-core xserver-xorg-video-dummy x11-xserver-utils"
    [lint]="libclang-rt-dev clang-format clang-tidy shellcheck flake8 mypy git"
    [packaging]="debhelper gcc-mingw-w64-i686-win32 git dbus libpam-systemd systemd"
    [fuzz]="clang libclang-rt-dev"
    [bench]="xserver-xorg-input-libinput"
    [drm_shim]="mesa-drm-shim"
    [programs]="freedoom"
    [toolkits]="cmake ninja-build dpkg-dev g++-mingw-w64-x86-64-posix qt6-base-dev"
    [roots]="mmdebstrap"
)

# shellcheck source=/dev/null
release=$(. /etc/os-release && echo "$ID-${VERSION_ID:-}")
if [ "$release" != debian-12 ]; then
    groups[build]+=" libdisplay-info-dev"
    groups[bench]+=" cage grim wlr-randr"
fi
[ "$release" != debian-13 ] || groups[test]+=" dxvk-wine64 dxvk-wine32:i386 qemu-system-modules-opengl"
# Wine 8 and 10 draw OpenGL on bitmaps with OSMesa, which Mesa has dropped since.
[[ $release != debian-1[23] ]] || groups[wine]+=" libosmesa6"

is_installed() { [ "$(dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -cx installed)" -gt 0 ]; }

# Fetching source and kernels needs apt's lists, even where no package is missing.
is_ready() { "$(dirname "$0")/debian-mirror" &>/dev/null; }

install_all() {
    [[ $* != *:i386* ]] || as_root dpkg --add-architecture i386
    as_root apt-get -qq -o Acquire::Retries=3 update >&2 || echo "Some of apt's lists could not be updated" >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o Dpkg::Use-Pty=0 \
        install --no-install-recommends "$@" >/dev/null
}
