/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define D3D 8
#include "graphics_d3d9.c"
