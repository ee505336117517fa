// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/output/vnc_outputs.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_vnc: gives each helper its output.
class VncObject {
public:
    static constexpr const wl_interface &interface = winekms_vnc_interface;
    static const struct winekms_vnc_interface requests;

    struct Link {
        VncOutputs &outputs;
    };

    VncObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void get_output(uint32_t id, uint32_t index);

    wl_resource *resource_;
    Link link_;
};

/// A winekms_vnc_output: passes a helper's requests to its output.
class VncOutputObject {
public:
    static constexpr const wl_interface &interface = winekms_vnc_output_interface;
    static const struct winekms_vnc_output_interface requests;

    VncOutputObject(wl_resource *resource, VncOutput &output) : resource_(resource), output_(output) {}
    VncOutputObject(const VncOutputObject &) = delete;
    VncOutputObject &operator=(const VncOutputObject &) = delete;
    ~VncOutputObject() { output_.detach(); }

    wl_resource *resource() const { return resource_; }

private:
    void frame_used() { output_.frame_used(); }
    void set_text(int32_t file, uint32_t size) { output_.take_text(Fd{file}, size); }
    void set_viewers(uint32_t count) { output_.set_viewers(count); }
    void key(uint32_t code, uint32_t pressed) { output_.key(code, pressed); }
    void keysym(uint32_t keysym, uint32_t pressed) { output_.keysym(keysym, pressed); }
    void pointer(uint32_t x, uint32_t y, uint32_t buttons);

    wl_resource *resource_;
    VncOutput &output_;
};

} // namespace winekms
