#include "config/config.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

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

/// An InputError that already names its line and key.
class PlacedError : public InputError {
public:
    PlacedError(const toml::key &key, std::string_view cause)
        : InputError(fmt::format("line {}: {}: {}", key.source().begin.line, key.str(), cause))
    {
    }
};

template <typename T>
T exactly(Value value, std::string_view wanted)
{
    const auto result = value.value_exact<T>();
    if (!result)
        throw InputError(fmt::format("must be {}", wanted));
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

std::string suggestion(std::string_view word, const std::vector<std::string_view> &known)
{
    if (const auto near = nearest_word(word, known))
        return fmt::format("did you mean '{}'?", *near);
    return fmt::format("choose from {}", fmt::join(known, ", "));
}

void for_each_entry(Value value, const std::function<void(const toml::key &, Value)> &read)
{
    if (!value.is_table())
        throw InputError("must be a table");
    for (const auto &entry : *value.as_table()) {
        try {
            read(entry.first, entry.second);
        } catch (const PlacedError &) {
            throw;
        } catch (const InputError &error) {
            throw PlacedError(entry.first, error.what());
        }
    }
}

void read_table(Value table, const std::vector<Key> &keys)
{
    for_each_entry(table, [&](const toml::key &name, Value value) {
        if (const Key *key = find_by(keys, &Key::name, name.str()))
            return key->read(value);
        std::vector<std::string_view> known(keys.size());
        std::ranges::transform(keys, known.begin(), &Key::name);
        throw InputError("unknown key; " + suggestion(name.str(), known));
    });
}

Point pair(Value value, int least, int most)
{
    const toml::array *both = value.as_array();
    if (!both || both->size() != 2)
        throw InputError("must be [X, Y]");
    return {integer((*both)[0], least, most), integer((*both)[1], least, most)};
}

int rotation(Value value)
{
    const auto degrees = value.value_exact<int64_t>().value_or(-1);
    if (degrees < 0 || degrees > 270 || degrees % 90)
        throw InputError("must be 0, 90, 180 or 270");
    return static_cast<int>(degrees);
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

template <typename Parse>
auto mode_list(Value value, Parse parse)
{
    if (!value.is_array())
        throw InputError("must be a list of strings");
    if (value.as_array()->size() > limits::connector_modes)
        throw InputError(fmt::format("more than the limit of {} modes", limits::connector_modes));
    std::vector<decltype(parse(""))> items;
    for (Value item : *value.as_array())
        items.push_back(parse(string(item)));
    return items;
}

Size parse_size(std::string_view text)
{
    const ModeSpec spec = parse_mode_spec(text);
    if (spec.rate || spec.interlaced)
        throw InputError(
            fmt::format("'{}' is more than a size; a scaled one takes the timing of `mode`", text));
    return spec.size;
}

MonitorConfig monitor(std::string_view name, Value table)
{
    MonitorConfig m{.name = std::string{name}};
    read_table(table, {
                          {"mode", [&](Value v) { m.mode = parse_mode_spec(string(v)); }},
                          {"position",
                           [&](Value v) { m.position = pair(v, -limits::coordinate, limits::coordinate); }},
                          {"rotate", [&](Value v) { m.rotate = rotation(v); }},
                          {"flip", [&](Value v) { m.flip = reflection(v); }},
                          {"primary", [&](Value v) { m.primary = boolean(v); }},
                          {"enabled", [&](Value v) { m.enabled = boolean(v); }},
                          {"scaling", [&](Value v) { m.scaling = scaling(v); }},
                          {"vrr", [&](Value v) { m.vrr = boolean(v); }},
                          {"tearing", [&](Value v) { m.tearing = boolean(v); }},
                          {"modelines", [&](Value v) { m.modelines = mode_list(v, parse_modeline); }},
                          {"sizes", [&](Value v) { m.sizes = mode_list(v, parse_size); }},
                          {"broadcast_rgb", [&](Value v) { m.link.broadcast_rgb = rgb_range(v); }},
                          {"underscan", [&](Value v) { m.link.underscan = pair(v, 0, 128); }},
                          {"max_bpc", [&](Value v) { m.link.max_bpc = integer(v, 6, 16); }},
                          {"touch", [&](Value v) { m.touch = string(v); }},
                      });
    if (m.primary && !m.is_enabled())
        throw InputError("cannot be both primary and not enabled");
    return m;
}

std::vector<MonitorConfig> monitors(Value table)
{
    std::vector<MonitorConfig> all;
    for_each_entry(table, [&](const toml::key &name, Value value) {
        MonitorConfig next = monitor(name.str(), value);
        if (const auto *other = find_by(all, &MonitorConfig::primary, true); other && next.primary)
            throw InputError(fmt::format("cannot be primary, because {} is", other->name));
        all.push_back(std::move(next));
    });
    return all;
}

KeysConfig keys(Value table)
{
    KeysConfig k;
    read_table(table, {
                          {"switch_vt", [&](Value v) { k.switch_vt = boolean(v); }},
                          {"quit", [&](Value v) { k.quit = boolean(v); }},
                          {"switch_window", [&](Value v) { k.switch_window = boolean(v); }},
                          {"num_lock", [&](Value v) { k.num_lock = boolean(v); }},
                      });
    return k;
}

VncConfig vnc(Value table)
{
    VncConfig c;
    read_table(table, {
                          {"view_only", [&](Value v) { c.view_only = boolean(v); }},
                          {"username", [&](Value v) { c.username = string(v); }},
                          {"password", [&](Value v) { c.password = string(v); }},
                          {"certificate", [&](Value v) { c.certificate = string(v); }},
                          {"key", [&](Value v) { c.key = string(v); }},
                      });
    return c;
}

toml::table parse_toml(const std::string &text)
{
    // toml++ bounds nested values but not dotted keys, and frees nested tables by recursion.
    for (const std::string_view line : split(text, "\n")) {
        if (!trim(line).starts_with('#') && std::ranges::count(line, '.') > 2 * int{limits::connector_modes})
            throw InputError(
                fmt::format("line {}: too long", 1 + std::count(text.data(), line.data(), '\n')));
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error &error) {
        throw InputError(fmt::format("line {}: {}", error.source().begin.line, error.description()));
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
    modelines = modelines.empty() ? other.modelines : modelines;
    sizes = sizes.empty() ? other.sizes : sizes;
    link.broadcast_rgb = link.broadcast_rgb ? link.broadcast_rgb : other.link.broadcast_rgb;
    link.underscan = link.underscan ? link.underscan : other.link.underscan;
    link.max_bpc = link.max_bpc ? link.max_bpc : other.link.max_bpc;
    touch = touch.empty() ? other.touch : touch;
}

Config parse_config(std::string_view contents)
{
    constexpr int a_year = 365 * 24 * 60 * 60;
    Config c;
    read_table(
        parse_toml(decode_text(contents)),
        {
            {"max_modes", [&](Value v) { c.max_modes = integer(v, 1, 100000); }},
            {"blank_after", [&](Value v) { c.blank_after = std::chrono::seconds{integer(v, 0, a_year)}; }},
            {"cursor",
             [&](Value v) {
                 c.hides_cursor = choice(v, "cursor", {"auto", "hidden"}) == 1;
             }},
            {"monitor", [&](Value v) { c.monitors = monitors(v); }},
            {"keys", [&](Value v) { c.keys = keys(v); }},
            {"vnc", [&](Value v) { c.vnc = vnc(v); }},
        });
    return c;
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
