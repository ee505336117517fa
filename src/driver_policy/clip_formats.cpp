// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/clip_formats.hpp"

#include "base/text.hpp"

#include <array>
#include <cstring>
#include <unistd.h>

namespace winekms {
namespace {

/// DROPFILES.
struct DropHeader {
    uint32_t names_at = sizeof(DropHeader);
    std::array<uint32_t, 3> place{};
    uint32_t is_wide = 1;
};

std::u16string wide_in(std::string_view bytes)
{
    std::u16string text(bytes.size() / sizeof(char16_t), u'\0');
    std::copy_n(bytes.data(), text.size() * sizeof(char16_t), reinterpret_cast<char *>(text.data()));
    return text;
}

/// With a null at the end.
std::string bytes_of(const std::u16string &text)
{
    return {reinterpret_cast<const char *>(text.c_str()), (text.size() + 1) * sizeof(char16_t)};
}

bool is_this_host(std::string_view host)
{
    std::array<char, 256> own{};
    gethostname(own.data(), own.size() - 1);
    return host.empty() || equal_ignoring_case(host, "localhost") || equal_ignoring_case(host, own.data());
}

std::string percent_decoded(std::string_view text)
{
    std::string plain;
    for (size_t i = 0; i < text.size(); i++) {
        const auto byte = text[i] == '%' && i + 2 < text.size()
                              ? to_number<uint8_t>(text.substr(i + 1, 2), 16)
                              : std::nullopt;
        plain += byte ? static_cast<char>(*byte) : text[i];
        i += byte ? 2 : 0;
    }
    return plain;
}

} // namespace

std::string text_from_windows(std::string_view bytes)
{
    return replace_all(to_utf8(std::u16string_view{wide_in(bytes).c_str()}), "\r\n", "\n");
}

std::string text_for_windows(std::string_view text)
{
    return bytes_of(to_utf16(replace_all(replace_all(text, "\r\n", "\n"), "\n", "\r\n")));
}

std::string from_latin1(std::string_view text)
{
    const auto *first = reinterpret_cast<const unsigned char *>(text.data());
    return to_utf8(std::u32string{first, first + text.size()});
}

std::string to_latin1(std::string_view text)
{
    std::string narrow;
    for (const char32_t character : to_utf32(text))
        narrow += character < 0x100 ? static_cast<char>(character) : '?';
    return narrow;
}

std::string uri_list(const std::vector<std::string> &paths)
{
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string list;
    for (const std::string &path : paths) {
        list += "file://";
        for (const char each : path) {
            const auto byte = static_cast<unsigned char>(each);
            if ((byte < 0x80 && std::isalnum(byte)) ||
                std::string_view{"/-._~"}.find(each) != std::string_view::npos)
                list += each;
            else
                list += {'%', digits[byte >> 4], digits[byte & 15]};
        }
        list += "\r\n";
    }
    return list;
}

std::vector<std::string> paths_in_uri_list(std::string_view list)
{
    constexpr std::string_view scheme = "file:";
    std::vector<std::string> paths;
    for (std::string_view uri : split(list, {"\r\n\0", 3})) {
        if (!equal_ignoring_case(uri.substr(0, scheme.size()), scheme))
            continue;
        uri.remove_prefix(scheme.size());
        const size_t path_at = uri.starts_with("//") ? uri.find('/', 2) : 0;
        if (path_at == std::string_view::npos || (path_at > 0 && !is_this_host(uri.substr(2, path_at - 2))))
            continue;
        if (std::string path = percent_decoded(uri.substr(path_at));
            path.starts_with('/') && path.find('\0') == std::string::npos)
            paths.push_back(std::move(path));
    }
    return paths;
}

std::string file_drop(const std::vector<std::u16string> &paths)
{
    const DropHeader header;
    std::string bytes{reinterpret_cast<const char *>(&header), sizeof(header)};
    for (const std::u16string &path : paths)
        bytes += bytes_of(path);
    return bytes + bytes_of({});
}

std::vector<std::u16string> paths_in_file_drop(std::string_view bytes,
                                               std::u16string (*widen)(std::string_view))
{
    DropHeader header;
    if (bytes.size() < sizeof(header))
        return {};
    std::memcpy(&header, bytes.data(), sizeof(header));
    bytes.remove_prefix(std::min<size_t>(header.names_at, bytes.size()));
    const std::u16string names = header.is_wide ? wide_in(bytes) : widen(bytes);
    std::vector<std::u16string> paths;
    for (size_t at = 0; at < names.size() && names[at]; at += paths.back().size() + 1)
        paths.emplace_back(&names[at]);
    return paths;
}

} // namespace winekms
