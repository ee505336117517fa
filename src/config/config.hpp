// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/affine.hpp"
#include "base/scaling.hpp"
#include "topology/mode.hpp"

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

namespace winekms {

/// For a screen that is seen in a mirror. The directions are the upright picture's.
enum class Reflection { none, horizontal, vertical };

/// Settings for a connector's signal properties. One that is not given is left as it is.
struct LinkConfig {
    enum class RgbRange { automatic, full, limited };

    std::optional<RgbRange> broadcast_rgb;
    std::optional<Point> underscan; ///< the border at each side, and at the top and bottom; 0,0 for none
    std::optional<int> max_bpc;

    bool operator==(const LinkConfig &) const = default;
};

/// One `[monitor."NAME"]` table.
struct MonitorConfig {
    std::string name; ///< a connector's or a monitor's; see topology/names.hpp
    size_t line = 0;
    std::optional<ModeSpec> mode;
    std::optional<Point> position;
    std::optional<int> rotate;
    std::optional<Reflection> flip;
    bool primary = false;
    std::optional<bool> enabled;
    std::optional<Scaling> scaling;
    std::optional<bool> vrr;
    std::optional<bool> tearing;
    std::optional<int> dpi;
    std::vector<Mode> modelines;
    std::vector<Size> sizes;
    LinkConfig link;
    std::string touch;                 ///< the name or udev path of its touch screen
    std::optional<Affine> calibration; ///< from touch screen to scan-out, both in fractions

    bool is_enabled() const { return enabled.value_or(true); }
    /// Takes from another table each key that this one lacks.
    void inherit(const MonitorConfig &other);
};

struct KeysConfig {
    bool switch_vt = true;
    bool quit = true;
    bool switch_window = true;
    bool num_lock = false; ///< on at the start
};

struct VncConfig {
    bool view_only = false;
    bool clipboard = false;
    std::string username = "winekms";
    std::string password;
    std::filesystem::path certificate;
    std::filesystem::path key;
};

/// When the on-screen keyboard rises for a text field.
enum class KeyboardUse { automatic, always, never };

struct Config {
    std::optional<size_t> max_modes; ///< for each colour depth
    std::vector<MonitorConfig> monitors;
    KeysConfig keys;
    VncConfig vnc;
    std::chrono::seconds blank_after{}; ///< 0 for never
    bool hides_cursor = false;
    bool multi_touch = true;
    bool gestures = true;
    KeyboardUse keyboard = KeyboardUse::automatic;
    bool has_input_method = false;
    bool tray = true;
    std::vector<Size> desktop_sizes; ///< of Wine's virtual desktops, for every monitor; not a key
};

/// Throws an InputError that names the line and the key.
Config parse_config(std::string_view contents);

/// Reads `path`; or, where that is empty, the user's own file if there is one.
Config load_config(const std::filesystem::path &path);

} // namespace winekms
