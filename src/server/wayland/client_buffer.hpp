// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "render/buffer.hpp"
#include "server/wire/resource.hpp"

namespace winekms {

/// One use of a wl_buffer, from a commit until the release that the destructor sends.
class ClientBuffer : public Buffer {
public:
    ~ClientBuffer() override;

    /// Throws an Error for a buffer whose layout makes no sense or is past the limit.
    static std::shared_ptr<ClientBuffer> from(wl_resource *resource);

    /// Null once the client has destroyed the wl_buffer.
    wl_resource *resource() const { return resource_.get(); }
    /// For a buffer that is committed again while it is still held.
    virtual void has_changed() {}
    /// For a client that waits for a point on a timeline, and not for the release event.
    void on_release(Callback callback) { on_release_.push_back(std::move(callback)); }

protected:
    explicit ClientBuffer(wl_resource *resource, std::function<void()> last_use = {})
        : resource_(resource, std::move(last_use))
    {
    }

private:
    WeakResource resource_;
    std::vector<Callback> on_release_;
};

} // namespace winekms
