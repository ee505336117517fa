// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/marks.hpp"

#include "questions.h"
#include "shared_section.hpp"

namespace winekms {
namespace {

/// Where guns have aimed. A mark has no room for a position, and so holds the number of one of these notes.
/// They last for 16 seconds of a gun that reports a thousand times a second.
struct AimNotes {
    static constexpr const char *name = "winekms-aims";

    struct alignas(4) Note {
        int16_t x, y;
    };

    std::atomic<uint32_t> written;
    std::array<std::atomic<Note>, 1 << 14> notes;
};

/// GetTickCount's clock, to the millisecond.
DWORD wines_time()
{
    constexpr int64_t counts_in_a_millisecond = 10'000;
    LARGE_INTEGER count{};
    NtQueryPerformanceCounter(&count, nullptr);
    return static_cast<DWORD>(count.QuadPart / counts_in_a_millisecond);
}

} // namespace

Mark Marker::mark(WireOrigin origin)
{
    // Time must not go back: win32u would miss a double click.
    const DWORD now = wines_time();
    last_time_ = now - std::min<DWORD>(origin.age(), now - last_time_);
    if (origin.tool != Tool::mouse)
        return {last_time_,
                origin.tool == Tool::finger && has_shims_ ? WINEKMS_FINGER_MARK : WINEKMS_PEN_MARK};
    const uint32_t device = origin.device;
    return {last_time_, device == no_device ? 0 : WINEKMS_DEVICE_MARK | aims_[device] << 8 | device};
}

void Marker::note_position(WireOrigin origin, Point position)
{
    if (origin.tool != Tool::mouse ||
        !(server().status().input_devices[origin.device].traits & trait::absolute))
        return;
    auto &shared = shared_section<AimNotes>();
    const auto number = static_cast<uint16_t>(shared.written++ % (shared.notes.size() - 1) + 1);
    shared.notes[number] = {static_cast<int16_t>(position.x), static_cast<int16_t>(position.y)};
    aims_[origin.device] = number;
}

MarkedDevice read_mark(uint32_t extra)
{
    if ((extra & WINEKMS_DEVICE_MARK_MASK) != WINEKMS_DEVICE_MARK)
        return {};
    MarkedDevice device{static_cast<DeviceId>(extra)};
    if (const uint32_t number = (extra & ~WINEKMS_DEVICE_MARK_MASK) >> 8) {
        const AimNotes::Note note = shared_section<AimNotes>().notes[number];
        device.aim = {note.x, note.y};
    }
    return device;
}

} // namespace winekms
