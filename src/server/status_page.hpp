// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "protocol/status.hpp"

namespace winekms {

/// The shared memory that holds the Status.
class StatusPage {
public:
    /// For clients to map.
    int fd() const { return file_.get(); }
    Status &status() const { return *memory_.data<Status>(); }

private:
    Fd file_ = memory_file(sizeof(Status));
    Mapping memory_ = Mapping::of(file_.get(), sizeof(Status), Mapping::Access::write);
};

} // namespace winekms
