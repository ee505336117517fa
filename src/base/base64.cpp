#include "base/base64.hpp"

namespace winekms {

std::string to_base64(const std::vector<uint8_t> &bytes)
{
    std::string text;
    for (size_t at = 0; at < bytes.size(); at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < bytes.size() ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            text += at + i <= bytes.size() ? base64_alphabet[group >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

std::optional<std::vector<uint8_t>> from_base64(std::string_view text)
{
    std::vector<uint8_t> bytes;
    uint32_t pending = 0;
    int bits = 0;
    for (const char c : text) {
        if (std::string_view{"= \t\r\n"}.find(c) != std::string_view::npos)
            continue;
        const size_t value = base64_alphabet.find(c);
        if (value == std::string_view::npos)
            return std::nullopt;
        pending = pending << 6 | value;
        if ((bits += 6) >= 8)
            bytes.push_back(pending >> (bits -= 8));
    }
    return bytes;
}

} // namespace winekms
