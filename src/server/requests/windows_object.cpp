// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/windows_object.hpp"

#include "base/error.hpp"
#include "protocol/snapshot.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_windows_interface WindowsObject::requests {
    .list = handler<&WindowsObject::list>, .get_activity = handler<&WindowsObject::get_activity>,
    .ask_queues = handler<&WindowsObject::ask_queues>, .sync = handler<&WindowsObject::sync>,
    .catch_up = handler<&WindowsObject::catch_up>, .act = handler<&WindowsObject::act>,
    .screenshot = handler<&WindowsObject::screenshot>,
};

void WindowsObject::list(uint32_t reply)
{
    link_.desktop.list_windows(
        [answer = Reply{resource_, reply}, &health = link_.health](const DesktopLink::SharedFile &list) {
            if (list.fd)
                answer.send_data(list.fd, list.size);
            // A dead desktop lists nothing, which a script must not take for windows that have closed.
            health.when_healthy([answer] { answer.done(); });
        });
}

void WindowsObject::get_activity(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] {
        Activity activity{.processes = link_.health.programs(),
                          .key_repeats = link_.keyboard.repeats(),
                          .pointer = link_.compositor.pointer().value_or(Point{})};
        for (const auto &layer : link_.compositor.scene().layers())
            activity.layers.push_back({layer->window, layer->process, layer->frames,
                                       layer->role != LayerRole::window,
                                       layer->buffer && !layer->rect.empty(),
                                       layer->applied_commits != layer->commits, layer->queue});
        answer.send_data(pack(activity));
    });
}

void WindowsObject::ask_queues(wl_array *windows)
{
    if (windows->size > most_windows_asked * sizeof(uint32_t))
        throw Error("too many windows are asked at once");
    const auto *first = static_cast<const uint32_t *>(windows->data);
    link_.desktop.notify(notice::AskQueues{{first, first + windows->size / sizeof(uint32_t)}});
}

void WindowsObject::sync(uint32_t reply)
{
    link_.desktop.when_handled([answer = Reply{resource_, reply}, &compositor = link_.compositor] {
        compositor.when_shown([answer] { answer.done(); });
    });
}

void WindowsObject::catch_up(uint32_t reply, uint32_t milliseconds)
{
    const Reply answer{resource_, reply};
    // A program whose frames are slower than a held key's repeats never catches up.
    if (link_.keyboard.repeats())
        return answer.done();
    link_.desktop.catch_up(milliseconds, [answer](const std::vector<uint32_t> &silent) {
        answer.answer([&] {
            if (!silent.empty())
                answer.send_array(silent);
        });
    });
}

void WindowsObject::act(uint32_t reply, uint32_t window, uint32_t action, int32_t x, int32_t y, int32_t width,
                        int32_t height)
{
    link_.desktop.send(event::Act{window, WindowAction{action}, {x, y, width, height}});
    link_.desktop.when_handled([answer = Reply{resource_, reply}] { answer.done(); });
}

void WindowsObject::screenshot(uint32_t reply, uint32_t window, uint32_t with_cursor)
{
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        const Rect rect = link_.compositor.scene().rect_of(window);
        if (rect.empty())
            throw Error("the window has gone, or has not come to the screen yet");
        answer.answer_with_image(rect.size(), [&](const auto &image, const Callback &done) {
            link_.compositor.paint_window(image, window, with_cursor, done);
        });
    });
}

} // namespace winekms
