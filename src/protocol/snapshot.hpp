// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "protocol/key_table.hpp"
#include "protocol/pointing.hpp"
#include "protocol/windows.hpp"

namespace winekms {

struct DeviceSnapshot {
    uint32_t serial = 0; ///< Status::devices_serial when it was taken
    Records records;
};

// Values too large for a message. The server never unpacks one, and its clients trust it.
std::string pack(const DeviceSnapshot &snapshot);
std::string pack(const KeyTable &table);
std::string pack(const WindowList &windows);
std::string pack(const Activity &activity);
std::string pack(const Tap &tap);
DeviceSnapshot unpack_devices(std::string_view bytes);
KeyTable unpack_key_table(std::string_view bytes);
WindowList unpack_windows(std::string_view bytes);
Activity unpack_activity(std::string_view bytes);
Tap unpack_tap(std::string_view bytes);

} // namespace winekms
