#pragma once

#include <atomic>
#include <cstdint>

namespace winekms {

/// Shared memory that the server writes and all clients read. The same in 32 and 64 bits.
struct Status {
    std::atomic<uint32_t> devices_serial;
    std::atomic<uint32_t> key_table_serial;
    std::atomic<uint32_t> cursor_owner; ///< the client whose cursor shows
};

/// The environment variable that holds the path of the server's socket.
constexpr const char *socket_variable = "WINEKMS_SOCKET";

} // namespace winekms
