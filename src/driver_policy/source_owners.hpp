// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <span>

namespace winekms {

/// Which Direct3D device owns which display, for D3DKMTSetVidPnSourceOwner. Any thread may use it.
class SourceOwners {
public:
    /// D3DKMT_VIDPNSOURCEOWNER_TYPE.
    enum class Kind : uint32_t { unowned, shared, exclusive, exclusive_gdi, emulated };
    enum class Result { done, invalid, in_use };

    struct Claim {
        uint32_t source;
        Kind kind;
    };

    /// Grants all of the claims, or none.
    Result claim(uint32_t device, std::span<const Claim> claims);
    void release(uint32_t device);
    bool is_exclusive(uint32_t source) const;

private:
    Result check(uint32_t device, const Claim &claim) const;

    mutable std::mutex mutex_;
    std::map<std::pair<uint32_t, uint32_t>, Kind> held_; ///< by source and device
};

} // namespace winekms
