// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "render/region.hpp"

#include <memory>

namespace winekms {

/// Copies of the server's picture for the library, whose encoders read a frame on their own threads for as
/// long as they like. A copy is written only while nothing else holds it.
class Frames {
public:
    struct Copy {
        Mapping memory;
        Region stale;
    };

    /// `source` is the memory that the server paints in.
    Frames(const Fd &source, Size size);

    Size size() const { return size_; }
    /// The picture as it is now. Without `is_watched` it is black, and takes no memory.
    std::shared_ptr<const Copy> take(const Region &damage, bool is_watched);

private:
    std::shared_ptr<Copy> blank() const;

    Size size_;
    Mapping source_;
    std::vector<std::shared_ptr<Copy>> copies_;
};

} // namespace winekms
