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

/// The size that an index asks about, where Wine has it wrong; else empty. Wine gives every memory DC the
/// primary's pixels, and takes the DESKTOP pair for the virtual screen.
Size size_for(const std::u16string &device, INT index)
{
    const auto adapters = current_adapters();
    const Record &record = adapters->named(device.c_str()).record();
    const Rect rect = record.current.value_or(DisplaySetting{}).rect;
    if (index == HORZSIZE || index == VERTSIZE)
        return record.monitor ? record.monitor->size_mm.rotated(record.rotation) : Size{};
    const bool is_true_size = index == DESKTOPHORZRES || index == DESKTOPVERTRES;
    if (is_true_size || (prefix_dpi() == default_dpi && !adapters->dpis.enlarges()))
        return rect.size();
    return adapters->dpis.on_desktop(rect).from_desktop(rect, thread_dpi()).size();
}

INT caps_of(PHYSDEV link, const std::u16string &device, INT index)
{
    if (constexpr INT has_gamma_ramp = 2; index == COLORMGMTCAPS)
        return has_gamma_ramp;
    const bool is_width = index == HORZSIZE || index == HORZRES || index == DESKTOPHORZRES;
    const bool is_height = index == VERTSIZE || index == VERTRES || index == DESKTOPVERTRES;
    if (const Size size =
            is_width || is_height ? or_else(Size{}, [&] { return size_for(device, index); }) : Size{};
        !size.empty())
        return is_width ? size.width : size.height;
    PHYSDEV next = GET_NEXT_PHYSDEV(link, pGetDeviceCaps);
    return next->funcs->pGetDeviceCaps(next, index);
}

INT GDI_CALL display_caps(PHYSDEV link, INT index)
{
    return caps_of(link, DisplayDc::of(link).device, index);
}

INT GDI_CALL memory_caps(PHYSDEV link, INT index)
{
    return caps_of(link, static_cast<MemoryDc *>(link)->device, index);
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
