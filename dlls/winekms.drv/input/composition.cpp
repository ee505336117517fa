// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/composition.hpp"

#include "base/text.hpp"
#include "input/input.hpp"
#include "shared_section.hpp"

namespace winekms {
namespace {

/// A message has no room for text, and so holds the number of one of these notes.
struct CompositionNotes {
    static constexpr const char *name = "winekms-compositions";

    struct Note {
        std::atomic<uint32_t> number;
        int32_t cursor;
        std::array<char16_t, 508> text;
    };

    std::atomic<uint32_t> written;
    std::array<Note, 256> notes;
};

} // namespace

void send_composition(const std::string &text, int cursor, HWND &composing)
{
    const std::u16string units = to_utf16(text);
    // Text is taken back from the window that has it, wherever the focus has gone.
    HWND focus = text.empty() ? composing : thread_windows(0).hwndFocus;
    composing = cursor >= 0 && !text.empty() ? focus : nullptr;
    const bool fits = units.size() < std::tuple_size_v<decltype(CompositionNotes::Note::text)>;
    if (post_composition && focus) {
        auto &shared = shared_section<CompositionNotes>();
        const uint32_t number = ++shared.written;
        CompositionNotes::Note &note = shared.notes[number % shared.notes.size()];
        note.number = number;
        note.cursor = fits ? cursor : 0;
        note.text[fits ? units.copy(note.text.data(), units.size()) : 0] = 0;
        NtUserPostMessage(focus, composition_message, number, 0);
    }
    if (cursor < 0 && !(post_composition && focus && fits))
        std::ranges::for_each(to_utf32(text), send_character);
}

void deliver_composition(HWND window, WPARAM number)
{
    const auto &notes = shared_section<CompositionNotes>().notes;
    const CompositionNotes::Note &note = notes[number % notes.size()];
    const auto text = note.text;
    const int cursor = note.cursor;
    if (note.number != number || !post_composition)
        return;
    // Given a result alone, Wine ends the composition first, and Qt then loses the text.
    if (text[0])
        post_composition(window, cursor < 0 ? u"" : text.data(), std::max(cursor, 0),
                         cursor < 0 ? text.data() : nullptr);
    if (!text[0] || cursor < 0)
        post_composition(window, nullptr, 0, nullptr);
}

} // namespace winekms
