// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"
#include "base/scaling.hpp"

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
    /// The size of one of the monitor's own modes, which is to show `size`, even if the monitor has that too.
    /// It goes with `size` or `rate`; without it, they choose the usual mode.
    std::optional<Size> signal;
    /// In place of the config's. It lasts until the next request for a size or a rate.
    std::optional<Scaling> scaling;
    std::optional<int> bpp;
    std::optional<Point> position;
    /// The output to mirror; empty to mirror none.
    std::optional<std::string> leader;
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
    enum class Step : uint32_t {
        apply,
        test,  ///< only asks the hardware
        stage, ///< only joins the batch that the next restoration applies: CDS_NORESET
    };

    std::vector<Request> requests;
    Lifetime lifetime = Lifetime::saved;
    Step step = Step::apply;
    /// Goes back to the saved layout, with the batch applied to it. It has no requests of its own.
    bool restores = false;
    /// Windows' rules hold: only `leader` makes a mirror, a listed size can be had with its width and height
    /// swapped, and no change outlasts its program while a virtual desktop is open. The program tells the
    /// others of the change itself.
    bool is_by_program = false;
};

} // namespace winekms
