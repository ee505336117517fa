// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/file.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"

#include <array>
#include <fcntl.h>
#include <unistd.h>

namespace winekms {

std::string read_file(const std::filesystem::path &path, size_t limit)
{
    const Fd fd{open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)};
    if (!fd)
        throw InputError(std::strerror(errno));

    std::string contents;
    std::array<char, 16384> chunk;
    while (const ssize_t count = read(fd.get(), chunk.data(), chunk.size())) {
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            throw InputError(std::strerror(errno));
        contents.append(chunk.data(), count);
        if (contents.size() > limit)
            throw InputError("larger than the limit of " + std::to_string(limit >> 20) + " MiB");
    }
    return contents;
}

std::optional<std::string> try_read_file(const std::filesystem::path &path, size_t limit)
{
    try {
        return read_file(path, limit);
    } catch (const InputError &) {
        return std::nullopt;
    }
}

std::string environment(const char *name, const std::string &fallback)
{
    const char *value = std::getenv(name);
    return value && *value ? value : fallback;
}

} // namespace winekms
