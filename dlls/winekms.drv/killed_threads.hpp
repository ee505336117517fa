// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// ExitProcess and TerminateThread kill a thread wherever it is. Wine has it call pthread_exit() there, and
// does not wait until it has gone.

namespace winekms {

/// From Wine 10 on, a killed thread unwinds its stack, and C++ terminates the process if that starts where no
/// exception can be thrown. After this call, only the thread ends.
void end_killed_threads_alone();

/// Has the process's exit wait for the calling thread. libEGL frees a thread's state both when the thread
/// ends and in its own destructor, so the two must not meet.
void await_this_thread_at_exit();

} // namespace winekms
