// SPDX-License-Identifier: LGPL-2.1-or-later

#include "cli/gpu_trial.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "launch/waiting.hpp"
#include "render/fence.hpp"
#include "render/gles/gles_renderer.hpp"

#include <cstring>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace winekms {
namespace {

constexpr std::chrono::seconds trial_time{60};

/// Draws from memory onto a GPU buffer, and then from that buffer, as if it were a program's, back to memory.
GpuTrial draw_frame(const std::string &node)
{
    std::unique_ptr<GlesContext> context = GlesContext::open(node);
    const std::string gpu = context->gpu();
    if (context->is_software())
        return {GpuTrial::Outcome::software, gpu};

    const Owned<wl_event_loop, wl_event_loop_destroy> loop{wl_event_loop_create()};
    std::string loss;
    GlesRenderer renderer{loop.get(), std::move(context), [&](const std::string &cause) { loss = cause; }};
    constexpr Rect all{0, 0, 64, 64};
    const auto draw = [&](std::shared_ptr<const Buffer> picture, Canvas canvas) {
        std::optional<Rendered> result;
        const DrawList entries{{.buffer = std::move(picture), .visible = all}};
        renderer.render({entries, {all, all.size(), Scaling::center}, {}, all, true}, std::move(canvas),
                        [&](Rendered rendered) { result = std::move(rendered); });
        while (!result && loss.empty())
            wl_event_loop_dispatch(loop.get(), -1);
        if (!loss.empty())
            throw Error(loss);
        return std::move(*result);
    };

    Image pattern = Image::blank(all.size());
    for (int y = 0; y < all.height; y++) {
        for (int x = 0; x < all.width; x++)
            pattern.row(y)[x] = 4 * x << 16 | 4 * y << 8 | 0x40;
    }
    const auto source = std::make_shared<ImageBuffer>(std::move(pattern));
    Allocator &allocator = *renderer.allocator();
    const std::shared_ptr<const Dmabuf> shared = allocator.allocate(all.size(), allocator.modifiers());
    const auto result = std::make_shared<Image>(Image::blank(all.size()));
    const Clock::time_point start = Clock::now();
    const Rendered first = draw(source, {.dmabuf = shared, .waits_for_gpu = true});
    draw(std::make_shared<DmabufBuffer>(shared), {.image = result});
    if (!std::equal(result->row(0), result->row(all.height), source->image().row(0),
                    [](uint32_t a, uint32_t b) { return a << 8 == b << 8; }))
        throw Error(gpu + " gives wrong pixels");
    if (const auto finished = signal_time(first.fence))
        trace("{} took {:.3f} ms, by its fence", gpu,
              std::chrono::duration<double, std::milli>{*finished - start}.count());
    return {GpuTrial::Outcome::drew, gpu};
}

} // namespace

GpuTrial try_gpu(const std::string &node)
{
    const Fd answer{memfd_create("answer", MFD_CLOEXEC)};
    std::fflush(stdout);
    const pid_t child = answer ? fork() : -1;
    if (child < 0)
        throw_errno("cannot try " + node);
    if (child == 0) {
        GpuTrial trial{GpuTrial::Outcome::failed};
        try {
            trial = draw_frame(node);
        } catch (const std::exception &error) {
            trial.text = error.what();
        }
        dprintf(answer.get(), "%c%s", static_cast<char>(trial.outcome), trial.text.c_str());
        _exit(0);
    }
    const std::optional<int> status = wait_for_child(child, trial_time);
    if (!status) {
        kill_child(child);
        return {GpuTrial::Outcome::failed, fmt::format("the driver hangs for {} s", trial_time.count())};
    }
    if (const auto text = try_read_file(fmt::format("/proc/self/fd/{}", answer.get()));
        text && !text->empty())
        return {static_cast<GpuTrial::Outcome>(text->front()), text->substr(1)};
    return {GpuTrial::Outcome::failed, fmt::format("the driver crashes: {}", strsignal(WTERMSIG(*status)))};
}

} // namespace winekms
