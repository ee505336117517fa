// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

struct EdidFile {
    /// At least one, in the file's order. Each has a sound base block.
    std::vector<Bytes> edids;
    /// What is damaged, missing or left out, each with its line where the file is text.
    std::vector<std::string> warnings;
};

/// The EDIDs in a file: binary, or anywhere in a text as hex, decimal or base64, with or without offsets,
/// labels and a log's prefixes. Throws an InputError where none can be used.
EdidFile decode_edid_file(std::string_view contents);

} // namespace winekms
