// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/tablet_info.hpp"

#include "display/adapters.hpp"
#include "protocol/pointing.hpp"

#include <array>
#include <map>

namespace winekms {
namespace {

/// A category's answers, by index.
using Answers = std::map<UINT, std::string>;

constexpr UINT cursor_count = 3;
constexpr UINT packets_a_second = 200;

template <typename T>
std::string bytes(const T &value)
{
    return {reinterpret_cast<const char *>(&value), sizeof(value)};
}

std::string number(UINT value)
{
    return bytes(value);
}

Answers interface_answers()
{
    return {{IFC_WINTABID, bytes(u"winekms")},
            {IFC_SPECVERSION, bytes(WORD{0x0101})},
            {IFC_IMPLVERSION, bytes(WORD{0x0100})},
            {IFC_NDEVICES, number(1)},
            {IFC_NCURSORS, number(cursor_count)},
            {IFC_NCONTEXTS, number(16)},
            {IFC_CTXOPTIONS, number(CXO_SYSTEM | CXO_MESSAGES | CXO_CSRMESSAGES)},
            {IFC_NEXTENSIONS, number(0)},
            {IFC_NMANAGERS, number(0)}};
}

Answers device_answers()
{
    const AXIS position{0, tablet_extent, TU_INCHES, 5080U << 16};
    const std::array<AXIS, 3> orientation{
        {{0, 3600, TU_CIRCLE, 3600U << 16}, {-900, 900, TU_CIRCLE, 3600U << 16}, {}}};
    return {{DVC_NAME, bytes(u"winekms tablet")},
            {DVC_HARDWARE, number(HWC_HARDPROX | HWC_PHYSID_CURSORS)},
            {DVC_NCSRTYPES, number(cursor_count)},
            {DVC_FIRSTCSR, number(0)},
            {DVC_PKTRATE, number(packets_a_second)},
            {DVC_PKTDATA, number(packet_items)},
            {DVC_PKTMODE, number(0)},
            {DVC_CSRDATA, number(0)},
            {DVC_X, bytes(position)},
            {DVC_Y, bytes(position)},
            {DVC_NPRESSURE, bytes(AXIS{0, PenState::full_pressure, TU_NONE, 0})},
            {DVC_ORIENTATION, bytes(orientation)}};
}

Answers cursor_answers(UINT cursor)
{
    const std::array names{bytes(u"Puck"), bytes(u"Pressure Stylus"), bytes(u"Eraser")};
    constexpr std::array<UINT, cursor_count> wacom_types{0x6, 0x822, 0x82a};
    constexpr std::array<BYTE, 32> logical_buttons{0, 1, 2};
    constexpr std::array<BYTE, 32> mouse_buttons{SBN_LCLICK, SBN_RCLICK, SBN_MCLICK};
    return {{CSR_NAME, names.at(cursor)},
            {CSR_ACTIVE, number(cursor != 0)},
            {CSR_PKTDATA, number(packet_items)},
            {CSR_BUTTONS, bytes(BYTE{3})},
            {CSR_BUTTONBITS, bytes(BYTE{3})},
            {CSR_BUTTONMAP, bytes(logical_buttons)},
            {CSR_SYSBTNMAP, bytes(mouse_buttons)},
            {CSR_NPBUTTON, bytes(BYTE{0})},
            {CSR_PHYSID, number(1)},
            {CSR_CAPABILITIES, number(cursor == eraser_cursor ? CRC_INVERT : 0)},
            {CSR_TYPE, number(wacom_types.at(cursor))}};
}

/// Index 0 is the whole context, and the others are its members in their order.
Answers context_answers(bool is_system)
{
    const Rect screen = current_adapters()->dpis.bounds(thread_dpi());
    const Rect output = is_system ? screen : Rect{0, 0, tablet_extent, tablet_extent};
    constexpr FIX32 one = 1 << 16;
    const std::string whole = bytes(LOGCONTEXTW{
        .lcName = u"winekms",
        .lcOptions = is_system ? CXO_SYSTEM : 0U,
        .lcMsgBase = WT_DEFBASE,
        .lcPktRate = packets_a_second,
        .lcPktData = packet_items,
        .lcMoveMask = packet_items,
        .lcBtnDnMask = ~0U,
        .lcBtnUpMask = ~0U,
        .lcInExtX = tablet_extent,
        .lcInExtY = tablet_extent,
        .lcOutOrgX = output.x,
        .lcOutOrgY = output.y,
        .lcOutExtX = output.width,
        .lcOutExtY = output.height,
        .lcSensX = one,
        .lcSensY = one,
        .lcSensZ = one,
        .lcSysOrgX = screen.x,
        .lcSysOrgY = screen.y,
        .lcSysExtX = screen.width,
        .lcSysExtY = screen.height,
        .lcSysSensX = one,
        .lcSysSensY = one,
    });
    Answers answers{{0, whole}, {CTX_NAME, bytes(u"winekms")}};
    for (UINT index = CTX_OPTIONS; index <= CTX_MAX; index++)
        answers[index] = whole.substr(offsetof(LOGCONTEXTW, lcOptions) + (index - CTX_OPTIONS) * sizeof(UINT),
                                      sizeof(UINT));
    return answers;
}

Answers answers_of(UINT category)
{
    if (category == 0) // only this answer's size counts: it gives the largest answer's size
        return {{0, bytes(LOGCONTEXTW{})}};
    if (category == WTI_INTERFACE)
        return interface_answers();
    if (category == WTI_DEVICES)
        return device_answers();
    if (category >= WTI_CURSORS && category < WTI_CURSORS + cursor_count)
        return cursor_answers(category - WTI_CURSORS);
    if (category == WTI_DEFCONTEXT || category == WTI_DDCTXS || category == WTI_DEFSYSCTX ||
        category == WTI_DSCTXS)
        return context_answers(category == WTI_DEFSYSCTX || category == WTI_DSCTXS);
    return {};
}

} // namespace

std::string tablet_info(UINT category, UINT index)
{
    return answers_of(category)[index];
}

} // namespace winekms
