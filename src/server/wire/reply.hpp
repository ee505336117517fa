// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "render/image.hpp"
#include "server/wire/resource.hpp"

namespace winekms {

/// The answer to one request. Copies share it, and it may outlive its client.
class Reply {
public:
    Reply(wl_resource *parent, uint32_t id);

    void send_data(std::string_view bytes) const;
    void send_data(const Fd &file, uint32_t size) const;
    template <typename T>
    void send_array(const std::vector<T> &items) const
    {
        send_data({reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T)});
    }
    /// `paint` fills an image of this size in shared memory, and then calls back, which ends the request.
    void answer_with_image(
        Size size,
        const std::function<void(const std::shared_ptr<const Image> &, const Callback &)> &paint) const;
    void done() const;

    /// Runs `work`, and fails the request with what it throws. False if it threw.
    bool attempt(const std::function<void()> &work) const;
    /// Runs `work` and ends the request, as done or as failed.
    void answer(const std::function<void()> &work) const;

private:
    std::shared_ptr<WeakResource> resource_;
};

} // namespace winekms
