#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Arch's packages, for install-packages. Those that begin with lib32 are in its multilib repository.

# shellcheck disable=SC2034 # install-packages reads it
declare -A groups=(
    [driver]="meson ninja pkgconf gcc mingw-w64-gcc python curl xz cereal libdrm libglvnd wayland wayland-protocols"
    [wine]="wine"
    [wow64]="mingw-w64-gcc"
    [i386]="lib32-gcc-libs lib32-wayland lib32-libglvnd lib32-mesa lib32-vulkan-icd-loader"
    [wine_i386]="wine"
    [build]="hwdata systemd-libs xkeyboard-config libx11 cli11 fmt mesa libinput pixman libpng seatd libliftoff
        tomlplusplus libxcvt libxkbcommon nlohmann-json libdisplay-info aml gnutls neatvnc libxcb libxkbcommon-x11
        vulkan-headers vulkan-icd-loader"
    [test]="cmocka python-pytest python-pytest-xdist python-pillow procps-ng tinyxxd v4l-utils git vulkan-swrast
        xorg-server-xvfb xdotool xorg-setxkbmap openbox openssl tigervnc
        weston sway xorg-xwayland wl-clipboard xclip
        fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-chinese-addons noto-fonts-cjk"
)

# This also counts a package that stands in for the named one, as wine-staging does for wine.
is_installed() { pacman --deptest "$1" >/dev/null; }
is_ready() { true; }
install_all() { as_root pacman --sync --needed --noconfirm "$@" >&2; }
