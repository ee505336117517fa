// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The clipboard's text and files, between Windows' formats and everyone else's.

#include <string>
#include <vector>

namespace winekms {

/// From CF_UNICODETEXT.
std::string text_from_windows(std::string_view bytes);
std::string text_for_windows(std::string_view text);

std::string from_latin1(std::string_view text);
/// Characters outside Latin-1 become '?'.
std::string to_latin1(std::string_view text);

/// For absolute paths.
std::string uri_list(const std::vector<std::string> &paths);
/// Only this machine's files count.
std::vector<std::string> paths_in_uri_list(std::string_view list);

/// CF_HDROP.
std::string file_drop(const std::vector<std::u16string> &paths);
/// `widen` is for names in the ANSI code page.
std::vector<std::u16string> paths_in_file_drop(std::string_view bytes,
                                               std::u16string (*widen)(std::string_view));

} // namespace winekms
