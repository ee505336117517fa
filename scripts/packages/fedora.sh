#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Fedora's packages, for install-packages.

# shellcheck disable=SC2034 # install-packages reads it
declare -A groups=(
    [driver]="meson ninja-build pkgconf gcc-c++ mingw64-gcc python3 curl xz
        cereal-devel libdrm-devel libglvnd-devel wayland-devel wayland-protocols-devel"
    [wine]="wine wine-devel wine-fonts rpm-build autoconf git"
    [wow64]="mingw32-gcc"
    [i386]="glibc-devel.i686 libstdc++-devel.i686 libwayland-client.i686 libwayland-egl.i686 libglvnd-egl.i686
        mesa-libEGL.i686 mesa-dri-drivers.i686 vulkan-loader.i686 mesa-vulkan-drivers.i686"
    [wine_i386]="wine-core.i686 wine-devel.i686"
    [build]="hwdata systemd-devel xkeyboard-config libX11-common cli11-devel fmt-devel mesa-libgbm-devel libinput-devel
        pixman-devel libpng-devel libseat-devel libliftoff-devel tomlplusplus-devel libxcvt-devel libxkbcommon-devel
        json-devel libdisplay-info-devel aml-devel gnutls-devel neatvnc-devel libxcb-devel libxkbcommon-x11-devel
        vulkan-headers mesa-libEGL mesa-dri-drivers vulkan-loader mesa-vulkan-drivers"
    [test]="libcmocka-devel libasan libubsan python3-pytest python3-pytest-xdist python3-pillow procps-ng xxd v4l-utils cvt git
        xorg-x11-server-Xvfb xdotool setxkbmap openbox openssl tigervnc
        weston sway xorg-x11-server-Xwayland wl-clipboard xclip wvkbd
        fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-chinese-addons google-noto-sans-cjk-fonts"
)

is_installed() { rpm --quiet --query --whatprovides "$1" || rpm --quiet --query "$1"; }
is_ready() { true; }
install_all() { as_root dnf --assumeyes --quiet install "$@" >&2; }
