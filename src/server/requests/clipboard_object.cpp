// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/clipboard_object.hpp"

#include "base/error.hpp"
#include "server/wine/wine_clipboard.hpp"

namespace winekms {

const struct winekms_clipboard_interface ClipboardObject::requests {
    .list = handler<&ClipboardObject::list>, .get = handler<&ClipboardObject::get>,
    .set = handler<&ClipboardObject::set>,
    .get_wine_clipboard = handler<&ClipboardObject::get_wine_clipboard>,
};

ClipForm checked_form(uint32_t form)
{
    if (form >= clip_form_names.size())
        throw InputError("the clipboard knows no such form");
    return ClipForm{form};
}

void answer_with_contents(const Reply &reply, Clipboard &clipboard, uint32_t form)
{
    reply.attempt([&] {
        clipboard.fetch(checked_form(form), [reply](const Clipboard::Result &result) {
            reply.answer([&] {
                if (!result.data)
                    throw Error(result.failure);
                reply.send_data(result.data->file(), result.data->size());
            });
        });
    });
}

void ClipboardObject::list(uint32_t reply)
{
    link_.clipboard.settle([answer = Reply{resource_, reply}, &clipboard = link_.clipboard] {
        answer.answer([&] { answer.send_array(std::vector{clipboard.forms()}); });
    });
}

void ClipboardObject::get(uint32_t reply, uint32_t form)
{
    link_.clipboard.settle([answer = Reply{resource_, reply}, &clipboard = link_.clipboard, form] {
        answer_with_contents(answer, clipboard, form);
    });
}

void ClipboardObject::set(uint32_t reply, uint32_t form, int32_t contents, uint32_t size)
{
    Fd file{contents};
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        const auto data = size ? ClipData::adopt(std::move(file), size) : nullptr;
        link_.clipboard.settle([answer, data, form = checked_form(form), &clipboard = link_.clipboard] {
            clipboard.set(form, data);
            clipboard.settle([answer] { answer.done(); });
        });
    });
}

void ClipboardObject::get_wine_clipboard(uint32_t id, uint32_t window, uint32_t message)
{
    make_child<WineClipboard>(resource_, id, link_.clipboard, link_.status,
                              [&desktop = link_.desktop, window, message] {
                                  desktop.notify(notice::Post{window, message});
                              });
}

} // namespace winekms
