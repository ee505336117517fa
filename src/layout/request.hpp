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
    /// The positions come from win32u, which pulls mirrors apart, so mirrors stay mirrors.
    bool from_wine = false;
};

} // namespace winekms
