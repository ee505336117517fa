// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"
#include "topology/topology.hpp"

#include <map>
#include <memory>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace winekms {

using PropertyBlob = Owned<drmModePropertyBlobRes, drmModeFreePropertyBlob>;

/// The properties of one KMS object, by name. One that cannot be read is traced, and counts as absent.
class Properties {
public:
    Properties() = default;
    Properties(int fd, uint32_t object, uint32_t type);

    /// 0 where the object lacks the property.
    uint32_t id(std::string_view name) const;
    uint64_t value(std::string_view name) const;
    /// Whether the property exists, and may be given this value.
    bool accepts(std::string_view name, uint64_t value) const;
    /// The value of one of an enum's names.
    std::optional<uint64_t> named(std::string_view name, std::string_view choice) const;
    /// A blob property's contents; null or empty where it has none.
    PropertyBlob raw_blob(int fd, std::string_view name) const;
    Bytes blob(int fd, std::string_view name) const;

private:
    struct Entry {
        uint32_t id;
        uint64_t value;
        std::shared_ptr<drmModePropertyRes> kind;
    };
    /// Compares lengths first, which is faster for most pairs of names.
    struct NameOrder {
        using is_transparent = void;
        bool operator()(std::string_view a, std::string_view b) const
        {
            return a.size() != b.size() ? a.size() < b.size() : a.compare(b) < 0;
        }
    };
    std::map<std::string, Entry, NameOrder> entries_;
};

/// 0 where the kernel does not know the capability.
inline uint64_t drm_capability(int fd, uint64_t name)
{
    uint64_t value = 0;
    return drmGetCap(fd, name, &value) == 0 ? value : 0;
}

Mode from_drm(const drmModeModeInfo &info);
drmModeModeInfo to_drm(const Mode &mode);

/// Fills in what a card's node knows: its driver, CRTCs and connectors. Returns the driver's description.
/// A probe asks the monitors again; it is slow, can flicker, and works only for the DRM master.
/// Throws an Error where the card cannot be read.
std::string read_card(int fd, bool probe, Gpu &gpu);

} // namespace winekms
