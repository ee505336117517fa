#include "server/clipboard_object.hpp"

#include "base/error.hpp"

namespace winekms {

const struct winekms_clipboard_interface ClipboardObject::requests {
    .list = handler<&ClipboardObject::list>, .get = handler<&ClipboardObject::get>,
    .set = handler<&ClipboardObject::set>,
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
    clipboard_.settle([answer = Reply{resource_, reply}, &clipboard = clipboard_] {
        answer.answer([&] { answer.send_array(std::vector{clipboard.forms()}); });
    });
}

void ClipboardObject::get(uint32_t reply, uint32_t form)
{
    clipboard_.settle([answer = Reply{resource_, reply}, &clipboard = clipboard_, form] {
        answer_with_contents(answer, clipboard, form);
    });
}

void ClipboardObject::set(uint32_t reply, uint32_t form, int32_t contents, uint32_t size)
{
    Fd file{contents};
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        const auto data = size ? ClipData::adopt(std::move(file), size) : nullptr;
        clipboard_.settle([answer, data, form = checked_form(form), &clipboard = clipboard_] {
            clipboard.set(form, data);
            clipboard.settle([answer] { answer.done(); });
        });
    });
}

} // namespace winekms
