// SPDX-License-Identifier: LGPL-2.1-or-later

// Who gets the keys, against a made-up wineserver and a clock that the tests turn.

#include "driver_policy/catch_up.hpp"
#include "driver_policy/focus.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace std::chrono_literals;

namespace {

/// Window N belongs to thread N and to process N.
struct Scene final : FocusWorld {
    Window front = shown(1);
    std::vector<uint32_t> stack{1, 2};
    uint32_t overlay = 0;
    bool alt_is_down = false;
    std::vector<uint32_t> activated;
    std::map<uint32_t, uint32_t> questions; ///< the latest, by thread
    int question_count = 0;

    Alarm alarm;
    UnreadInput unread{alarm, [this](uint32_t thread, uint32_t question) {
                           question_count++;
                           return questions[thread] = question;
                       }};
    Focus focus{*this, unread, alarm};

    static Window shown(uint32_t id) { return {id, {id, id}, true, true}; }
    Window foreground() const override { return front; }
    WineThread thread_of(uint32_t window) const override { return {window, window}; }
    bool declines_keys(uint32_t window) const override { return window == overlay; }
    uint32_t top_window(uint32_t except) const override { return stack[stack[0] == except]; }
    bool is_alt_down() const override { return alt_is_down; }
    bool activate(uint32_t window) override
    {
        activated.push_back(window);
        front = {};
        return true;
    }

    void pass(Clock::duration time) { alarm.start_round(alarm.now() + time); }
    Clock::duration until_alarm() const
    {
        return alarm.due().value_or(Clock::time_point::max()) - alarm.now();
    }
    void answer(uint32_t thread, Backlog backlog)
    {
        unread.take({thread, ThreadReport::Kind::answer, questions.at(thread), backlog});
        pass(1ms);
    }
    bool press()
    {
        const bool goes = focus.repair({});
        if (goes)
            focus.key_sent();
        return goes;
    }
};

} // namespace

TEST(keys_to_the_foreground_ask_nobody_and_set_no_alarm)
{
    Scene scene;
    CHECK(scene.press() && scene.press());
    CHECK(scene.question_count == 0 && !scene.alarm.due());
}

TEST(a_key_waits_until_a_clicked_window_has_the_foreground)
{
    Scene scene;
    scene.focus.expect({2, 2}, 1);
    CHECK(!scene.press() && scene.until_alarm() == 1s);
    scene.front = {};
    CHECK(!scene.press());
    scene.front = Scene::shown(2);
    CHECK(scene.press() && scene.activated.empty());
}

TEST(a_window_that_reads_its_click_and_declines_the_foreground_holds_up_no_key)
{
    Scene scene;
    scene.focus.expect({2, 2}, 1);
    scene.answer(2, Backlog::input);
    CHECK(!scene.press());
    scene.answer(2, Backlog::none);
    CHECK(scene.press());
}

TEST(a_hung_window_is_waited_for_only_once)
{
    Scene scene;
    scene.focus.expect({2, 2}, 1);
    scene.pass(999ms);
    CHECK(!scene.press());
    scene.pass(1ms);
    CHECK(scene.press());
    scene.focus.expect({2, 2}, 1);
    CHECK(scene.press() && scene.question_count == 1);
}

TEST(the_foreground_stays_until_its_keys_are_read)
{
    Scene scene;
    CHECK(scene.press() && !scene.focus.may_leave());
    for (int i = 0; i < 3; i++) { // longer than a silent thread is given
        scene.pass(900ms);
        scene.answer(1, Backlog::input);
        CHECK(!scene.focus.may_leave());
    }
    scene.answer(1, Backlog::work);
    CHECK(scene.focus.may_leave() && scene.focus.may_leave());
}

TEST(a_thread_that_never_reads_its_keys_does_not_keep_the_foreground)
{
    Scene scene;
    scene.press();
    const Clock::time_point start = scene.alarm.now();
    while (!scene.focus.may_leave())
        scene.answer(1, Backlog::input);
    CHECK(scene.alarm.now() - start == 5s && scene.focus.may_leave());
}

TEST(an_answer_does_not_cover_keys_that_came_after_the_question)
{
    Scene scene;
    scene.press();
    CatchUp script{scene.unread, scene.alarm.now(), 10s};
    CHECK(!script.is_over() && scene.press());
    scene.answer(1, Backlog::none);
    CHECK(!script.is_over());
    scene.answer(1, Backlog::none);
    CHECK(script.is_over() && script.silent().empty());
}

TEST(the_second_click_on_a_busy_window_does_not_wait)
{
    Scene scene;
    scene.focus.expect({2, 2}, 1);
    CHECK(scene.focus.may_click({2, 2}) && !scene.focus.may_click({3, 3}));
}

TEST(wine_is_given_a_moment_to_pass_the_foreground_on)
{
    Scene scene;
    scene.front = {};
    CHECK(!scene.press() && scene.until_alarm() == 100ms);
    scene.front = Scene::shown(2);
    CHECK(scene.press() && scene.activated.empty());

    scene.front = {};
    CHECK(!scene.press());
    scene.pass(100ms);
    CHECK(!scene.press() && scene.activated == std::vector<uint32_t>{1});
    scene.front = Scene::shown(1);
    CHECK(scene.press() && scene.activated.size() == 1);
}

TEST(an_ended_process_loses_the_foreground_before_wineserver_knows)
{
    Scene scene;
    CHECK(!scene.focus.repair({.process = 1}) && scene.activated == std::vector<uint32_t>{2});
    scene.pass(1s); // the next window hangs
    CHECK(scene.focus.repair({.process = 1}) && scene.activated.size() == 1);
}

TEST(an_overlay_does_not_inherit_the_keys_of_a_hidden_window)
{
    Scene scene;
    scene.front = Scene::shown(scene.overlay = 3);
    CHECK(scene.press() && scene.activated.empty());
    CHECK(!scene.focus.repair({.hidden_window = 4}) && scene.activated == std::vector<uint32_t>{1});
}

TEST(a_hook_that_swallows_alt_delays_keys_only_once)
{
    Scene scene;
    for (const auto wait : {250ms, 5ms}) {
        scene.focus.alt_pressed();
        scene.pass(wait - 1ms);
        CHECK(!scene.press());
        scene.pass(1ms);
        CHECK(scene.press());
    }
    scene.alt_is_down = true;
    scene.focus.alt_pressed();
    CHECK(scene.press());
}

TEST(a_script_hears_once_of_a_silent_thread_and_waits_for_no_thread_that_has_gone)
{
    Scene scene;
    for (const uint32_t thread : {1, 2, 3})
        scene.unread.given({thread, thread});
    CatchUp first{scene.unread, scene.alarm.now(), 10s};
    CHECK(!first.is_over());
    scene.unread.take({1, ThreadReport::Kind::ended});
    scene.unread.process_ended(2);
    scene.pass(10s);
    CHECK(first.is_over() && first.silent() == std::vector<uint32_t>{3});

    CatchUp second{scene.unread, scene.alarm.now(), 10s};
    CHECK(second.is_over() && second.silent().empty());
}

TEST(a_question_that_may_have_gone_with_its_window_is_asked_again)
{
    Scene scene;
    scene.press();
    CHECK(!scene.focus.may_leave());
    const uint32_t lost = scene.questions[1];
    scene.unread.take({1, ThreadReport::Kind::windows_changed});
    CHECK(!scene.focus.may_leave() && scene.questions[1] != lost);
    scene.unread.take({1, ThreadReport::Kind::answer, lost, Backlog::none});
    CHECK(!scene.focus.may_leave());
    scene.answer(1, Backlog::none);
    CHECK(scene.focus.may_leave());
}
