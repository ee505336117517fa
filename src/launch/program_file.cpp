// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/program_file.hpp"

#include "base/text.hpp"

#include <array>
#include <cstring>
#include <fmt/format.h>
#include <fstream>

namespace winekms {
namespace {

constexpr uint32_t machine_i386 = 0x14c;

class ProgramFile {
public:
    explicit ProgramFile(const std::filesystem::path &path) : file_(path, std::ios::binary) {}

    bool is_open() const { return file_.is_open(); }

    std::string bytes_at(uint64_t offset, size_t count)
    {
        std::string bytes(count, '\0');
        file_.clear();
        file_.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), std::ssize(bytes));
        bytes.resize(file_.gcount());
        return bytes;
    }

    /// 0 past the end.
    uint32_t number_at(uint64_t offset, size_t size = 4)
    {
        uint32_t value = 0;
        const std::string bytes = bytes_at(offset, size);
        std::memcpy(&value, bytes.data(), bytes.size());
        return value;
    }

    /// The offset of the PE header, which DOS and 16-bit programs lack.
    std::optional<uint64_t> header()
    {
        const uint64_t offset = number_at(0x3c);
        return bytes_at(0, 2) == "MZ" && number_at(offset) == 0x4550 ? std::optional{offset} : std::nullopt;
    }

    uint32_t machine(uint64_t header) { return number_at(header + 4, 2); }

    /// Where the last section that the file claims to hold begins.
    uint64_t last_section(uint64_t header)
    {
        const uint64_t table = header + 24 + number_at(header + 20, 2);
        uint64_t last = table;
        for (uint32_t i = 0, count = number_at(header + 6, 2); i < count; i++) {
            if (number_at(table + 40 * i + 16))
                last = std::max<uint64_t>(last, number_at(table + 40 * i + 20));
        }
        return last;
    }

private:
    std::ifstream file_;
};

std::string kind_of(const std::string &start)
{
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signatures{{
        {"PK", "a ZIP archive; unpack it"},
        {"7z\xbc\xaf", "a 7-Zip archive; unpack it"},
        {"Rar!", "a RAR archive; unpack it"},
        {"\x1f\x8b", "compressed with gzip; unpack it"},
        {"MSCF", "a cabinet archive; unpack it"},
        {"\xd0\xcf\x11\xe0", "an installer package; run it with msiexec /i"},
        {"version https://git-lfs", "a Git LFS pointer; run `git lfs pull`"},
    }};
    for (const auto &[signature, kind] : signatures) {
        if (start.starts_with(signature))
            return std::string{kind};
    }
    if (trim(decode_text(start)).starts_with('<'))
        return "a web page (HTML); download the program again";
    return start.empty() ? "empty" : "something else, since it does not begin with MZ";
}

} // namespace

bool is_32_bit_program(const std::filesystem::path &path)
{
    if (std::error_code ignored; !is_regular_file(path, ignored))
        return false;
    constexpr uint64_t clr_directory = 24 + 96 + 14 * 8;
    ProgramFile file{path};
    const auto header = file.header();
    // A .NET program for any processor is marked i386 too.
    return header && file.machine(*header) == machine_i386 && file.number_at(*header + clr_directory) == 0;
}

std::optional<std::string> why_no_program(const std::filesystem::path &path)
{
    std::error_code ignored;
    const std::string extension = lower_case(path.extension().string());
    if ((extension != ".exe" && extension != ".scr") || !is_regular_file(path, ignored))
        return std::nullopt;
    ProgramFile file{path};
    if (!file.is_open())
        return std::strerror(errno);
    // Wine starts Linux programs too.
    const std::string start = file.bytes_at(0, 512);
    if (!start.starts_with("MZ") && !start.starts_with("\177ELF") && !start.starts_with("#!"))
        return "not a Windows program: it is " + kind_of(start);
    const auto header = file.header();
    if (!header)
        return std::nullopt;
    if (const uint64_t size = file_size(path, ignored); file.last_section(*header) >= size)
        return fmt::format("the program is cut off after {} bytes; copy or download it again", size);
    if (const uint32_t machine = file.machine(*header); machine == 0xaa64 || machine == 0x1c4)
        return "it is a program for Windows on Arm; get the one for x64 or x86";
    return std::nullopt;
}

} // namespace winekms
