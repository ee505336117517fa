// SPDX-License-Identifier: LGPL-2.1-or-later

#include "machines.hpp"

#include <fmt/format.h>
#include <numeric>

namespace winekms::test {

Mode mode(int width, int height, double rate)
{
    return make_up_mode({width, height}, rate);
}

Mode parse_modeline(std::string_view text)
{
    const std::vector<Mode> modes = parse_modelines(text);
    if (modes.size() != 1)
        throw std::logic_error("not one modeline: " + std::string{text});
    return modes[0];
}

Connector connector(const std::string &name, std::vector<Mode> modes)
{
    const bool connected = !modes.empty();
    return {.id = static_cast<uint32_t>(std::hash<std::string>{}(name)),
            .type = 10,
            .name = name,
            .connected = connected,
            .modes = std::move(modes),
            .possible_crtcs = Connector::any_crtc};
}

Gpu gpu(const std::string &address, std::vector<Connector> connectors, uint32_t crtcs)
{
    Gpu made{.node = "/dev/dri/card-" + address,
             .driver = "testgpu",
             .name = "Test GPU",
             .address = address,
             .pci = PciId{0x1002, 0x73bf, 0x1002, 0x0e3a, 0xc1},
             .crtcs = std::vector<uint32_t>(crtcs),
             .connectors = std::move(connectors)};
    std::iota(made.crtcs.begin(), made.crtcs.end(), 50);
    return made;
}

std::string describe(const Layout &layout)
{
    std::string text;
    for (const Screen &s : layout.screens)
        text += fmt::format("{}{} {}x{}@{}{:+}{:+}", text.empty() ? "" : ", ", s.name, s.rect.width,
                            s.rect.height, s.mode.hz, s.rect.x, s.rect.y);
    return text;
}

SharedGamma gamma_with_red(uint16_t top)
{
    GammaRamp ramp = linear_gamma();
    ramp[0].back() = top;
    return share_gamma(ramp);
}

void seal_edid(Bytes &edid)
{
    for (auto block = edid.begin(); block != edid.end(); block += 128)
        block[127] = -std::accumulate(block, block + 127, 0);
}

Bytes simple_edid(std::string_view name)
{
    Bytes edid{0, 255, 255, 255, 255, 255, 255, 0,    0x10, 0xac, 0xba, 0xa0, 7,
               0, 0,   0,   1,   30,  1,   3,   0x80, 52,   32,   120,  2};
    edid.resize(38);
    edid.resize(54, 1);
    edid.insert(edid.end(),
                {0x02, 0x3a, 0x80, 0x18, 0x71, 0x38, 0x2d, 0x40, 0x58, 0x2c, 0x45, 0, 0, 0, 0, 0, 0, 0x1e});
    edid.insert(edid.end(), {0, 0, 0, 0xfc, 0});
    std::string text = std::string{name} + '\n';
    text.resize(13, ' ');
    edid.insert(edid.end(), text.begin(), text.end());
    edid.resize(128);
    edid[93] = edid[111] = 0x10;
    seal_edid(edid);
    return edid;
}

} // namespace winekms::test
