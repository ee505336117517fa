// SPDX-License-Identifier: LGPL-2.1-or-later

#include "selftest/steps.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/png.hpp"
#include "base/text.hpp"
#include "client/connection.hpp"
#include "client/server_status.hpp"
#include "devices/listing.hpp"
#include "selftest/test_program.hpp"

#include <csignal>
#include <fmt/format.h>
#include <thread>

namespace winekms {
namespace {

using namespace std::chrono_literals;

constexpr auto first_start_patience = 300s;
constexpr auto least_patience = 30s;
/// So that someone who watches can see each picture.
constexpr auto viewing_time = 400ms;

constexpr uint32_t white = 0xffffff;
/// Each picture has the next colour, so that an old one is never taken for it.
constexpr std::array<uint32_t, 3> colors{0xff0000, 0x00ff00, 0x0000ff};

/// The next smaller size, and 640x480, which most old games want.
std::vector<Size> sizes_to_try(const Record &record)
{
    const Size now = record.current->rect.size();
    std::vector<Size> smaller;
    for (const ListedMode &mode : record.modes) {
        if (const Size size = mode.size.rotated(record.current->rotation); size.fits_in(now) && size != now)
            smaller.push_back(size);
    }
    std::vector<Size> chosen{smaller.end() - !smaller.empty(), smaller.end()};
    if (const Size vga = Size{640, 480}.rotated(record.current->rotation);
        contains(smaller, vga) && chosen[0] != vga)
        chosen.push_back(vga);
    return chosen;
}

class Examiner {
public:
    Examiner(const std::filesystem::path &folder, const Connection &server)
        : folder_(folder), journal_(folder), server_(server)
    {
    }

    void run()
    {
        replace_file(folder_ / "dump.json", server_.call(winekms_control_get_topology).data.view());
        replace_file(folder_ / "list.json", devices_as_json(Chain{server_.devices().records}, true));
        const ServerStatus status = save_status();
        journal_.write({"server", Verdict::ok, "the " + status.backend + " back end"});
        journal_.write({"renderer", status.why.empty() ? Verdict::ok : Verdict::note,
                        status.renderer + (status.gpu.empty() ? "" : " on " + status.gpu) +
                            (status.why.empty() ? "" : ": " + status.why)});
        if (!try_monitors())
            return;
        for (const auto &[name, api] : {std::pair{"GDI", "gdi"},
                                        {"OpenGL", "opengl"},
                                        {"Direct3D 9", "d3d9"},
                                        {"Direct3D 11", "d3d11"},
                                        {"Vulkan", "vulkan"}})
            try_interface(name, api);
    }

private:
    /// `work` returns the step's detail, or fails the step by throwing an Error.
    bool step(const std::string &name, const std::function<std::string()> &work)
    {
        journal_.write({name});
        Step done{step_ = name, Verdict::ok};
        try {
            done.detail = work();
        } catch (const Error &error) {
            done = {name, Verdict::failed, error.what()};
        }
        save_status(); // where the server has gone, this throws, and the step stays unfinished
        journal_.write(done);
        return done.verdict == Verdict::ok;
    }

    ServerStatus save_status() const
    {
        const Answer json = server_.call(winekms_control_get_status);
        replace_file(folder_ / "status.json", json.data.view());
        return ServerStatus::parse(json.data.view());
    }

    ServerStatus::Monitor status_of(const std::string &connector) const
    {
        const ServerStatus status = save_status();
        const auto *monitor = find_by(status.monitors, &ServerStatus::Monitor::connector, connector);
        if (!monitor)
            throw Error(connector + " is not lit");
        return *monitor;
    }

    /// The primary first.
    Records lit_monitors() const
    {
        Records records = server_.devices().records;
        std::erase_if(records,
                      [](const Record &each) { return each.kind != RecordKind::display || !each.current; });
        std::stable_partition(records.begin(), records.end(),
                              [](const Record &each) { return each.current->rect.origin() == Point{}; });
        return records;
    }

    /// What is wrong with the desktop's picture of a window; empty for nothing.
    std::string fault_in_picture(const Answer &desktop, const Rect &window, uint32_t color) const
    {
        Rect bounds;
        for (const Record &monitor : lit_monitors())
            bounds = bounds | monitor.current->rect;
        for (const auto &[at, wanted] : {std::pair{Point{window.x + 4, window.y + 4}, white},
                                         {{window.right() - 2, window.y + 1}, color},
                                         {{window.x + 1, window.bottom() - 2}, color}}) {
            if (desktop.size != bounds.size() || !bounds.contains(at))
                return "the monitors have changed";
            const int64_t index = int64_t{at.y - bounds.y} * bounds.width + at.x - bounds.x;
            if (const uint32_t seen = desktop.data.data<uint32_t>()[index] & white; seen != wanted)
                return fmt::format("the pixel at {},{} is #{:06x}, and should be #{:06x}", at.x, at.y, seen,
                                   wanted);
        }
        return {};
    }

    /// What is wrong with a monitor's own picture, which is scaled and rotated; empty for nothing.
    std::string fault_on_monitor(const std::string &connector, uint32_t color) const
    {
        const Answer picture = server_.call(winekms_control_screenshot, connector.c_str(), true);
        const std::span pixels{picture.data.data<uint32_t>(), static_cast<size_t>(picture.size.area())};
        if (std::ranges::any_of(pixels, [&](uint32_t pixel) { return (pixel & white) == color; }))
            return {};
        return fmt::format("the desktop is right, but the picture for {} has no #{:06x}", connector, color);
    }

    /// Has a program draw in a window, and says by which path that has reached the monitor.
    std::string show(TestProgram &program, const Rect &window, const std::string &connector)
    {
        const uint32_t color = colors[pictures_++ % colors.size()];
        const ServerStatus::Monitor before = status_of(connector);
        program.ask(fmt::format("show {} {} {} {} {}", window.x, window.y, window.width, window.height,
                                __builtin_bswap32(color) >> 8),
                    patience_);
        Answer desktop;
        std::string fault;
        const Clock::time_point deadline = Clock::now() + patience_ / 3; // the program has drawn by now
        do {
            std::this_thread::sleep_for(viewing_time);
            journal_.beat();
            desktop = server_.call(winekms_control_screenshot, nullptr, true);
            fault = fault_in_picture(desktop, window, color);
            if (fault.empty())
                fault = fault_on_monitor(connector, color);
            if (fault.empty() && status_of(connector).frames == before.frames)
                fault = "no frame reaches " + connector + "; status.json has what the kernel refused";
        } while (!fault.empty() && Clock::now() < deadline);

        std::string file = lower_case(step_);
        std::ranges::replace_if(
            file, [](char c) { return !std::isalnum(static_cast<uint8_t>(c)); }, '-');
        write_png(folder_ / (file + ".png"), desktop.data.data<uint32_t>(), desktop.size);
        if (!fault.empty())
            throw Error(fault);
        const ServerStatus::Monitor after = status_of(connector);
        return fmt::format("path {}{}{}{}", after.path, after.overlays ? ", with an overlay" : "",
                           after.read_back > before.read_back ? ", read back" : "",
                           after.why.empty() ? "" : "; no plane: " + after.why);
    }

    std::string fill(TestProgram &program, const Record &monitor, Size size)
    {
        const Records now = lit_monitors();
        const Record *found = find_by(now, &Record::connector, monitor.connector);
        if (!found || found->current->rect.size() != size)
            throw Error(fmt::format("{} is not at {}x{}", monitor.connector, size.width, size.height));
        return fmt::format("{}x{} at {} Hz, {}", size.width, size.height, found->current->hz,
                           show(program, found->current->rect, monitor.connector));
    }

    /// False if no Windows program runs at all.
    bool try_monitors()
    {
        const Records monitors = lit_monitors();
        std::optional<TestProgram> program;
        const bool runs = step("Wine", [&] {
            if (monitors.empty())
                throw Error("no monitor is connected");
            // The time that Wine takes to start says how slow this machine is.
            const Clock::time_point start = Clock::now();
            program.emplace("gdi", folder_).ask("ready", first_start_patience);
            const auto taken = std::chrono::ceil<std::chrono::seconds>(Clock::now() - start);
            patience_ = std::max(least_patience, 5 * taken);
            return fmt::format("started in {} s", taken.count());
        });
        for (size_t i = 0; runs && i < monitors.size(); i++) {
            const Record &monitor = monitors[i];
            step(monitor.connector, [&] { return fill(*program, monitor, monitor.current->rect.size()); });
            // A mirror has the size of the monitor that it mirrors.
            if (find_by(
                    monitors, [](const Record &each) { return each.current->rect; }, monitor.current->rect) ==
                &monitor)
                try_modes(*program, monitor);
        }
        return runs;
    }

    void try_modes(TestProgram &program, const Record &monitor)
    {
        const auto switch_to = [&](const std::string &name, Size asked, Size expected) {
            step(monitor.connector + " " + name, [&] {
                program.ask(fmt::format("mode {} {} {}", monitor.win_name, asked.width, asked.height),
                            patience_);
                return fill(program, monitor, expected);
            });
        };
        const std::vector<Size> sizes = sizes_to_try(monitor);
        for (const Size size : sizes)
            switch_to(fmt::format("to {}x{}", size.width, size.height), size, size);
        if (!sizes.empty())
            switch_to("back", {}, monitor.current->rect.size());
    }

    void try_interface(const std::string &name, const std::string &api)
    {
        const Record primary = lit_monitors().at(0);
        const Rect &screen = primary.current->rect;
        const Rect window{screen.width / 4, screen.height / 4, screen.width / 2, screen.height / 2};
        TestProgram program{api, folder_};
        if (step(name + " window", [&] { return show(program, window, primary.connector); }))
            step(name + " full screen", [&] { return show(program, screen, primary.connector); });
    }

    std::filesystem::path folder_;
    Journal journal_;
    const Connection &server_;
    std::string step_; ///< the name of the current step
    std::chrono::seconds patience_ = least_patience;
    size_t pictures_ = 0;
};

} // namespace

void run_selftest_steps(const std::filesystem::path &folder)
{
    const auto server = Connection::open();
    if (!server)
        throw Error("the self-test's steps need a running server");
    std::signal(SIGPIPE, SIG_IGN);
    Examiner{folder, *server}.run();
}

} // namespace winekms
