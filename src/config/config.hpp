#pragma once

#include "topology/mode.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace winekms {

/// How a desktop size that the monitor lacks is put on it.
enum class Scaling { aspect, integer, stretch, center };

/// One `[monitor."NAME"]` table.
struct MonitorConfig {
    std::string name; ///< a connector, or an EDID's name or serial
    std::optional<ModeSpec> mode;
    std::optional<Point> position;
    std::optional<int> rotate;
    bool primary = false;
    std::optional<bool> enabled;
    std::optional<Scaling> scaling;
    std::optional<bool> vrr;
    std::optional<bool> tearing;
    std::vector<Mode> modelines;
    std::string touch; ///< the name or udev path of its touch screen

    bool is_enabled() const { return enabled.value_or(true); }
    /// Takes from another table each key that this one lacks.
    void inherit(const MonitorConfig &other);
};

struct KeysConfig {
    bool switch_vt = true;
    bool quit = true;
};

struct VncConfig {
    bool view_only = false;
    std::string username = "winekms";
    std::string password;
    std::filesystem::path certificate;
    std::filesystem::path key;
};

struct Config {
    std::optional<size_t> max_modes; ///< for each colour depth
    std::vector<MonitorConfig> monitors;
    KeysConfig keys;
    VncConfig vnc;
};

/// Throws an InputError that names the line and the key.
Config parse_config(std::string_view contents);

/// Reads `path`; or, where that is empty, the user's own file if there is one.
Config load_config(const std::filesystem::path &path);

} // namespace winekms
