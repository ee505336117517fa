// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/shell_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "server/requests/layer_object.hpp"
#include "server/wayland/surface.hpp"
#include "server/wire/arguments.hpp"

namespace winekms {
namespace {

constexpr size_t most_windows = size_t{1} << 16;

} // namespace

const struct winekms_shell_interface ShellObject::requests {
    .join = handler<&ShellObject::join>, .create_layer = handler<&ShellObject::create_layer>,
    .stack_part = handler<&ShellObject::stack_part>, .stack = handler<&ShellObject::stack>,
    .windows_lost = handler<&ShellObject::windows_lost>, .text_field = handler<&ShellObject::text_field>,
    .report_thread = handler<&ShellObject::report_thread>, .remind = handler<&ShellObject::remind>,
};

void ShellObject::join(uint32_t process)
{
    client().windows_process = process;
    link_.health.joined(client().id, process_of(resource_));
}

void ShellObject::create_layer(uint32_t id, wl_resource *surface, uint32_t window, uint32_t role)
{
    std::shared_ptr<Layer> layer = object_of<Surface>(surface).claim_layer();
    layer->window = window;
    layer->role = LayerRole{std::min(role, static_cast<uint32_t>(LayerRole::label))};
    client().had_windows = true;
    make_child<LayerObject>(resource_, id, link_.scene, link_.status, std::move(layer));
}

void ShellObject::stack_part(wl_array *windows)
{
    const auto *first = static_cast<const uint32_t *>(windows->data);
    stacking_.insert(stacking_.end(), first, first + windows->size / sizeof(uint32_t));
    if (stacking_.size() > most_windows)
        throw Error("the stack has more windows than Wine has handles");
}

void ShellObject::stack(uint32_t desktop, uint32_t stamp_hi, uint32_t stamp_lo)
{
    link_.health.uses_desktop(client().id, desktop);
    link_.desktops.set_order(desktop, std::exchange(stacking_, {}), stamp_of(stamp_hi, stamp_lo));
}

void ShellObject::windows_lost(uint32_t window)
{
    link_.text_entry.window_lost(window);
    link_.desktop.send(event::ClientLeft{0, window});
}

void ShellObject::text_field(wl_array *field)
{
    if (field->size != sizeof(TextField))
        throw Error("a text field's report has the wrong size");
    TextField told = *static_cast<const TextField *>(field->data);
    constexpr Rect reach{-limits::coordinate, -limits::coordinate, 2 * limits::coordinate,
                         2 * limits::coordinate};
    for (Rect *rect : {&told.area, &told.caret})
        *rect = Rect::at(reach.nearest(rect->origin()), {std::clamp(rect->width, 0, reach.width),
                                                         std::clamp(rect->height, 0, reach.height)});
    link_.text_entry.set_field(told, client().id);
}

void ShellObject::report_thread(uint32_t thread, uint32_t kind, uint32_t question, uint32_t backlog)
{
    link_.desktop.send_news({thread, ThreadReport::Kind{kind}, question, Backlog{backlog}});
}

void ShellObject::remind(uint32_t window, uint32_t message, uint32_t milliseconds)
{
    link_.reminders.add({window, message}, std::chrono::milliseconds{milliseconds});
}

} // namespace winekms
