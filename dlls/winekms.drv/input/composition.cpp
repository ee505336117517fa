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

void send_composition(const std::string &text, int cursor)
{
    const std::u16string units = to_utf16(text);
    HWND focus = thread_windows(0).hwndFocus;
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
    if (note.number == number && post_composition)
        post_composition(window, cursor >= 0 && text[0] ? text.data() : nullptr, std::max(cursor, 0),
                         cursor < 0 ? text.data() : nullptr);
}

} // namespace winekms
