// SPDX-License-Identifier: LGPL-2.1-or-later

// What GetDeviceCaps says of the monitor, for DCs on the display and for those that are compatible with one.

#include "gdi/display_dc.hpp"

namespace winekms {
namespace {

/// The driver's link in the chain of a memory DC. Mapping modes and metafiles need the same millimetres
/// there.
struct MemoryDc : gdi_physdev {
    std::u16string device;
};

INT caps_of(PHYSDEV link, const std::u16string &device, INT index)
{
    if (constexpr INT has_gamma_ramp = 2; index == COLORMGMTCAPS)
        return has_gamma_ramp;
    const auto millimetres = [&] {
        const auto adapters = current_adapters();
        const Record &record = adapters->named(device.c_str()).record();
        return record.monitor ? record.monitor->size_mm.rotated(record.rotation) : Size{};
    };
    if (const Size size = index == HORZSIZE || index == VERTSIZE ? or_else(Size{}, millimetres) : Size{};
        !size.empty())
        return index == HORZSIZE ? size.width : size.height;
    PHYSDEV next = GET_NEXT_PHYSDEV(link, pGetDeviceCaps);
    return next->funcs->pGetDeviceCaps(next, index);
}

INT GDI_CALL display_caps(PHYSDEV link, INT index)
{
    return caps_of(link, DisplayDc::of(link).device, index);
}

INT GDI_CALL memory_caps(PHYSDEV link, INT index)
{
    const std::u16string &device = static_cast<MemoryDc *>(link)->device;
    // win32u gives every memory DC the primary's pixels.
    const auto pixels = [&] {
        const auto adapters = current_adapters();
        const Rect rect = adapters->named(device.c_str()).record().current.value_or(DisplaySetting{}).rect;
        return adapters->dpis.on_desktop(rect).from_desktop(rect, thread_dpi()).size();
    };
    const bool asks_for_pixels = !device.empty() && (index == HORZRES || index == VERTRES);
    if (const Size size = asks_for_pixels ? or_else(Size{}, pixels) : Size{}; !size.empty())
        return index == HORZRES ? size.width : size.height;
    return caps_of(link, device, index);
}

BOOL GDI_CALL delete_memory_dc(PHYSDEV link)
{
    delete static_cast<MemoryDc *>(link);
    return TRUE;
}

BOOL GDI_CALL create_like_memory_dc(PHYSDEV model, PHYSDEV *chain)
{
    return join_memory_dc(chain, model ? static_cast<MemoryDc *>(model)->device : u"");
}

} // namespace

BOOL join_memory_dc(PHYSDEV *chain, const std::u16string &device)
{
    static const gdi_dc_funcs table{.pCreateCompatibleDC = create_like_memory_dc,
                                    .pDeleteDC = delete_memory_dc,
                                    .pGetDeviceCaps = memory_caps,
                                    .priority = GDI_PRIORITY_GRAPHICS_DRV};
    return or_else<BOOL>(FALSE, [&] {
        push_dc_driver(chain, new MemoryDc{{}, device}, &table);
        return TRUE;
    });
}

void add_caps_entries(gdi_dc_funcs &funcs)
{
    funcs.pGetDeviceCaps = display_caps;
}

void add_memory_dc_entry(gdi_dc_funcs &funcs)
{
    funcs.pCreateCompatibleDC = create_like_memory_dc;
}

} // namespace winekms
