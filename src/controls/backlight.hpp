// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/controls.hpp"

#include <filesystem>
#include <optional>

namespace winekms {

/// A built-in panel's light, in sysfs. Its brightness counts in per cent. Failures are thrown as an Error.
class Backlight {
public:
    /// `devices` is /sys/class/backlight. Nothing if no device there can be the light of that connector.
    static std::optional<Backlight> find(const std::filesystem::path &devices, const std::string &connector);

    ControlValue get() const;
    /// 0 is the dimmest light, and not none.
    void set(uint32_t per_cent) const;

private:
    explicit Backlight(std::filesystem::path device) : device_(std::move(device)) {}
    double number(const char *file) const;

    std::filesystem::path device_;
};

} // namespace winekms
