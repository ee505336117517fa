#include "input/keyboard_layout.hpp"

namespace winekms {
namespace {

// What each entry point returns to leave the question to win32u's own US tables.
constexpr INT to_unicode_default = -2;
constexpr UINT map_default = ~0U;
constexpr SHORT key_scan_default = -256;
constexpr INT key_name_default = -1;

std::shared_ptr<const KeyTable> key_table()
{
    return process().key_table.get(server().status().key_table_serial, [] {
        return std::make_shared<KeyTable>(
            unpack_key_table(server().call(winekms_server_get_key_table).data.view()));
    });
}

INT copy_out(std::u16string_view text, WCHAR *buffer, int size)
{
    const int length = std::clamp(size, 0, static_cast<int>(text.size()));
    std::copy_n(text.begin(), length, buffer);
    if (length < size)
        buffer[length] = 0;
    return length;
}

INT to_unicode(UINT vkey, UINT scan, const BYTE *state, WCHAR *buffer, int size, UINT flags, HKL /*layout*/)
{
    constexpr UINT key_is_up = 0x8000;
    constexpr UINT keep_state = 4;
    static thread_local char32_t waiting_accent = 0;
    return or_else(to_unicode_default, [&] {
        if (scan & key_is_up || vkey > 0xff || !state || !buffer)
            return buffer ? copy_out({}, buffer, size) : 0;
        char32_t accent = waiting_accent;
        const KeyTable::Typed typed =
            key_table()->type(vkey, std::span<const uint8_t, 256>{state, 256}, accent);
        if (!(flags & keep_state))
            waiting_accent = accent;
        const INT length = copy_out(typed.text, buffer, size);
        return typed.dead ? -1 : length;
    });
}

INT key_name(LONG lparam, WCHAR *buffer, INT size)
{
    return or_else(key_name_default, [&] {
        const auto legend = size > 1 ? key_table()->legend(lparam >> 16 & 0x1ff) : std::nullopt;
        return legend ? copy_out({&*legend, 1}, buffer, size) : key_name_default;
    });
}

} // namespace

void inherit_locks()
{
    static thread_local bool is_done = false;
    const Status &status = server().status();
    std::array<BYTE, 256> state{};
    if (std::exchange(is_done, true) || !(status.caps_lock || status.num_lock) ||
        !NtUserGetKeyboardState(state.data()))
        return;
    state[VK_CAPITAL] |= status.caps_lock;
    state[VK_NUMLOCK] |= status.num_lock;
    NtUserSetKeyboardState(state.data());
}

void add_keyboard_entries(user_driver_funcs &funcs)
{
    funcs.pToUnicodeEx = to_unicode;
    funcs.pGetKeyNameText = key_name;
    funcs.pMapVirtualKeyEx = [](UINT code, UINT type, HKL) {
        return or_else(map_default, [&] { return key_table()->map(code, type); });
    };
    funcs.pVkKeyScanEx = [](WCHAR character, HKL) {
        return or_else(key_scan_default, [&] { return key_table()->key_for(character); });
    };
}

} // namespace winekms
