// SPDX-License-Identifier: LGPL-2.1-or-later

#include "clipboard/clip_data.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {

void check_clipboard_limit(size_t size)
{
    if (size > limits::clipboard_bytes)
        throw InputError("the contents are past the clipboard's limit of 64 MiB");
}

ClipData::ClipData() : file_(memfd_create("winekms-clipboard", MFD_CLOEXEC | MFD_ALLOW_SEALING))
{
    if (!file_ || fcntl(file_.get(), F_ADD_SEALS, F_SEAL_SHRINK) != 0)
        throw_errno("cannot make shared memory");
}

std::shared_ptr<const ClipData> ClipData::adopt(Fd file, size_t size)
{
    check_clipboard_limit(size);
    struct stat about {};
    const int seals = fcntl(file.get(), F_GET_SEALS);
    if (seals < 0 || !(seals & F_SEAL_SHRINK) || fstat(file.get(), &about) != 0 ||
        std::cmp_less(about.st_size, size))
        throw InputError("the contents are not in a memfd that has them all and cannot shrink");
    return std::shared_ptr<const ClipData>{new ClipData{std::move(file), size}};
}

std::shared_ptr<const ClipData> ClipData::of(std::string_view bytes)
{
    const auto data = std::make_shared<ClipData>();
    data->append(bytes);
    return data;
}

void ClipData::append(std::string_view bytes)
{
    check_clipboard_limit(size_ + bytes.size());
    if (!bytes.empty() && !std::cmp_equal(write(file_.get(), bytes.data(), bytes.size()), bytes.size()))
        throw_errno("cannot fill shared memory");
    size_ += bytes.size();
}

} // namespace winekms
