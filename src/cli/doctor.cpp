// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/packages.hpp"
#include "cli/commands.hpp"
#include "cli/gpu_trial.hpp"
#include "cli/output.hpp"
#include "config/config.hpp"
#include "launch/wine.hpp"
#include "scan/drm.hpp"
#include "scan/input_nodes.hpp"
#include "scan/render_nodes.hpp"
#include "scan/udev.hpp"
#include "server/helpers/fcitx.hpp"
#include "server/helpers/screen_keyboard.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

/// Prints findings. A problem stops winekms, or a GPU that it should use, from working; a note is only a
/// limitation.
class Report {
public:
    static void ok(const std::string &finding) { line("ok", finding); }
    static void note(const std::string &finding) { line("note", finding); }
    void problem(const std::string &finding)
    {
        line("problem", finding);
        healthy = false;
    }

    bool healthy = true;

private:
    static void line(std::string_view mark, const std::string &finding)
    {
        print(fmt::format("{:<8} {}\n", mark, printable(finding)));
    }
};

bool present(const fs::path &path)
{
    std::error_code ignored;
    return exists(path, ignored);
}

void check_wine(Report &report)
{
    const Wine wine = Wine::find();
    if (const auto problem = wine.problem())
        return report.problem(*problem);
    Report::ok(fmt::format("{}, and its driver in {}", wine.parts->description(), wine.driver.string()));
    if (const auto problem = wine.problem_32_bit())
        Report::note("32-bit programs cannot run: " + *problem);
    else
        Report::ok(wine.uses_new_wow64() ? "32-bit programs, by new WoW64" : "32-bit Wine and its driver");

    if (!wine.parts->data_file("fonts/marlett.ttf").empty() || present("/usr/share/wine/fonts/marlett.ttf"))
        Report::ok("Wine's fonts");
    else if (!wine.parts->ntdll.empty())
        report.problem("Wine's fonts are missing, so caption buttons show as letters; " +
                       how_to_install(Need::wine_fonts));
}

void check_3d()
{
    const auto check = [](std::string_view what, const char *library, Need need) {
        if (const Owned<void, dlclose> loaded{dlopen(library, RTLD_LAZY)})
            Report::ok(fmt::format("{} ({})", what, library));
        else
            Report::note(fmt::format("{} is missing; {}", what, how_to_install(need)));
    };
    check("OpenGL and Direct3D support", "libEGL.so.1", Need::opengl);
    check("OpenGL's link to the server", "libwayland-egl.so.1", Need::opengl);
    check("Vulkan support", "libvulkan.so.1", Need::vulkan);
}

void check_input_method(Report &report)
{
    const std::vector<FcitxEngine> engines = fcitx_engines();
    if (!is_installed(fcitx_command) || engines.empty())
        return report.problem("the input method needs fcitx5 and an engine; " +
                              how_to_install(Need::input_method));
    for (const auto &[name, language] : engines) {
        const std::string what = fmt::format("fcitx5's {}, for the language {}", name, language);
        if (!is_installed("fc-list"))
            Report::note(what + "; without fontconfig's fc-list, its fonts cannot be checked");
        else if (run_quietly({"fc-list", "--quiet", ":lang=" + replace_all(language, "_", "-")}).status == 0)
            Report::ok(what + ", and a font");
        else
            Report::note(what + ", has no font, so its text shows as boxes; " +
                         how_to_install(Need::cjk_fonts));
    }
    if (!is_of_locale(engines[0]))
        Report::note("Wine's own fonts show these languages only in one of their locales, such as "
                     "LC_ALL=ja_JP.UTF-8, or "
                     "with a replacement for MS UI Gothic; see docs/text-input.md");
}

void check_helpers(Report &report, const Config &config)
{
    if (config.has_input_method)
        check_input_method(report);
    if (config.keyboard == KeyboardUse::never)
        return;
    if (is_installed(ScreenKeyboard::command))
        Report::ok("an on-screen keyboard (wvkbd)");
    else
        Report::note("the on-screen keyboard is missing; " + how_to_install(Need::screen_keyboard));
}

/// A GPU that cannot draw is a problem unless another can.
void check_gpus(Report &report)
{
    const std::vector<RenderNode> nodes = find_render_nodes();
    if (nodes.empty())
        Report::note("no GPU has a render node, so 3D and composing are in software");
    std::vector<std::string> failures;
    bool one_draws = false;
    for (const RenderNode &node : nodes) {
        if (!node.denied.empty()) {
            failures.push_back(node.denied);
        } else if (!node.has_3d) {
            Report::note(fmt::format("{} ({}) has no 3D", node.path, node.driver));
        } else if (const auto [outcome, text] = try_gpu(node.path); outcome == GpuTrial::Outcome::failed) {
            failures.push_back(fmt::format("{} ({}) draws no frame: {}", node.path, node.driver, text));
        } else if (outcome == GpuTrial::Outcome::software) {
            Report::note(fmt::format("{} ({}): Mesa has only {} for it, which is software", node.path,
                                     node.driver, text));
        } else {
            Report::ok(fmt::format("{} ({}): {} draws a frame", node.path, node.driver, text));
            one_draws = true;
        }
    }
    for (const std::string &failure : failures)
        one_draws ? Report::note(failure) : report.problem(failure);
}

/// Lists every process that has the card open. The kernel names the DRM master only in debugfs, which needs
/// root, and for a card that a seat manager opened it names the manager.
std::string users_of(const std::string &node)
{
    std::string names;
    for_each_process([&](const Process &process) {
        std::error_code error;
        fs::directory_iterator file{fmt::format("/proc/{}/fd", process.id), error};
        while (!error && file != fs::directory_iterator{} && fs::read_symlink(*file, error) != node)
            file.increment(error);
        const Arguments arguments =
            !error && file != fs::directory_iterator{} ? process.arguments() : Arguments{};
        if (!arguments.empty())
            names += fmt::format("{}{} (process {})", names.empty() ? "" : ", ",
                                 fs::path{arguments[0]}.filename().string(), process.id);
    });
    return names.empty() ? "another user's process" : names;
}

void check_card(Gpu gpu)
{
    const Fd card{open(gpu.node.c_str(), O_RDONLY | O_CLOEXEC)};
    if (!card)
        return Report::note(
            fmt::format("{} cannot be opened ({}), so only a seat manager can hand it over; for `winekms "
                        "list`, {}",
                        gpu.node, std::strerror(errno), how_to_join(group_of(gpu.node, "video"))));
    const bool was_free = drmIsMaster(card.get());
    if (was_free)
        drmDropMaster(card.get());
    read_card(card.get(), false, gpu);
    const auto monitors = std::ranges::count_if(gpu.connectors, &Connector::connected);
    Report::ok(fmt::format("{}: {}, with {} of {} connectors in use", gpu.node, gpu.driver, monitors,
                           gpu.connectors.size()));
    if (!was_free && !gpu.connectors.empty())
        Report::note(fmt::format(
            "{} has a DRM master, and is open in {}; for the kms back end, log in on a free console "
            "(Ctrl+Alt+F3) or end that program",
            gpu.node, users_of(gpu.node)));
}

void check_seat(Report &report)
{
    const std::string seatd = environment("SEATD_SOCK", "/run/seatd.sock");
    if (access(seatd.c_str(), R_OK | W_OK) == 0)
        Report::ok("a seat, from seatd");
    else if (present("/run/systemd/seats/" + own_seat()) && !environment("XDG_VTNR").empty())
        Report::ok("a seat, from logind");
    else if (geteuid() == 0)
        Report::ok("a seat, by being root");
    else if (present(seatd))
        report.problem("seatd does not admit this user; " + how_to_join(group_of(seatd, "video")));
    else
        report.problem("no seat gives access to the screen; log in on a text console, or " +
                       how_to_install(Need::seatd) + ", start it, and run `winekms doctor` again");
}

/// The seat manager opens every input device except joysticks, so the user needs permission only for
/// joysticks.
void check_input(Report &report, udev *context)
{
    if (const auto problem = udevd_problem(context, own_seat()))
        return report.problem(*problem);
    int joysticks = 0;
    int others = 0;
    for (const InputNode &node : find_input_nodes(context, own_seat())) {
        if (node.open() || (errno == EACCES && !node.is_joystick))
            ++(node.is_joystick ? joysticks : others);
        else
            Report::note(node.explain_failure(errno));
    }
    Report::ok(fmt::format("input devices, from udevd: {}, and joysticks: {}", others, joysticks));
}

void check_hardware(Report &report)
{
    const std::string modeset = try_read_file("/sys/module/nvidia_drm/parameters/modeset").value_or("");
    if (present("/sys/module/nvidia") && (modeset.starts_with('N') || !present("/sys/module/nvidia_drm")))
        report.problem("NVIDIA's driver runs without modesetting; add nvidia-drm.modeset=1 to the kernel's "
                       "command line, "
                       "and restart");

    const Udev udev = open_udev();
    const std::vector<Gpu> cards = find_cards(udev.get(), own_seat());
    for (const Gpu &gpu : cards)
        check_card(gpu);
    if (!any_has_outputs(udev.get(), cards))
        return Report::note("no card has outputs, so there is no kms back end; use --backend x11 or virtual, "
                            "or load the GPU's kernel driver (and boot without nomodeset)");
    check_seat(report);
    check_input(report, udev.get());
}

} // namespace

int doctor(const std::string &config)
{
    Report report;
    const auto check_config = [&](Report &own) { check_helpers(own, load_config(config)); };
    for (const auto &check :
         std::vector<std::function<void(Report &)>>{check_wine, check_config, check_hardware, check_gpus}) {
        try {
            check(report);
        } catch (const Error &error) {
            report.problem(error.what());
        }
    }
    check_3d();
    return report.healthy ? 0 : 1;
}

} // namespace winekms
