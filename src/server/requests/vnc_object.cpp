// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/vnc_object.hpp"

#include "base/error.hpp"

namespace winekms {

const struct winekms_vnc_interface VncObject::requests {
    .get_output = handler<&VncObject::get_output>,
};

void VncObject::get_output(uint32_t id, uint32_t index)
{
    VncOutput &output = link_.outputs.at(index);
    if (output.has_helper())
        throw Error("the VNC output has a helper already");
    output.attach(make_child<VncOutputObject>(resource_, id, output).resource());
}

const struct winekms_vnc_output_interface VncOutputObject::requests {
    .frame_used = handler<&VncOutputObject::frame_used>, .set_text = handler<&VncOutputObject::set_text>,
    .set_viewers = handler<&VncOutputObject::set_viewers>, .key = handler<&VncOutputObject::key>,
    .keysym = handler<&VncOutputObject::keysym>, .pointer = handler<&VncOutputObject::pointer>,
};

void VncOutputObject::pointer(uint32_t x, uint32_t y, uint32_t buttons)
{
    output_.pointer({static_cast<uint16_t>(x), static_cast<uint16_t>(y)}, buttons);
}

} // namespace winekms
