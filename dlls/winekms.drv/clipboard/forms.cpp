// SPDX-License-Identifier: LGPL-2.1-or-later

#include "clipboard/forms.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "driver_policy/clip_formats.hpp"
#include "driver_policy/dib.hpp"

#include <filesystem>

namespace winekms {
namespace {

/// By ClipForm. wineserver makes the other formats of text and of bitmaps from these.
std::array<UINT, 4> windows_formats()
{
    static const UINT png = clipboard_format(u"PNG");
    return {CF_UNICODETEXT, CF_HDROP, png, CF_DIB};
}

/// Without this format, a file manager would treat pasted files as cut, not copied.
UINT drop_effect_format()
{
    return clipboard_format(u"Preferred DropEffect");
}

std::string read_format(UINT format)
{
    std::string bytes(1, '\0'); // the first call renders the data, and gives its size
    for (;;) {
        get_clipboard_params request{.data = bytes.data(), .size = bytes.size(), .data_only = TRUE};
        if (NtUserGetClipboardData(format, &request)) {
            bytes.resize(request.size);
            return bytes;
        }
        if (request.data_size == 0)
            throw Error("the Windows program that owns the clipboard does not hand it over");
        if (request.data_size > 2 * limits::clipboard_bytes + sizeof(WCHAR)) // text shrinks to half
            throw Error("the contents are past the clipboard's limit of 64 MiB");
        bytes.resize(request.data_size);
    }
}

void set_format(UINT format, std::string bytes)
{
    set_clipboard_params request{.data = bytes.empty() ? nullptr : bytes.data(), .size = bytes.size()};
    NtUserSetClipboardData(format, nullptr, &request);
}

std::u16string from_ansi(std::string_view text)
{
    auto *code_page = static_cast<USHORT *>(NtCurrentTeb()->Peb->AnsiCodePageData);
    if (!code_page)
        return to_utf16(text);
    CPTABLEINFO table{};
    RtlInitCodePageTable(code_page, &table);
    std::u16string wide(text.size(), u'\0');
    DWORD bytes = 0;
    RtlCustomCPToUnicodeN(&table, wide.data(), wide.size() * sizeof(WCHAR), &bytes, text.data(), text.size());
    return wide.substr(0, bytes / sizeof(WCHAR));
}

std::string files_from_windows(std::string_view drop)
{
    std::vector<std::string> paths;
    for (std::u16string &name : paths_in_file_drop(drop, from_ansi)) {
        std::ranges::replace(name, u'/', u'\\');
        // Wine's answer leads through the prefix's links to its drives.
        const std::filesystem::path path = unix_path_of(name);
        std::error_code error;
        const std::filesystem::path folder = canonical(path.parent_path(), error);
        if (!path.empty() && !error)
            paths.push_back(folder / path.filename());
    }
    if (paths.empty())
        throw Error("none of the files on the clipboard exists");
    return uri_list(paths);
}

std::string files_for_windows(std::string_view list)
{
    std::vector<std::u16string> names;
    for (const std::string &path : paths_in_uri_list(list))
        names.push_back(windows_path_of(path));
    std::erase(names, u"");
    return file_drop(names);
}

} // namespace

ClipForms forms_on_clipboard()
{
    ClipForms forms;
    for (uint32_t form = 0; form < clip_form_names.size(); form++) {
        if (NtUserIsClipboardFormatAvailable(windows_formats()[form]))
            forms.add(ClipForm{form});
    }
    return forms;
}

std::string read_form(ClipForm form)
{
    std::string bytes = read_format(windows_formats().at(static_cast<size_t>(form)));
    bytes = form == ClipForm::text    ? text_from_windows(bytes)
            : form == ClipForm::files ? files_from_windows(bytes)
            : form == ClipForm::bmp   ? bmp_of_dib(bytes)
                                      : std::move(bytes);
    if (bytes.size() > limits::clipboard_bytes)
        throw Error("the contents are past the clipboard's limit of 64 MiB");
    return bytes;
}

void promise_forms(ClipForms forms)
{
    NtUserEmptyClipboard();
    for (uint32_t form = 0; form < clip_form_names.size(); form++) {
        if (forms.has(ClipForm{form}))
            set_format(windows_formats()[form], {});
    }
    if (forms.has(ClipForm::files))
        set_format(drop_effect_format(), {"\1\0\0", sizeof(DWORD)}); // DROPEFFECT_COPY
}

void render_format(UINT format, const std::function<Answer(ClipForm)> &fetch)
{
    const auto formats = windows_formats();
    if (!contains(formats, format))
        return;
    const ClipForm form{static_cast<uint32_t>(std::ranges::find(formats, format) - formats.begin())};
    const Answer answer = fetch(form);
    const std::string_view bytes = answer.data.view();
    set_format(format, form == ClipForm::text    ? text_for_windows(bytes)
                       : form == ClipForm::files ? files_for_windows(bytes)
                       : form == ClipForm::bmp   ? dib_in_bmp(bytes)
                                                 : std::string{bytes});
}

} // namespace winekms
