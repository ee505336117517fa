#pragma once

#include "render/buffer.hpp"
#include "server/resource.hpp"

namespace winekms {

/// One use of a wl_buffer, from a commit until the release that the destructor sends.
class ClientBuffer : public Buffer {
public:
    ~ClientBuffer() override;

    /// Throws an Error for a buffer whose layout makes no sense or is past the limit.
    static std::shared_ptr<ClientBuffer> from(wl_resource *resource);

    /// Null once the client has destroyed it.
    wl_resource *resource() const { return resource_.get(); }

protected:
    explicit ClientBuffer(wl_resource *resource, std::function<void()> last_use = {})
        : resource_(resource, std::move(last_use))
    {
    }

private:
    WeakResource resource_;
};

/// Throws an Error unless rows of `stride` bytes hold a 32-bit image of a size within the limit.
void check_buffer_layout(Size size, int64_t stride, uint64_t offset);

} // namespace winekms
