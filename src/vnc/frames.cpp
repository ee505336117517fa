// SPDX-License-Identifier: LGPL-2.1-or-later

#include "vnc/frames.hpp"

namespace winekms {

Frames::Frames(const Fd &source, Size size)
    : size_(size), source_(Mapping::of(source.get(), size.area() * 4, Mapping::Access::read))
{
}

std::shared_ptr<Frames::Copy> Frames::blank() const
{
    return std::make_shared<Copy>(
        Copy{Mapping::of(memory_file(source_.size()).get(), source_.size(), Mapping::Access::write),
             Rect::of(size_)});
}

std::shared_ptr<const Frames::Copy> Frames::take(const Region &damage, bool is_watched)
{
    if (!is_watched) {
        copies_.clear();
        return blank();
    }
    for (const auto &copy : copies_)
        copy->stale.add_damage(damage);
    const auto unheld = std::ranges::find(copies_, 1, [](const auto &copy) { return copy.use_count(); });
    const std::shared_ptr<Copy> copy = unheld == copies_.end() ? copies_.emplace_back(blank()) : *unheld;
    for (const Rect &rect : (std::exchange(copy->stale, {}) & Rect::of(size_)).rects()) {
        for (ptrdiff_t y = rect.y; y < rect.bottom(); y++) {
            const ptrdiff_t first = y * size_.width + rect.x;
            std::copy_n(source_.data<uint32_t>() + first, rect.width, copy->memory.data<uint32_t>() + first);
        }
    }
    return copy;
}

} // namespace winekms
