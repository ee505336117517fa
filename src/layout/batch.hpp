// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/plan.hpp"

namespace winekms {

/// The requests that programs have made with CDS_NORESET. They take effect together, at the next restoration.
/// Until then they need not make up a layout that could be shown.
class Batch {
public:
    struct Entry {
        Request request; ///< one that lights a monitor has every part of the setting
        DisplayMode mode;
    };

    const std::vector<Entry> &entries() const { return entries_; }
    /// Takes the place of earlier requests for the same outputs. Throws an InputError, having changed
    /// nothing, for a mode that a monitor lacks.
    void add(const std::vector<Request> &requests, const std::vector<Output> &outputs, const Plan &saved);
    void forget(const std::vector<Request> &requests);
    /// The change to make to the `saved` layout. As on Windows, it does not turn the last monitor off.
    Change as_change(const Layout &saved) const;

private:
    std::vector<Entry> entries_;
};

} // namespace winekms
