// SPDX-License-Identifier: LGPL-2.1-or-later

#include "controls/ddc.hpp"

#include "base/error.hpp"
#include "base/owned.hpp"
#include "topology/edid.hpp"

#include <cstdlib>
#include <utility>

namespace winekms {
namespace {

// The few declarations of ddcutil_c_api.h that are needed, so that winekms is built without the library. They
// are the same in its versions 1 and 2.
struct Reading {
    uint8_t maximum_high, maximum_low, current_high, current_low;
};
constexpr int reported_unsupported = -3005;
constexpr int no_such_display = -3020;
constexpr int determined_unsupported = -3012;

template <typename... Args>
int call(HostLibrary::Symbol symbol, Args... arguments)
{
    if (!symbol.address)
        throw Error("this libddcutil lacks a function that winekms needs");
    return static_cast<int (*)(Args...)>(symbol)(arguments...);
}

void check(int status)
{
    if (status == reported_unsupported || status == determined_unsupported)
        throw InputError("the monitor lacks that control");
    if (status == no_such_display)
        throw Error(
            "it does not answer to DDC/CI, or this user may not open /dev/i2c-*; see `ddcutil detect`");
    if (status != 0)
        throw Error("DDC/CI fails with libddcutil's status " + std::to_string(status));
}

HostLibrary first_of(const std::vector<const char *> &libraries)
{
    for (const char *name : libraries) {
        if (const HostLibrary library{name})
            return library;
    }
    throw Error("DDC/CI needs libddcutil, which is not installed");
}

} // namespace

Ddc::Ddc(const std::vector<const char *> &libraries) : library_(first_of(libraries)) {}

bool Ddc::confuses(const Bytes &a, const Bytes &b)
{
    return std::min(a.size(), b.size()) >= edid_block_size &&
           std::equal(a.begin(), a.begin() + edid_block_size, b.begin());
}

void Ddc::with_monitor(const Bytes &edid, const std::function<int(void *)> &work)
{
    if (edid.size() < edid_block_size)
        throw Error("a monitor without an EDID has no DDC/CI");
    void *identifier = nullptr;
    void *reference = nullptr;
    void *handle = nullptr;
    check(call(library_["ddca_create_edid_display_identifier"], edid.data(), &identifier));
    const auto find = [&] { return call(library_["ddca_get_display_ref"], identifier, &reference); };
    int found = find();
    // It may have been asleep when the library looked.
    const auto now = std::chrono::steady_clock::now();
    if (!std::exchange(has_just_looked_, false) && found == no_such_display && now >= next_search_) {
        next_search_ = now + std::exchange(search_pause_, 2 * search_pause_);
        found = call(library_["ddca_redetect_displays"]) == 0 ? find() : found;
    }
    call(library_["ddca_free_display_identifier"], identifier);
    check(found);
    check(call(library_["ddca_open_display2"], reference, true, &handle));
    const int status = work(handle);
    call(library_["ddca_close_display"], handle);
    check(status);
}

ControlValue Ddc::get(const Bytes &edid, uint8_t code)
{
    Reading read{};
    with_monitor(edid, [&](void *handle) {
        return call(library_["ddca_get_non_table_vcp_value"], handle, code, &read);
    });
    return {read.current_high * 256U + read.current_low, read.maximum_high * 256U + read.maximum_low};
}

void Ddc::set(const Bytes &edid, uint8_t code, uint16_t value)
{
    with_monitor(edid, [&](void *handle) {
        return call(library_["ddca_set_non_table_vcp_value"], handle, code, static_cast<uint8_t>(value >> 8),
                    static_cast<uint8_t>(value));
    });
}

std::string Ddc::capabilities(const Bytes &edid)
{
    char *text = nullptr;
    with_monitor(edid,
                 [&](void *handle) { return call(library_["ddca_get_capabilities_string"], handle, &text); });
    const Owned<char, free> owner{text};
    return text ? text : "";
}

void Ddc::look_again()
{
    has_just_looked_ = true;
    check(call(library_["ddca_redetect_displays"]));
}

} // namespace winekms
