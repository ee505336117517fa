// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "base/log.hpp"
#include "cli/command_line.hpp"
#include "launch/starter.hpp"

#include <fcntl.h>
#include <unistd.h>

using namespace winekms;

namespace {

int out_of_memory()
{
    std::fputs("winekms: out of memory\n", stderr);
    return failure_status;
}

/// Destroying one of nlohmann's JSON values allocates, so running out of memory can end in std::terminate.
[[noreturn]] void on_terminate()
{
    try {
        if (std::current_exception())
            throw;
    } catch (const std::bad_alloc &) {
        std::_Exit(out_of_memory());
    } catch (const std::exception &error) {
        std::fprintf(stderr, "winekms: %s\n", error.what());
    }
    std::abort();
}

/// The number of a closed standard stream would go to the next file or socket, and the command's output with
/// it. The stand-in is open the wrong way round, so that using the stream still fails.
void reserve_standard_streams()
{
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", (stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
    }
}

} // namespace

int main(int argc, char **argv)
{
    std::set_terminate(on_terminate);
    reserve_standard_streams();
    try {
        note_inherited_descriptors();
        act_as_starter({argv, argv + argc});
        return dispatch({argv + std::min(argc, 1), argv + argc});
    } catch (const InputError &error) {
        say("{}", error.what());
        return usage_status;
    } catch (const TimedOut &error) {
        say("{}", error.what());
        return timeout_status;
    } catch (const std::bad_alloc &) {
        return out_of_memory();
    } catch (const std::exception &error) {
        say("{}", error.what());
        return failure_status;
    }
}
