// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wire/reply.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/text.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

Reply::Reply(wl_resource *parent, uint32_t id)
    : resource_(std::make_shared<WeakResource>(
          make_resource(wl_resource_get_client(parent), winekms_reply_interface, 1, id)))
{
}

void Reply::send_data(std::string_view bytes) const
{
    send_data(sealed_file(bytes), bytes.size());
}

void Reply::send_data(const Fd &file, uint32_t size) const
{
    if (wl_resource *resource = resource_->get())
        winekms_reply_send_data(resource, file.get(), size);
}

void Reply::answer_with_image(
    Size size, const std::function<void(const std::shared_ptr<const Image> &, const Callback &)> &paint) const
{
    constexpr int64_t most_pixels = INT32_MAX / 4;
    if (size.empty() || size.area() > most_pixels)
        throw InputError("a picture of " + std::to_string(size.width) + "x" + std::to_string(size.height) +
                         (size.empty()
                              ? " is empty"
                              : " is past the limit of 2 GiB; take one monitor at a time, with --device"));
    const auto file = std::make_shared<Fd>(memory_file(size.area() * 4));
    paint(Image::in_file(file->get(), size), [self = *this, file, size] {
        if (wl_resource *resource = self.resource_->get())
            winekms_reply_send_image(resource, file->get(), size.width, size.height);
        self.done();
    });
}

void Reply::done() const
{
    if (wl_resource *resource = resource_->get()) {
        winekms_reply_send_done(resource);
        wl_resource_destroy(resource);
    }
}

bool Reply::attempt(const std::function<void()> &work) const
{
    try {
        work();
        return true;
    } catch (const std::exception &error) {
        const std::string message = printable(std::string_view{error.what()}.substr(0, 1000));
        if (!resource_->get())
            return false;
        winekms_reply_send_failed(resource_->get(), dynamic_cast<const InputError *>(&error) != nullptr,
                                  message.c_str());
        wl_resource_destroy(resource_->get());
        return false;
    }
}

void Reply::answer(const std::function<void()> &work) const
{
    if (attempt(work))
        done();
}

} // namespace winekms
