// SPDX-License-Identifier: LGPL-2.1-or-later

// The `clipboard` command.

#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/png.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "driver_policy/clip_formats.hpp"
#include "driver_policy/dib.hpp"
#include "protocol/clip_form.hpp"

#include <fmt/ranges.h>

namespace winekms {
namespace {

std::string read_contents(const std::string &file)
{
    return located(file, [&] { return read_file(file, limits::clipboard_bytes); });
}

std::string list_of_files(const Arguments &names)
{
    std::vector<std::string> paths;
    for (const std::string &name : names) {
        if (std::error_code error; !std::filesystem::exists(name, error))
            throw InputError(name + ": no such file");
        paths.push_back(std::filesystem::absolute(name).lexically_normal());
    }
    if (paths.empty())
        throw InputError("clipboard set --type files needs their names");
    return uri_list(paths);
}

/// A broken picture is refused here, where the user hears of it, and not when a program pastes it.
std::string contents_for(ClipForm form, const Arguments &operands)
{
    if (form == ClipForm::files)
        return list_of_files(operands);
    if (form == ClipForm::text)
        return operands.empty() ? decode_text(read_contents("/dev/stdin"))
                                : fmt::format("{}", fmt::join(operands, " "));
    if (operands.size() > 1)
        throw InputError("the clipboard holds one picture");
    const std::string file = operands.empty() ? "/dev/stdin" : operands[0];
    std::string bytes = read_contents(file);
    std::vector<uint32_t> pixels;
    located(file, [&] {
        if (form == ClipForm::bmp)
            return void(dib_in_bmp(bytes));
        decode_png(bytes, [&](Size size) {
            check_picture_limit(size.width, size.height);
            pixels.resize(size.area());
            return pixels.data();
        });
    });
    return bytes;
}

} // namespace

void use_clipboard(const ClipboardOptions &options)
{
    const auto number =
        static_cast<uint32_t>(std::ranges::find(clip_form_names, options.type) - clip_form_names.begin());
    if (options.verb != "set" && !options.operands.empty())
        throw InputError(fmt::format("clipboard {} takes no further words", options.verb));
    if (options.verb == "types") {
        const auto forms = require_server_in_turn()->call(winekms_clipboard_list).array<ClipForms>().at(0);
        for (uint32_t each = 0; each < clip_form_names.size(); each++)
            print(forms.has(ClipForm{each}) ? fmt::format("{}\n", clip_form_names[each]) : "");
    } else if (options.verb == "get" && ClipForm{number} == ClipForm::files) {
        for (const std::string &path :
             paths_in_uri_list(require_server_in_turn()->call(winekms_clipboard_get, number).data.view()))
            print(path + '\n');
    } else if (options.verb == "get") {
        print(require_server_in_turn()->call(winekms_clipboard_get, number).data.view());
    } else {
        const std::string contents =
            options.verb == "set" ? contents_for(ClipForm{number}, options.operands) : "";
        require_server_in_turn()->call(winekms_clipboard_set, number, sealed_file(contents).get(),
                                       static_cast<uint32_t>(contents.size()));
    }
}

} // namespace winekms
