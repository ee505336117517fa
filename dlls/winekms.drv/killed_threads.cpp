// SPDX-License-Identifier: LGPL-2.1-or-later

#include "killed_threads.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace winekms {
namespace {

/// wineserver kills a process that takes half a second to exit.
constexpr int most_exit_milliseconds = 250;

std::atomic<int> awaited_threads = 0;
pthread_key_t awaited_key; ///< made for the first of them
/// The values of that key. One that is set again is destroyed again, after those of all other keys.
char is_living, is_ending;

bool is_awaited()
{
    return awaited_threads > 0 && pthread_getspecific(awaited_key);
}

void thread_ends(void *value)
{
    if (value == &is_living)
        pthread_setspecific(awaited_key, &is_ending);
    else
        awaited_threads--;
}

void await_other_threads()
{
    const int own = is_awaited() ? 1 : 0;
    for (int waited = 0; awaited_threads > own && waited < most_exit_milliseconds; waited++)
        usleep(1000);
}

/// Wine blocks its own signals for a thread's end. A library's own threads block all of them.
bool is_being_killed()
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
    return !std::current_exception() && sigismember(&blocked, SIGUSR1) && !sigismember(&blocked, SIGTERM);
}

} // namespace

void end_killed_threads_alone()
{
    static const std::terminate_handler before = std::set_terminate([] {
        if (!is_being_killed())
            before();
        awaited_threads -= is_awaited() ? 1 : 0;
        syscall(SYS_exit, 0);
    });
}

void await_this_thread_at_exit()
{
    static const bool has_key =
        pthread_key_create(&awaited_key, thread_ends) == 0 && std::atexit(await_other_threads) == 0;
    if (has_key && !is_awaited() && pthread_setspecific(awaited_key, &is_living) == 0)
        awaited_threads++;
}

} // namespace winekms
