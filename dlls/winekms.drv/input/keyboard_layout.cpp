// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/keyboard_layout.hpp"

namespace winekms {
namespace {

// What each entry point returns to leave the question to win32u's own US tables.
constexpr INT to_unicode_default = -2;
constexpr UINT map_default = ~0U;
constexpr SHORT key_scan_default = -256;
constexpr INT key_name_default = -1;

Answer fetch_table(uint16_t layout)
{
    return server().call(winekms_seat_get_key_table, layout);
}

std::shared_ptr<const KeyTable> key_table()
{
    return process().key_table.get(server().status().key_table_serial, [] {
        return std::make_shared<KeyTable>(unpack_key_table(fetch_table(0).data.view()));
    });
}

// An HKL's low word is a language, which Wine takes to be the locale's. Its high word is the layout.

/// Set once this thread's HKL names the keyboard's layout. Until then the HKL names the locale's layout,
/// whatever the keyboard is.
thread_local bool knows_layout = false;

/// Returns 0 for an input method's HKL, which types with the keyboard's own layout.
uint16_t layout_of(HKL handle)
{
    const auto value = static_cast<uint32_t>(HandleToULong(handle));
    const uint16_t layout = HIWORD(value) ? HIWORD(value) : LOWORD(value);
    return layout >> 12 == 0xe ? 0 : layout;
}

/// The keyboard's table, unless the program asks about a layout other than its current one.
std::shared_ptr<const KeyTable> table_for(HKL handle)
{
    const uint16_t layout = layout_of(handle);
    auto in_use = key_table();
    if (!layout || layout == in_use->layout || handle == NtUserGetKeyboardLayout(0))
        return in_use;
    auto table = process().other_key_tables.get(layout);
    try {
        table = table ? table : std::make_shared<KeyTable>(unpack_key_table(fetch_table(layout).data.view()));
    } catch (const InputError &refusal) {
        TRACE("%s\n", refusal.what());
        table = in_use;
    }
    process().other_key_tables.set(layout, table);
    return table;
}

/// Wine 10 sends WM_INPUTLANGCHANGE itself. The driver posts it, because win32u has yet to adopt the new
/// layout.
void tell_of_layout(HKL handle)
{
    if (HWND focus = wine_announces_layouts ? nullptr : thread_windows(this_thread_id()).hwndFocus)
        NtUserPostMessage(focus, WM_INPUTLANGCHANGE, DEFAULT_CHARSET, reinterpret_cast<LPARAM>(handle));
}

BOOL activate_layout(HKL handle, UINT /*flags*/)
{
    return or_else<BOOL>(FALSE, [&] {
        const bool is_same = handle == NtUserGetKeyboardLayout(0);
        const uint16_t layout = layout_of(handle);
        if (is_same && !knows_layout)
            return TRUE; // the program is restoring the layout that it found
        try {
            if (layout != key_table()->layout)
                server().call(winekms_seat_use_layout, layout);
        } catch (const InputError &refusal) {
            TRACE("%s\n", refusal.what());
            return fail_with(ERROR_CALL_NOT_IMPLEMENTED);
        }
        if (!is_same)
            tell_of_layout(handle);
        return TRUE;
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

/// A program that handles VK_PACKET itself passes what it believes is the scan code, which is at most a part
/// of the character. For characters that winekms types, the message's extra info has the whole character.
char16_t packet_character(UINT scan)
{
    const UINT64 extra = message_extra();
    return static_cast<char16_t>((extra & ~UINT64{0xffff}) == typed_character_mark ? extra : scan);
}

INT to_unicode(UINT vkey, UINT scan, const BYTE *state, WCHAR *buffer, int size, UINT flags, HKL layout)
{
    constexpr UINT key_is_up = 0x8000;
    constexpr UINT keep_state = 4;
    static thread_local char32_t waiting_accent = 0;
    return or_else(to_unicode_default, [&] {
        if (vkey == VK_PACKET && buffer) {
            const char16_t unit = packet_character(scan);
            return copy_out({&unit, unit ? 1U : 0U}, buffer, size);
        }
        if (scan & key_is_up || vkey > 0xff || !state || !buffer)
            return buffer ? copy_out({}, buffer, size) : 0;
        char32_t accent = waiting_accent;
        const KeyTable::Typed typed =
            table_for(layout)->type(vkey, std::span<const uint8_t, 256>{state, 256}, accent);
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

void follow_layout()
{
    HKL own = NtUserGetKeyboardLayout(0);
    const uint16_t layout = key_table()->layout;
    knows_layout = layout && layout_of(own);
    if (knows_layout && layout != layout_of(own))
        NtUserActivateKeyboardLayout(LongToHandle(MAKELONG(LOWORD(HandleToULong(own)), layout)), 0);
}

void announce_layout()
{
    if (HWND foreground = NtUserGetForegroundWindow())
        NtUserPostMessage(foreground, layout_message, 0, 0);
}

void join_keyboard()
{
    static thread_local bool is_done = false;
    if (std::exchange(is_done, true))
        return;
    follow_layout();
    // wineserver starts a thread's key state with every lock off, whatever the keyboard shows.
    const Status &status = server().status();
    std::array<BYTE, 256> state{};
    if (!(status.caps_lock || status.num_lock) || !NtUserGetKeyboardState(state.data()))
        return;
    state[VK_CAPITAL] |= status.caps_lock;
    state[VK_NUMLOCK] |= status.num_lock;
    NtUserSetKeyboardState(state.data());
}

void add_keyboard_entries(user_driver_funcs &funcs)
{
    funcs.pActivateKeyboardLayout = activate_layout;
    funcs.pToUnicodeEx = to_unicode;
    funcs.pGetKeyNameText = key_name;
    funcs.pMapVirtualKeyEx = [](UINT code, UINT type, HKL layout) {
        return or_else(map_default, [&] { return table_for(layout)->map(code, type); });
    };
    funcs.pVkKeyScanEx = [](WCHAR character, HKL layout) {
        return or_else(key_scan_default, [&] { return table_for(layout)->key_for(character); });
    };
}

} // namespace winekms
