// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/virtual/virtual_backend.hpp"

namespace winekms {
namespace {

class MemoryHead final : public Head {
public:
    explicit MemoryHead(Size size) : image_(std::make_shared<Image>(Image::blank(size))) {}

    Target next_target() override { return {{image_}, painted_ ? 1 : 0}; }
    bool present(const Region & /*damage*/) override { return painted_ = true; }
    const Image *contents() const override { return image_.get(); }

private:
    std::shared_ptr<Image> image_;
    bool painted_ = false;
};

class VirtualBackend final : public Backend {
public:
    explicit VirtualBackend(Topology topology) : topology_(std::move(topology)) {}

    std::string_view name() const override { return "virtual"; }
    void start(BackendListener &listener) override { listener_ = &listener; }
    const Topology &topology() const override { return topology_; }

    void set_topology(Topology topology) override
    {
        topology_ = std::move(topology);
        listener_->topology_changed();
    }

    void apply(const Layout &layout) override
    {
        std::map<std::string, std::shared_ptr<MemoryHead>> heads;
        for (const Screen &screen : layout.screens) {
            for (const Pipe &pipe : screen.pipes) {
                const Size size = screen.mode.timing.size();
                const auto old = heads_.find(pipe.connector);
                const bool keep = old != heads_.end() && old->second->contents()->size() == size;
                heads[pipe.connector] = keep ? old->second : std::make_shared<MemoryHead>(size);
            }
        }
        heads_ = std::move(heads);
    }

    Head *head(const std::string &connector) override
    {
        const auto found = heads_.find(connector);
        return found == heads_.end() ? nullptr : found->second.get();
    }

private:
    Topology topology_;
    BackendListener *listener_ = nullptr;
    std::map<std::string, std::shared_ptr<MemoryHead>> heads_;
};

} // namespace

std::unique_ptr<Backend> make_virtual_backend(Topology topology)
{
    return std::make_unique<VirtualBackend>(std::move(topology));
}

} // namespace winekms
