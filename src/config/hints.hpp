// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <vector>

namespace winekms {

// What the writer of a wrong config most likely meant.

/// The config's key for what other tools, or plain English, call `word`; else that word itself.
std::string_view usual_key(std::string_view word);

/// "did you mean ...?", or else all the `known` words.
std::string suggestion(std::string_view word, const std::vector<std::string_view> &known);

/// What to add to the parser's message about a line that is not TOML; empty where there is nothing to say.
std::string_view syntax_hint(std::string_view line);

} // namespace winekms
