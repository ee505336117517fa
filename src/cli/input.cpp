// SPDX-License-Identifier: LGPL-2.1-or-later

// The `input` command.

#include "base/lookup.hpp"
#include "cli/commands.hpp"
#include "cli/running_server.hpp"
#include "cli/words.hpp"
#include "input/key_names.hpp"
#include "script/order.hpp"
#include "script/titles.hpp"
#include "script/window_actions.hpp"

#include <cmath>
#include <fmt/ranges.h>

namespace winekms {
namespace {

/// An action's words, sorted by what they are.
struct Operands {
    std::string text; ///< a button, keys, or text to type
    std::vector<Point> points;
};

/// Generates input events. Connects to the server only on first use, so that a usage error is reported as
/// such.
class Hand {
public:
    /// Without `waits_its_turn`, the input does not wait for programs to have handled earlier commands.
    Hand(InputOptions options, bool waits_its_turn)
        : options_(std::move(options)), waits_its_turn_(waits_its_turn)
    {
    }

    const InputOptions &options() const { return options_; }

    void send(winekms_seat_action action, const std::string &text = {}, Point point = {}, uint32_t number = 0)
    {
        check_length(text);
        observer().server().call(winekms_seat_inject, action, text.c_str(), point.x, point.y, number);
    }

    /// Wine drops the keys that a window has not read when it closes or gives way to another.
    void let_programs_catch_up() { catch_up(observer().server()); }

    void require_window()
    {
        if (observer().windows().empty())
            throw Error("there is no window to type into; `winekms wait window TITLE` waits for one");
    }

    /// Converts a position relative to the chosen window's corner into desktop coordinates.
    Point place(Point point)
    {
        observer();
        return origin_ + point;
    }

    /// The pointer stops at the monitors' edges, where a press would hit something else.
    void check_reach(Point point)
    {
        if (const Point at = place(point); !observer().is_on_monitor(Rect::at(at, {1, 1})))
            throw InputError(fmt::format("{},{} is on no monitor", at.x, at.y));
    }

    void move(Point point) { send(WINEKMS_SEAT_ACTION_MOVE, {}, place(point)); }

    /// Presses at the first point, moves through the others, and releases. Until a program has handled the
    /// press and captured the mouse, moves go to whatever lies under the pointer, and each move replaces a
    /// move that is still unread. So the program is given time to handle each step.
    void stroke(const std::vector<Point> &points, const std::function<void(Point)> &press,
                const std::function<void(Point)> &move, const std::function<void()> &release)
    {
        constexpr int steps = 8;
        check_reach(points[0]);
        observer().server().send(winekms_seat_begin_stroke);
        press(points[0]);
        let_programs_catch_up();
        for (size_t i = 1; i < points.size(); i++) {
            const Point by = points[i] - points[i - 1];
            for (int step = 1; step <= steps; step++) {
                move(points[i - 1] + Point{by.x * step / steps, by.y * step / steps});
                let_programs_catch_up();
            }
        }
        release();
        let_programs_catch_up();
    }

private:
    Observer &observer()
    {
        if (observer_)
            return *observer_;
        observer_.emplace(require_server());
        observer_->server().send(winekms_seat_act_as, options_.device);
        if (waits_its_turn_ || options_.window)
            catch_up(observer_->server());
        if (options_.window) {
            const WindowInfo window = observer_->window(*options_.window);
            carry_out(*observer_, window, WindowAction::activate, {}, Timeout{});
            origin_ =
                observer_->window(window_id_text(window.id)).rect.origin(); // it may have been minimised
        }
        return *observer_;
    }

    InputOptions options_;
    bool waits_its_turn_;
    std::optional<Observer> observer_;
    Point origin_;
};

/// A line at a time, since Enter often closes one window and opens another.
void type(Hand &hand, const Operands &operands)
{
    std::u32string text = to_utf32(operands.text);
    for (size_t at = 0; (at = text.find(U"\r\n", at)) != std::u32string::npos;)
        text.erase(at, 1);
    for (std::u32string_view rest = text; !rest.empty();) {
        if (rest.size() < text.size())
            hand.let_programs_catch_up();
        hand.require_window();
        const std::u32string_view piece =
            rest.substr(0, std::min(rest.find_first_of(U"\r\n"), longest_text / 4 - 1) + 1);
        hand.send(WINEKMS_SEAT_ACTION_TYPE, to_utf8(piece));
        rest.remove_prefix(piece.size());
    }
}

void press_keys(Hand &hand, const Operands &operands)
{
    const std::vector<std::string_view> chords = split(operands.text, " \t\n");
    if (chords.size() > 1)
        hand.send(WINEKMS_SEAT_ACTION_CHECK_KEYS, operands.text);
    for (size_t i = 0; i < chords.size(); i++) {
        if (i > 0)
            hand.let_programs_catch_up();
        hand.send(WINEKMS_SEAT_ACTION_KEY, std::string{chords[i]});
    }
}

template <winekms_seat_action Action>
void pass_on(Hand &hand, const Operands &operands)
{
    hand.send(Action, operands.text, operands.points.empty() ? Point{} : operands.points[0]);
}

std::string button_of(const Operands &operands)
{
    std::string name = operands.text.empty() ? "left" : operands.text;
    button_named(name); // rejects a wrong name before the pointer moves
    return name;
}

template <winekms_seat_action Action>
void click(Hand &hand, const Operands &operands)
{
    const std::string button = button_of(operands);
    for (const Point point : operands.points) {
        hand.check_reach(point);
        hand.move(point);
    }
    hand.send(Action, button);
}

void drag(Hand &hand, const Operands &operands)
{
    const std::string button = button_of(operands);
    const auto press = [&](Point point) {
        hand.move(point);
        hand.send(WINEKMS_SEAT_ACTION_DOWN, button);
    };
    hand.stroke(
        operands.points, press, [&](Point point) { hand.move(point); },
        [&] { hand.send(WINEKMS_SEAT_ACTION_UP, button); });
}

void touch(Hand &hand, const Operands &operands)
{
    const uint32_t first = hand.options().finger.value_or(1);
    const auto put = [&](uint32_t finger, Point point) {
        hand.send(WINEKMS_SEAT_ACTION_TOUCH, {}, hand.place(point), finger);
    };
    const auto lift = [&](uint32_t finger) { hand.send(WINEKMS_SEAT_ACTION_LIFT, {}, {}, finger); };
    const std::vector<Point> &points = operands.points;
    if (operands.text.empty() && points.size() == 1) {
        hand.check_reach(points[0]);
        hand.send(WINEKMS_SEAT_ACTION_TAP, {}, hand.place(points[0]), first);
        hand.let_programs_catch_up();
    } else if (operands.text.empty() && !points.empty()) {
        hand.stroke(points, std::bind_front(put, first), std::bind_front(put, first), [&] { lift(first); });
    } else if ((operands.text == "down" || operands.text == "move") && !points.empty()) {
        if (first - 1 + points.size() > 10)
            throw InputError("input touch has ten fingers");
        for (size_t i = 0; operands.text == "down" && i < points.size(); i++)
            hand.check_reach(points[i]);
        for (uint32_t i = 0; i < points.size(); i++)
            put(first + i, points[i]);
    } else if (operands.text == "up" && points.empty()) {
        lift(hand.options().finger.value_or(0));
    } else {
        throw InputError(
            "input touch takes X,Y to tap, several positions to swipe, down X,Y, move X,Y or up");
    }
}

void pen(Hand &hand, const Operands &operands)
{
    const double force = hand.options().pressure.value_or(0.5);
    if (!(force > 0 && force <= 1))
        throw InputError("--pressure must be above 0, and at most 1");
    const auto pressure = static_cast<uint32_t>(std::ceil(force * PenState::full_pressure));
    const auto put = [&](uint32_t how_hard, Point point) {
        hand.send(WINEKMS_SEAT_ACTION_PEN, {}, hand.place(point), how_hard);
    };
    const std::vector<Point> &points = operands.points;
    if (operands.text == "hover" && points.size() == 1)
        return put(0, points[0]);
    if (!operands.text.empty())
        throw InputError("input pen takes positions to draw through, or hover X,Y");
    hand.stroke(points, std::bind_front(put, pressure), std::bind_front(put, pressure),
                [&] { put(0, points.back()); });
    hand.send(WINEKMS_SEAT_ACTION_PEN_AWAY, {}, hand.place(points.back()));
}

struct Verb {
    enum class Text { none, one_word, all };

    std::string_view name;
    void (*run)(Hand &, const Operands &);
    Text text;
    size_t least_points, most_points;
    std::string_view usage;
};

constexpr size_t any = SIZE_MAX;
constexpr std::array<Verb, 12> verbs{{
    {"type", type, Verb::Text::all, 0, 0, "TEXT"},
    {"key", press_keys, Verb::Text::all, 0, 0, "KEYS, such as ctrl+s"},
    {"move", [](Hand &hand, const Operands &operands) { hand.move(operands.points[0]); }, Verb::Text::none, 1,
     1, "X,Y"},
    {"click", click<WINEKMS_SEAT_ACTION_CLICK>, Verb::Text::one_word, 0, 1, "[BUTTON] [X,Y]"},
    {"double-click", click<WINEKMS_SEAT_ACTION_DOUBLE_CLICK>, Verb::Text::one_word, 0, 1, "[BUTTON] [X,Y]"},
    {"drag", drag, Verb::Text::one_word, 2, any, "[BUTTON] X,Y X,Y"},
    {"touch", touch, Verb::Text::one_word, 0, any, "[down|move|up] X,Y"},
    {"pen", pen, Verb::Text::one_word, 1, any, "[hover] X,Y"},
    {"down", pass_on<WINEKMS_SEAT_ACTION_DOWN>, Verb::Text::all, 0, 0, "a button or key"},
    {"up", pass_on<WINEKMS_SEAT_ACTION_UP>, Verb::Text::all, 0, 0, "a button or key"},
    {"scroll", pass_on<WINEKMS_SEAT_ACTION_SCROLL>, Verb::Text::none, 1, 1, "DX,DY in notches"},
    {"nudge", pass_on<WINEKMS_SEAT_ACTION_NUDGE>, Verb::Text::none, 1, 1, "DX,DY"},
}};

Operands read_operands(const Verb &verb, const Arguments &words)
{
    const auto wrong = [&] { return InputError(fmt::format("input {} needs {}", verb.name, verb.usage)); };
    const std::string all = fmt::format("{}", fmt::join(words, " "));
    if (words.empty() && (verb.text == Verb::Text::all || verb.least_points > 0))
        throw wrong();
    if (verb.text == Verb::Text::all)
        return {all};
    if (verb.text == Verb::Text::none)
        return {.points = {parse_point(all)}};

    // A name is the first word or the last. A button may be a number, but then no comma stands beside it.
    std::vector<std::string_view> parts = split(all, " ");
    const auto is_name = [&](std::string_view word, std::string_view beside) {
        const bool is_number = word.find_first_not_of("0123456789+-") == std::string_view::npos;
        return is_number
                   ? split(all, ", ").size() % 2 == 1 && !beside.starts_with(',') && !beside.ends_with(',')
                   : std::isalpha(static_cast<unsigned char>(word[0])) != 0;
    };
    Operands operands;
    if (!parts.empty() && is_name(parts.front(), parts.size() > 1 ? parts[1] : "")) {
        operands.text = parts.front();
        parts.erase(parts.begin());
    } else if (parts.size() > 1 && is_name(parts.back(), parts[parts.size() - 2])) {
        operands.text = parts.back();
        parts.pop_back();
    }
    const std::string rest = fmt::format("{}", fmt::join(parts, " "));
    const auto numbers = split(rest, ", ");
    if (numbers.size() % 2 || numbers.size() / 2 < verb.least_points || numbers.size() / 2 > verb.most_points)
        throw wrong();
    for (size_t i = 0; i < numbers.size(); i += 2)
        operands.points.push_back(parse_point(fmt::format("{},{}", numbers[i], numbers[i + 1])));
    return operands;
}

} // namespace

void send_input(const Arguments &words, const InputOptions &options)
{
    const Verb *verb = words.empty() ? nullptr : find_by(verbs, &Verb::name, words[0]);
    if (!verb) {
        std::vector<std::string_view> names(verbs.size());
        std::ranges::transform(verbs, names.begin(), &Verb::name);
        throw InputError(fmt::format("input takes one of {}", fmt::join(names, ", ")));
    }
    const Operands operands =
        read_operands(*verb, {words.begin() + (words.size() > 2 && words[1] == "--" ? 2 : 1), words.end()});
    if ((options.finger && verb->name != "touch") || (options.pressure && verb->name != "pen"))
        throw InputError("--finger is for input touch, and --pressure for input pen");
    // The pointer moves, and what is held is let go, however busy the programs are.
    Hand hand{options, verb->name != "move" && verb->name != "nudge" && verb->name != "up"};
    verb->run(hand, operands);
}

} // namespace winekms
