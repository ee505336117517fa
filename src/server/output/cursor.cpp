// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/cursor.hpp"

#include "base/limits.hpp"
#include "render/paint.hpp"

namespace winekms {
namespace {

/// Windows counts a frame's time in sixtieths of a second.
constexpr Clock::duration shortest_frame = std::chrono::milliseconds{16};

} // namespace

Cursor::Cursor(Compositor &compositor)
    : compositor_(compositor), next_step_(compositor.loop(), [this] {
          step_++;
          show();
      })
{
}

void Cursor::set(std::vector<CursorFrame> frames, int dpi)
{
    frames_ = std::move(frames);
    dpi_ = dpi ? std::clamp(dpi, limits::least_dpi, limits::most_dpi) : 0;
    step_ = 0;
    if (next_step_.is_set())
        next_step_.cancel();
    show();
}

void Cursor::set_monitors(DpiMap monitors)
{
    monitors_ = std::move(monitors);
    show();
}

void Cursor::move(Point pointer)
{
    const bool was_placed = compositor_.pointer().has_value();
    compositor_.set_pointer(pointer);
    if (!was_placed || wanted_zoom() != zoom_)
        show();
}

Zoom Cursor::wanted_zoom() const
{
    return monitors_.on_desktop(compositor_.pointer().value_or(Point{})).zoom(dpi_);
}

void Cursor::show()
{
    zoom_ = wanted_zoom();
    if (frames_.empty())
        return compositor_.set_cursor_image(nullptr, {});
    const CursorFrame &frame = frames_[step_ % frames_.size()];
    Sprite sprite{frame.image, {}, frame.hotspot};
    if (!zoom_.is_none())
        sprite = to_scanout(sprite, {sprite.rect(), zoomed(frame.image->size(), zoom_), Scaling::stretch});
    compositor_.set_cursor_image(sprite.image, sprite.hotspot);

    const bool is_seen =
        compositor_.pointer() && !std::ranges::all_of(compositor_.layout().screens, &Screen::asleep);
    if (frames_.size() > 1 && is_seen && !next_step_.is_set())
        next_step_.set_after(std::max(frame.duration, shortest_frame));
}

} // namespace winekms
