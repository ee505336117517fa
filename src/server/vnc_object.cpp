#include "server/vnc_object.hpp"

namespace winekms {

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
