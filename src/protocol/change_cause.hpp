#pragma once

#include <cstdint>

namespace winekms {

/// Why the displays have changed. Each asks more of Wine's desktop process than the one before.
enum class ChangeCause : uint32_t {
    program,     ///< ChangeDisplaySettings, of which Wine tells everyone itself
    restoration, ///< a program has left its mode behind; windows stay, as they did when it was set
    outside,     ///< hotplug or a command; windows follow their monitors
    takeover,    ///< the virtual desktop that was told until now has gone, and has left its modes in the
                 ///< registry
};

} // namespace winekms
