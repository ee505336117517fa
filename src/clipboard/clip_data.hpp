// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"

#include <memory>

namespace winekms {

/// One form of the clipboard's contents, in a memfd, so that it passes between processes without a copy. Each
/// call throws an InputError if the data exceeds the clipboard's limit.
class ClipData {
public:
    ClipData();
    /// Takes over a file that a client has sent.
    static std::shared_ptr<const ClipData> adopt(Fd file, size_t size);
    static std::shared_ptr<const ClipData> of(std::string_view bytes);

    void append(std::string_view bytes);

    const Fd &file() const { return file_; }
    size_t size() const { return size_; }
    Mapping map() const { return Mapping::of(file_.get(), size_, Mapping::Access::read); }

private:
    ClipData(Fd file, size_t size) : file_(std::move(file)), size_(size) {}

    Fd file_;
    size_t size_ = 0;
};

void check_clipboard_limit(size_t size);

} // namespace winekms
