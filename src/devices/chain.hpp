// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"

#include <deque>
#include <span>
#include <winekms/win32.h>

namespace winekms {

/// A GRAPHICS_DEVICE and the memory that it points into.
class Device {
public:
    explicit Device(Record source);
    Device(const Device &) = delete;
    Device &operator=(const Device &) = delete;

    const Record &record() const { return record_; }
    const WINEKMS_GRAPHICS_DEVICE &win32() const { return win32_; }
    std::span<const WINEKMS_DEVMODEENTRY> modes() const { return {win32_.pDevModeList, win32_.cDevModes}; }
    /// Whether EnumDisplaySettingsEx lists one of modes() when given these flags.
    bool lists(const WINEKMS_DEVMODEENTRY &entry, uint32_t flags) const;

private:
    friend class Chain;

    Record record_;
    std::u16string drivers_;
    std::u16string description_;
    std::vector<WINEKMS_DEVMODEW> devmodes_;
    std::vector<WINEKMS_DEVMODEENTRY> entries_;
    WINEKMS_GRAPHICS_DEVICE win32_{};
};

/// The linked GRAPHICS_DEVICE records, from which every Win32 answer comes.
class Chain {
public:
    /// `records` is as make_records() gives it.
    explicit Chain(const Records &records);

    /// In the order of their Video numbers, the VGA twin among them.
    const std::deque<Device> &devices() const { return devices_; }
    const WINEKMS_GRAPHICS_DEVICE *head() const { return &devices_.front().win32(); }
    const Device &primary() const;

private:
    std::deque<Device> devices_;
};

/// Converts a current or registry setting. An absent setting gives Win32's detached mode: a position and no
/// size.
WINEKMS_DEVMODEW to_devmode(const std::optional<DisplaySetting> &setting);
/// A detached display keeps its orientation, which decides the modes that are listed.
WINEKMS_DEVMODEW current_devmode(const Record &record);

/// Fills a fixed Win32 string, cutting what does not fit.
template <size_t N>
void copy_string(char16_t (&to)[N], std::u16string_view from) // NOLINT(modernize-avoid-c-arrays)
{
    for (size_t i = 0; i < N; i++)
        to[i] = i < std::min(from.size(), N - 1) ? from[i] : u'\0';
}

} // namespace winekms
