// SPDX-License-Identifier: LGPL-2.1-or-later

#include <FL/Fl.H>
#include <FL/Fl_Box.H>
#include <FL/Fl_Choice.H>
#include <FL/Fl_Double_Window.H>
#include <FL/Fl_Input.H>
#include <FL/Fl_Menu_Bar.H>
#include <FL/fl_ask.H>
#include <cmath>
#include <cstdio>
#include <string>

namespace {

constexpr int bar = 24;

void say(const std::string &line)
{
    std::puts(line.c_str());
    std::fflush(stdout);
}

struct Panel : Fl_Box {
    Panel(int x, Fl_Color fill) : Fl_Box(FL_FLAT_BOX, x, bar + 60, 140, 100, nullptr) { color(fill); }

    int handle(int event) override
    {
        const bool is_source = color() == FL_RED;
        if (is_source && event == FL_PUSH) {
            Fl::copy("parcel", 6, 0);
            Fl::dnd();
        } else if (!is_source && event == FL_PASTE) {
            say(std::string{"dropped "} + Fl::event_text());
        } else if (is_source || (event != FL_DND_ENTER && event != FL_DND_DRAG && event != FL_DND_RELEASE)) {
            return Fl_Box::handle(event);
        }
        return 1;
    }
};

/// FLTK divides all of a screen's numbers by its scale.
void say_screens()
{
    std::string all;
    for (int i = 0; i < Fl::screen_count(); i++) {
        int numbers[4];
        Fl::screen_xywh(numbers[0], numbers[1], numbers[2], numbers[3], i);
        std::string list;
        for (const int number : numbers)
            list += (list.empty() ? "" : ",") + std::to_string(std::lround(number * Fl::screen_scale(i)));
        all += (i ? ",[" : "[") + list + "]";
    }
    say("screens [" + all + "]");
}

struct Tour : Fl_Double_Window {
    Tour() : Fl_Double_Window(320, bar + 230, "Tour") {}

    int handle(int event) override
    {
        if (event == FL_SHORTCUT && Fl::event_key() == FL_F + 2)
            say_screens();
        else if (event == FL_SHORTCUT && Fl::event_key() == FL_F + 11)
            fullscreen_active() ? fullscreen_off() : fullscreen();
        else
            return Fl_Double_Window::handle(event);
        return 1;
    }
};

} // namespace

int main()
{
    Tour window;
    Fl_Menu_Bar menus{0, 0, 320, bar};
    menus.add("File/Notice", 0, [](Fl_Widget *, void *) {
        fl_message_title("Notice");
        fl_message("A message");
        say("noticed");
    });
    Fl_Input field{10, bar + 10, 140, 24};
    field.when(FL_WHEN_ENTER_KEY_ALWAYS);
    field.callback(
        [](Fl_Widget *self) { say(std::string{"text "} + static_cast<Fl_Input *>(self)->value()); });
    Fl_Choice choices{170, bar + 10, 140, 24};
    choices.add("First|Second|Third");
    choices.value(0);
    choices.callback(
        [](Fl_Widget *self) { say(std::string{"chosen "} + static_cast<Fl_Choice *>(self)->text()); });
    Panel source{10, FL_RED};
    source.tooltip("Drag me");
    const Panel target{170, FL_BLUE};
    Fl_Box rest{315, bar + 225, 5, 5};
    window.resizable(rest);
    window.end();
    window.show();
    return Fl::run();
}
