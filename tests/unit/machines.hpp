// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/gamma.hpp"
#include "devices/records.hpp"
#include "topology/mode_words.hpp"
#include "topology/modeline.hpp"

namespace winekms::test {

Mode mode(int width, int height, double rate = 60);

/// For a text that holds exactly one.
Mode parse_modeline(std::string_view text);

/// Plugged if it has modes. It can use any CRTC.
Connector connector(const std::string &name, std::vector<Mode> modes = {});

Gpu gpu(const std::string &address, std::vector<Connector> connectors, uint32_t crtcs = 4);

/// As "DP-1 1920x1080@60+0+0", for each screen.
std::string describe(const Layout &layout);

/// A base block with a name and one detailed timing of 1920x1080 at 60 Hz.
Bytes simple_edid(std::string_view name);

/// Linear, but for the brightest red.
SharedGamma gamma_with_red(uint16_t top);

/// Sets the checksum of each 128 bytes.
void seal_edid(Bytes &edid);

} // namespace winekms::test
