// SPDX-License-Identifier: LGPL-2.1-or-later

// For LD_PRELOAD. Gives a process's end the order that it has now and then on a busy machine: the threads
// that Wine has killed are slow to go, and go in the middle of the libraries' destructors. The delays add up
// to less than the half second after which wineserver kills a process that is ending.

#include <atomic>
#include <cstring>
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

namespace {

std::atomic<bool> may_go = false;

void let_threads_go()
{
    may_go = true;
    usleep(50'000);
}

bool is_loaded(const char *library)
{
    return dlopen(library, RTLD_LAZY | RTLD_NOLOAD) != nullptr;
}

[[gnu::destructor]] void without_egl()
{
    if (is_loaded("ntdll.so") && !is_loaded("libEGL.so.1"))
        let_threads_go();
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void pthread_exit(void *result)
{
    for (int i = 0; i < 20 && !may_go; i++)
        usleep(5000);
    reinterpret_cast<decltype(&pthread_exit)>(dlsym(RTLD_NEXT, "pthread_exit"))(result);
    __builtin_unreachable();
}

/// libEGL's destructor calls this after it has freed what it kept for each thread.
int pthread_key_delete(pthread_key_t key) noexcept
{
    Dl_info caller{};
    if (dladdr(__builtin_return_address(0), &caller) && std::strstr(caller.dli_fname, "libEGL.so"))
        let_threads_go();
    return reinterpret_cast<decltype(&pthread_key_delete)>(dlsym(RTLD_NEXT, "pthread_key_delete"))(key);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
