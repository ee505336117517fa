#pragma once

#include "devices/record.hpp"
#include "input/key_table.hpp"

namespace winekms {

struct DeviceSnapshot {
    uint32_t serial = 0; ///< Status::devices_serial when it was taken
    Records records;
};

// Values too large for a message. They pass only from the server to its clients, so they are trusted.
std::string pack(const DeviceSnapshot &snapshot);
std::string pack(const KeyTable &table);
DeviceSnapshot unpack_devices(std::string_view bytes);
KeyTable unpack_key_table(std::string_view bytes);

} // namespace winekms
