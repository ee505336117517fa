// SPDX-License-Identifier: LGPL-2.1-or-later

#include "clipboard/clipboard.hpp"
#include "driver_policy/clip_formats.hpp"
#include "driver_policy/dib.hpp"

#include "base/error.hpp"
#include "unit.hpp"

using namespace winekms;
using namespace std::string_literals;

namespace {

struct Owner final : Clipboard::Party {
    using Party::Party;

    void changed(ClipForms forms) override { heard.push_back(forms.bits); }
    void fetch(ClipForm /*form*/, const Clipboard::Done &done) override { asked.push_back(done); }

    std::vector<uint32_t> heard;
    std::vector<Clipboard::Done> asked;
};

struct Board {
    void paste(ClipForm form)
    {
        clipboard.fetch(form, [this](const Clipboard::Result &result) {
            pasted += (result.data ? std::string{result.data->map().view()} : result.failure) + "; ";
        });
    }

    Owned<wl_event_loop, wl_event_loop_destroy> loop{wl_event_loop_create()};
    Clipboard clipboard{loop.get()};
    std::string pasted;
};

constexpr ClipForms text_and_files{0b11};

} // namespace

TEST(an_owner_is_asked_once_and_only_when_someone_pastes)
{
    Board board;
    Owner owner{board.clipboard};
    const Owner other{board.clipboard};
    board.clipboard.offer(owner, text_and_files);
    CHECK(owner.asked.empty() && owner.heard.empty());
    board.paste(ClipForm::text);
    board.paste(ClipForm::text);
    owner.asked.at(0)({ClipData::of("one")});
    board.paste(ClipForm::text);
    board.paste(ClipForm::png);
    CHECK(owner.asked.size() == 1);
    CHECK_TEXT(board.pasted, "one; one; one; the clipboard has no png; ");
}

TEST(a_late_answer_is_not_taken_for_the_next_contents)
{
    Board board;
    Owner owner{board.clipboard};
    board.clipboard.offer(owner, text_and_files);
    board.paste(ClipForm::text);
    board.clipboard.set(ClipForm::text, ClipData::of("new"));
    owner.asked.at(0)({ClipData::of("old")});
    board.paste(ClipForm::text);
    CHECK_TEXT(board.pasted, "old; new; ");
}

TEST(what_was_fetched_outlasts_its_owner_and_the_rest_is_withdrawn)
{
    Board board;
    Owner other{board.clipboard};
    {
        Owner owner{board.clipboard};
        board.clipboard.offer(owner, text_and_files);
        board.paste(ClipForm::text);
        board.paste(ClipForm::files);
        owner.asked.at(0)({ClipData::of("kept")});
    }
    board.paste(ClipForm::text);
    CHECK_TEXT(board.pasted, "kept; the clipboard's owner has gone; kept; ");
    CHECK(other.heard == std::vector<uint32_t>{0b11, 0b01});
}

TEST(a_picture_is_still_converted_when_its_owner_leaves_at_once)
{
    Board board;
    ClipForms forms;
    forms.add(ClipForm::bmp);
    {
        Owner owner{board.clipboard};
        board.clipboard.offer(owner, forms);
        board.paste(ClipForm::png);
        owner.asked.at(0)({ClipData::of(bmp_of_dib(dib_of({{1, 1}, {0xff}})))});
    }
    while (board.pasted.empty())
        wl_event_loop_dispatch(board.loop.get(), -1);
    CHECK_TEXT(board.pasted.substr(1, 3), "PNG");
}

TEST(only_this_machines_files_count_in_a_list)
{
    const std::vector<std::string> paths{"/a b/100%", "/\xc3\xa9\n#?"};
    CHECK_TEXT(uri_list(paths), "file:///a%20b/100%25\r\nfile:///%C3%A9%0A%23%3F\r\n");
    CHECK(paths_in_uri_list(uri_list(paths)) == paths);
    CHECK(paths_in_uri_list(
              "copy\n#file:///no\nfile://elsewhere/no\nfile://\nfile:no\nfile:///n%00o\nhttp://x/no\n"
              "file:/kde\nFILE://localhost/odd%2\0"s) == std::vector<std::string>{"/kde", "/odd%2"});
}

TEST(a_bitmap_that_is_cut_off_or_changed_anywhere_is_refused_or_read_within_its_bytes)
{
    const Bitmap bitmap{{3, 2}, {1, 2, 3, 0xff0000, 0xff00, 0xff}};
    const std::string bmp = bmp_of_dib(dib_of(bitmap));
    const auto reads = [](const std::string &bytes) {
        try {
            return !pixels_in_dib(dib_in_bmp(bytes)).values.empty();
        } catch (const InputError &) {
            return false;
        }
    };
    CHECK(pixels_in_dib(dib_in_bmp(bmp)).values == bitmap.values);
    for (size_t at = 0; at < bmp.size(); at++) {
        CHECK(!reads(bmp.substr(0, at)));
        for (const int byte : {0, 1, 3, 8, 16, 0x7f, 0x80, 0xff}) {
            const bool is_read = reads(std::string{bmp}.replace(at, 1, 1, static_cast<char>(byte)));
            CHECK(is_read || at < 54); // the headers' size
        }
    }
}
