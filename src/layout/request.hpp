// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <string>
#include <vector>

namespace winekms {

/// A change to one output. What is not given stays as it is.
struct Request {
    std::string output;
    std::optional<bool> lit;
    std::optional<Size> size; ///< before rotation
    std::optional<double> rate;
    bool interlaced = false;
    std::optional<int> bpp;
    std::optional<Point> position;
    std::optional<int> rotation;
    bool primary = false;
};

/// Changes that take effect together or not at all.
struct Change {
    enum class Lifetime : uint32_t {
        saved,   ///< also becomes the registry settings
        dynamic, ///< until the next change
        client,  ///< until the process that asked for it ends: CDS_FULLSCREEN
    };

    std::vector<Request> requests;
    Lifetime lifetime = Lifetime::saved;
    /// While a virtual desktop is open, the lifetime is `client` whatever was asked for.
    bool is_temporary_in_virtual_desktop = false;
    /// The requests repeat the settings that do not change, so only the differences are saved. With no
    /// difference, the current layout is saved, temporary modes included.
    bool restates_layout = false;

    /// A monitor that mirrors another goes on doing so, whatever mode and position it is given.
    bool keeps_mirrors = false;
    /// A size that a monitor lacks is accepted if it is listed with its width and height swapped.
    bool allows_crosswise = false;

    /// Wine itself notifies its programs of the change, so the server need not request a notification nor
    /// wait for one.
    bool wine_notifies = false;
    /// The caller cannot show why the back end refused, so the server prints a warning.
    bool warns_of_refusal = false;
};

} // namespace winekms
