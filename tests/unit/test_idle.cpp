// SPDX-License-Identifier: LGPL-2.1-or-later

// When programs count as idle, with a made-up clock. tests/wine/test_scripting.py has real programs.

#include "script/idle.hpp"
#include "script/titles.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace std::chrono_literals;

namespace {

constexpr pid_t process = 100;
constexpr pid_t worker = 101;

/// One process with two windows, each on a thread of its own, seen every 10 ms.
struct Program {
    Glance glance{
        .time = Clock::time_point{1h},
        .windows = {{.id = 1, .thread = 1, .title = "first"}, {.id = 2, .thread = 2, .title = "second"}},
        .loads = {{process, {.name = "game.exe"}}},
        .activity = {.layers = {{.window = 1, .process = process}, {.window = 2, .process = process}}}};
    IdleWatch watch{glance.time};
    std::string obstacle;

    LayerActivity &layer(size_t index = 0) { return glance.activity.layers[index]; }
    ProcessLoad &load() { return glance.loads[process]; }
    void answer(size_t index, Backlog backlog = Backlog::none)
    {
        layer(index).queue = {
            static_cast<uint64_t>(std::chrono::nanoseconds{glance.time.time_since_epoch()}.count()), backlog,
            process};
    }

    /// The milliseconds until it is idle, with `step` run before each glance; -1 for not within ten seconds.
    int time_to_idle(const std::function<void(int)> &step)
    {
        for (int now = 10; now <= 10'000; now += 10) {
            glance.time += 10ms;
            step(now);
            obstacle = watch.update(glance).value_or("");
            if (obstacle.empty())
                return now;
        }
        return -1;
    }

    /// The same, while the first thread always answers with this backlog, and the second with none.
    int time_to_idle(
        Backlog backlog, const std::function<void(int)> &step = [](int) {})
    {
        return time_to_idle([&](int now) {
            answer(0, backlog);
            answer(1);
            step(now);
        });
    }
};

} // namespace

TEST(a_program_at_rest_is_idle_after_a_moment)
{
    assert_in_range(Program{}.time_to_idle(Backlog::none), 150, 200);
}

TEST(input_that_waits_is_never_idle_unless_a_key_repeats)
{
    Program slow;
    CHECK(slow.time_to_idle(Backlog::input) == -1);
    CHECK_TEXT(slow.obstacle, "the window 'first' is still handling messages");
    Program held;
    held.glance.activity.key_repeats = true;
    assert_in_range(held.time_to_idle(Backlog::input), 1000, 1100);
}

TEST(a_thread_that_takes_no_messages_is_named_and_an_old_answer_does_not_count)
{
    Program hung;
    hung.answer(1);
    CHECK(hung.time_to_idle([&](int) { hung.answer(0); }) == -1);
    CHECK_TEXT(hung.obstacle, "the window 'second' does not respond: its program takes no messages");
}

TEST(a_thread_that_is_given_work_by_another_is_waited_for_again)
{
    Program program;
    const auto hand_over = [&](int now) {
        if (now >= 1000)
            program.answer(0);
        if (now < 1000 || now >= 3000)
            program.answer(1);
    };
    assert_in_range(program.time_to_idle(hand_over), 3000, 3200);
}

TEST(endless_work_ends_the_wait_in_its_own_time)
{
    assert_in_range(Program{}.time_to_idle(Backlog::work), 1000, 1100);

    Program animation;
    assert_in_range(animation.time_to_idle(Backlog::none, [&](int) { animation.layer().frames++; }), 500,
                    600);

    Program computation;
    computation.load().running_threads = {worker};
    assert_in_range(
        computation.time_to_idle(Backlog::none, [&](int) { computation.load().processor_time += 10ms; }),
        2000, 2100);
}

TEST(a_worker_that_gets_no_processor_or_a_frame_that_waits_for_the_gpu_holds_the_wait)
{
    Program starved;
    starved.load().running_threads = {worker};
    CHECK(starved.time_to_idle(Backlog::none) == -1);
    CHECK_TEXT(starved.obstacle, "game.exe (process 100) is still at work, and has drawn 0 frames");

    Program drawing;
    assert_in_range(
        drawing.time_to_idle(Backlog::none, [&](int now) { drawing.layer().awaits_gpu = now < 3000; }), 3150,
        3200);
}

TEST(frames_from_before_the_input_was_taken_do_not_count)
{
    Program program;
    const auto draw = [&](int now) {
        program.answer(0, now < 2000 ? Backlog::input : Backlog::none);
        program.answer(1);
        program.load().running_threads = {worker};
        program.layer().frames += now < 2000 || now % 400 == 0;
    };
    assert_in_range(program.time_to_idle(draw), 4000, 4100);
}

TEST(a_title_is_found_in_any_letter_case_and_the_closest_comes_first)
{
    const WindowList windows{{.id = 0x10, .title = "About ÉDITEUR"},
                             {.id = 0x2a, .title = "Éditeur"},
                             {.id = 0x30, .title = "Блокнот 0x2a"},
                             {.id = 0x40, .class_name = "#32768"}};
    const auto ids = [&](const char *title) {
        std::string text;
        for (const WindowInfo &window : windows_named(windows, title))
            text += window_id_text(window.id) + " ";
        return text;
    };
    CHECK_TEXT(ids("éditeur"), "0x2a 0x10 ");
    CHECK_TEXT(ids("édit"), "0x10 0x2a ");
    CHECK_TEXT(ids("БЛОК"), "0x30 ");
    CHECK_TEXT(ids("0x2A"), "0x2a 0x30 ");
    CHECK_TEXT(no_such_window({windows[1], windows[3]}, "x"),
               "no window has 'x' in its title; there is 'Éditeur', 0x40 (untitled, of class #32768)");
}
