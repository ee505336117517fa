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
    /// The records of the monitors that show this display: its own, and then its mirrors'. A mirror has none.
    const std::vector<const Record *> &monitors() const { return monitors_; }

    /// EnumDisplayDevices's answers, without and with EDD_GET_DEVICE_INTERFACE_NAME.
    using Entry = std::array<WINEKMS_DISPLAY_DEVICEW, 2>;
    /// The adapter's, and then one for each of monitors().
    const std::vector<Entry> &entries() const { return described_; }

private:
    friend class Chain;

    Record record_;
    std::u16string drivers_;
    std::u16string description_;
    std::vector<WINEKMS_DEVMODEW> devmodes_;
    std::vector<WINEKMS_DEVMODEENTRY> entries_;
    std::vector<const Record *> monitors_;
    std::vector<Entry> described_;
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
    /// The enumerated device of this name, in any letter case; the primary for an empty name; or null.
    const Device *named(std::u16string_view name) const;
    /// The display that a mirror repeats, and for any other record that record.
    const Record &leader_of(const Record &record) const;

private:
    void describe_devices();

    std::deque<Device> devices_;
};

/// The listed mode of that size for a rate that a program gives: as listed, exact, or with its fraction cut
/// off. Null if none is near.
const ListedMode *find_listed(const Record &record, Size size, double rate, bool interlaced = false);

/// Converts a current or registry setting. An absent setting gives Win32's detached mode: a position and no
/// size.
WINEKMS_DEVMODEW to_devmode(const std::optional<DisplaySetting> &setting);
/// A detached display keeps its orientation, which decides the modes that are listed. A mirror is detached.
WINEKMS_DEVMODEW current_devmode(const Record &record);

/// Fills a fixed Win32 string, cutting what does not fit.
template <size_t N>
void copy_string(char16_t (&to)[N], std::u16string_view from) // NOLINT(modernize-avoid-c-arrays)
{
    for (size_t i = 0; i < N; i++)
        to[i] = i < std::min(from.size(), N - 1) ? from[i] : u'\0';
}

} // namespace winekms
