// SPDX-License-Identifier: LGPL-2.1-or-later

#include "config/config.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "config/hints.hpp"
#include "topology/mode_words.hpp"
#include "topology/modeline.hpp"

#include <fmt/format.h>
#include <functional>
#include <toml++/toml.h>

namespace winekms {
namespace {

using Value = const toml::node &;

struct Key {
    std::string_view name;
    std::function<void(Value)> read;
};

using Keys = std::vector<Key>;

/// An InputError that already names its line and key.
class PlacedError : public InputError {
public:
    PlacedError(const toml::source_region &place, const toml::key &key, std::string_view cause)
        : InputError(
              fmt::format("{}: {}: {}", line_range(place.begin.line, place.end.line), key.str(), cause))
    {
    }
};

/// An InputError in one item of a list. It keeps the item's position, which may be on a line of its own.
class ItemError : public InputError {
public:
    ItemError(Value item, const InputError &error) : InputError(error), place(item.source()) {}

    toml::source_region place;
};

template <typename T>
T exactly(Value value, std::string_view wanted)
{
    const auto result = value.value_exact<T>();
    if (!result)
        throw InputError(fmt::format("must be {}{}", wanted, value.is_string() ? ", without quotes" : ""));
    return *result;
}

bool boolean(Value value)
{
    return exactly<bool>(value, "true or false");
}

std::string string(Value value)
{
    return exactly<std::string>(value, "a string in quotes");
}

int integer(Value value, int least, int most)
{
    const std::string wanted = fmt::format("a whole number from {} to {}", least, most);
    const auto number = exactly<int64_t>(value, wanted);
    if (number < least || number > most)
        throw InputError("must be " + wanted);
    return static_cast<int>(number);
}

void for_each_entry(Value value, const std::function<void(const toml::key &, Value)> &read)
{
    if (!value.is_table())
        throw InputError(value.is_array_of_tables()
                             ? "must be a table, with [one] pair of brackets around its name"
                             : "must be a table");
    for (const auto &entry : *value.as_table()) {
        try {
            read(entry.first, entry.second);
        } catch (const PlacedError &) {
            throw;
        } catch (const ItemError &error) {
            throw PlacedError(error.place, entry.first, error.what());
        } catch (const InputError &error) {
            throw PlacedError(entry.first.source(), entry.first, error.what());
        }
    }
}

/// The table that a key belongs in, as words for a message; nothing for an unknown key.
std::optional<std::string_view> home_of(std::string_view key);

void read_table(Value table, const Keys &keys)
{
    for_each_entry(table, [&](const toml::key &name, Value value) {
        if (const Key *key = find_by(keys, &Key::name, name.str()))
            return key->read(value);
        std::vector<std::string_view> known(keys.size());
        std::ranges::transform(keys, known.begin(), &Key::name);
        const std::string_view meant = usual_key(name.str());
        if (const auto home = contains(known, meant) ? std::nullopt : home_of(meant))
            throw InputError(fmt::format("'{}' belongs {}", meant, *home));
        throw InputError("unknown key; " + suggestion(meant, known));
    });
}

Point pair(Value value, int least, int most)
{
    const toml::array *both = value.as_array();
    if (!both || both->size() != 2)
        throw InputError("must be [X, Y]");
    return {integer((*both)[0], least, most), integer((*both)[1], least, most)};
}

/// Reads a matrix from a list, or from a string as udev's rules and xinput write it. X's matrices end with a
/// third row, which carries no information.
Affine matrix(Value value)
{
    std::vector<double> numbers;
    if (const toml::array *list = value.as_array()) {
        for (Value item : *list)
            numbers.push_back(item.value_or(std::nan("")));
    }
    const std::string text = value.value_or(std::string{});
    for (const std::string_view word : split(text, ", \t\n"))
        numbers.push_back(to_number<double>(word).value_or(std::nan("")));
    if (numbers.size() == 9 && numbers[6] == 0 && numbers[7] == 0 && numbers[8] == 1)
        numbers.resize(6);
    Affine result;
    if (numbers.size() != result.m.size())
        throw InputError("must be six numbers, as `winekms calibrate` prints them");
    std::ranges::copy(numbers, result.m.begin());
    if (!result.is_sane())
        throw InputError("must be numbers from -100 to 100 that do not put all touches on one line");
    return result;
}

int rotation(Value value)
{
    if (value.is_number())
        return parse_rotation(fmt::format("{}", value.value_or(-1.0)));
    return parse_rotation(exactly<std::string>(value, "0, 90, 180 or 270"));
}

/// The index of the value among `names`.
size_t choice(Value value, std::string_view what, const std::vector<std::string_view> &names)
{
    const std::string name = string(value);
    if (!contains(names, name))
        throw InputError(fmt::format("'{}' is no kind of {}; {}", name, what, suggestion(name, names)));
    return std::ranges::find(names, name) - names.begin();
}

Scaling scaling(Value value)
{
    return static_cast<Scaling>(choice(value, "scaling", {"aspect", "integer", "stretch", "center"}));
}

Reflection reflection(Value value)
{
    return static_cast<Reflection>(choice(value, "flip", {"none", "horizontal", "vertical"}));
}

LinkConfig::RgbRange rgb_range(Value value)
{
    return static_cast<LinkConfig::RgbRange>(choice(value, "range", {"auto", "full", "limited"}));
}

/// `parse` gives the modes in one string.
template <typename Parse>
auto mode_list(Value value, Parse parse)
{
    if (!value.is_array())
        throw InputError("must be a list of strings");
    decltype(parse("")) modes;
    for (Value item : *value.as_array()) {
        try {
            std::ranges::copy(parse(string(item)), std::back_inserter(modes));
        } catch (const InputError &error) {
            throw ItemError(item, error);
        }
        if (modes.size() > limits::connector_modes)
            throw InputError(fmt::format("more than the limit of {} modes", limits::connector_modes));
    }
    if (modes.empty() && !value.as_array()->empty())
        throw InputError("holds only comments");
    return modes;
}

std::vector<Size> scaled_size(std::string_view text)
{
    const ModeSpec spec = parse_mode_spec(text);
    if (spec.rate || spec.interlaced)
        throw InputError(
            fmt::format("'{}' is more than a size; a scaled one takes the timing of `mode`", text));
    return {spec.size};
}

Keys keys_of(MonitorConfig &m)
{
    return {
        {"mode", [&](Value v) { m.mode = parse_mode_spec(string(v)); }},
        {"position", [&](Value v) { m.position = pair(v, -limits::coordinate, limits::coordinate); }},
        {"rotate", [&](Value v) { m.rotate = rotation(v); }},
        {"flip", [&](Value v) { m.flip = reflection(v); }},
        {"primary", [&](Value v) { m.primary = boolean(v); }},
        {"enabled", [&](Value v) { m.enabled = boolean(v); }},
        {"scaling", [&](Value v) { m.scaling = scaling(v); }},
        {"vrr", [&](Value v) { m.vrr = boolean(v); }},
        {"tearing", [&](Value v) { m.tearing = boolean(v); }},
        {"dpi", [&](Value v) { m.dpi = integer(v, limits::least_dpi, limits::most_dpi); }},
        {"modelines", [&](Value v) { m.modelines = mode_list(v, parse_modelines); }},
        {"sizes", [&](Value v) { m.sizes = mode_list(v, scaled_size); }},
        {"broadcast_rgb", [&](Value v) { m.link.broadcast_rgb = rgb_range(v); }},
        {"underscan", [&](Value v) { m.link.underscan = pair(v, 0, 128); }},
        {"max_bpc", [&](Value v) { m.link.max_bpc = integer(v, 6, 16); }},
        {"touch", [&](Value v) { m.touch = string(v); }},
        {"calibration", [&](Value v) { m.calibration = matrix(v); }},
    };
}

Keys keys_of(KeysConfig &k)
{
    return {
        {"switch_vt", [&](Value v) { k.switch_vt = boolean(v); }},
        {"quit", [&](Value v) { k.quit = boolean(v); }},
        {"switch_window", [&](Value v) { k.switch_window = boolean(v); }},
        {"num_lock", [&](Value v) { k.num_lock = boolean(v); }},
    };
}

Keys keys_of(VncConfig &c)
{
    return {
        {"view_only", [&](Value v) { c.view_only = boolean(v); }},
        {"clipboard", [&](Value v) { c.clipboard = boolean(v); }},
        {"username", [&](Value v) { c.username = string(v); }},
        {"password", [&](Value v) { c.password = string(v); }},
        {"certificate", [&](Value v) { c.certificate = string(v); }},
        {"key", [&](Value v) { c.key = string(v); }},
    };
}

std::vector<MonitorConfig> monitors(Value table)
{
    std::vector<MonitorConfig> all;
    std::optional<std::string> primary;
    for_each_entry(table, [&](const toml::key &name, Value value) {
        if (!value.is_table() && !value.is_array_of_tables())
            throw InputError("belongs under a table that names its monitor, such as [monitor.\"HDMI-A-1\"]");
        MonitorConfig &next =
            all.emplace_back(MonitorConfig{std::string{name.str()}, name.source().begin.line});
        read_table(value, keys_of(next));
        if (next.primary && !next.is_enabled())
            throw InputError("cannot be both primary and not enabled");
        if (next.primary && primary)
            throw InputError(fmt::format("cannot be primary, because {} is", *primary));
        if (next.primary)
            primary = next.name;
    });
    return all;
}

Keys keys_of(Config &c)
{
    constexpr int a_year = 365 * 24 * 60 * 60;
    return {
        {"max_modes", [&](Value v) { c.max_modes = integer(v, 1, 100000); }},
        {"blank_after", [&](Value v) { c.blank_after = std::chrono::seconds{integer(v, 0, a_year)}; }},
        {"cursor",
         [&](Value v) {
             c.hides_cursor = choice(v, "cursor", {"auto", "hidden"}) == 1;
         }},
        {"multi_touch", [&](Value v) { c.multi_touch = boolean(v); }},
        {"gestures", [&](Value v) { c.gestures = boolean(v); }},
        {"keyboard",
         [&](Value v) {
             c.keyboard = static_cast<KeyboardUse>(choice(v, "keyboard", {"auto", "always", "never"}));
         }},
        {"input_method",
         [&](Value v) {
             c.has_input_method = choice(v, "input method", {"none", "fcitx5"}) == 1;
         }},
        {"tray", [&](Value v) { c.tray = boolean(v); }},
        {"monitor", [&](Value v) { c.monitors = monitors(v); }},
        {"keys", [&](Value v) { read_table(v, keys_of(c.keys)); }},
        {"vnc", [&](Value v) { read_table(v, keys_of(c.vnc)); }},
    };
}

std::optional<std::string_view> home_of(std::string_view key)
{
    const auto is_in = [key](auto table) { return std::ranges::count(keys_of(table), key, &Key::name) > 0; };
    if (is_in(Config{}))
        return "at the top of the file, before any [table]";
    if (is_in(MonitorConfig{}))
        return "under [monitor.\"NAME\"]";
    if (is_in(KeysConfig{}))
        return "under [keys]";
    if (is_in(VncConfig{}))
        return "under [vnc]";
    return std::nullopt;
}

toml::table parse_toml(const std::string &text)
{
    // toml++ bounds nested values but not dotted keys, and frees nested tables by recursion.
    const std::vector<NumberedLine> lines = numbered_lines(text);
    for (const auto &[number, line] : lines) {
        if (!trim(line).starts_with('#') && std::ranges::count(line, '.') > 2 * int{limits::connector_modes})
            throw InputError(fmt::format("line {}: too long", number));
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error &error) {
        const size_t number = error.source().begin.line;
        const NumberedLine *line = find_by(lines, &NumberedLine::number, number);
        throw InputError(
            fmt::format("line {}: {}{}", number, error.description(), syntax_hint(line ? line->text : "")));
    }
}

} // namespace

void MonitorConfig::inherit(const MonitorConfig &other)
{
    mode = mode ? mode : other.mode;
    position = position ? position : other.position;
    rotate = rotate ? rotate : other.rotate;
    flip = flip ? flip : other.flip;
    primary = primary || other.primary;
    enabled = enabled.has_value() ? enabled : other.enabled;
    scaling = scaling ? scaling : other.scaling;
    vrr = vrr.has_value() ? vrr : other.vrr;
    tearing = tearing.has_value() ? tearing : other.tearing;
    dpi = dpi ? dpi : other.dpi;
    modelines = modelines.empty() ? other.modelines : modelines;
    sizes = sizes.empty() ? other.sizes : sizes;
    link.broadcast_rgb = link.broadcast_rgb ? link.broadcast_rgb : other.link.broadcast_rgb;
    link.underscan = link.underscan ? link.underscan : other.link.underscan;
    link.max_bpc = link.max_bpc ? link.max_bpc : other.link.max_bpc;
    touch = touch.empty() ? other.touch : touch;
    calibration = calibration ? calibration : other.calibration;
}

Config parse_config(std::string_view contents)
{
    Config config;
    read_table(parse_toml(decode_text(contents)), keys_of(config));
    return config;
}

Config load_config(const std::filesystem::path &path)
{
    const std::filesystem::path home = environment("XDG_CONFIG_HOME", environment("HOME") + "/.config");
    const std::filesystem::path file = path.empty() ? home / "winekms/config.toml" : path;
    if (std::error_code error; path.empty() && !exists(file, error))
        return {};

    Config config = located(file, [&] { return parse_config(read_file(file, limits::config_bytes)); });
    for (auto *relative : {&config.vnc.certificate, &config.vnc.key}) {
        if (!relative->empty())
            *relative = file.parent_path() / *relative;
    }
    return config;
}

} // namespace winekms
