// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/virtual/virtual_backend.hpp"
#include "server/server.hpp"
#include "topology/made_up.hpp"

#include <sys/eventfd.h>
#include <thread>

namespace winekms::test {

/// A real server on a thread, with one small monitor. Connection::open() reaches it.
class RunningServer {
public:
    RunningServer()
        : server_(Server::start(
              {.keys = {.quit = false}}, RendererChoice::pixman,
              [](wl_event_loop *) { return make_virtual_backend(made_up_topology({"64x64"})); })),
          stopper_(server_->loop(), stop_.get(), [this] { server_->stop(); })
    {
        setenv(socket_variable, server_->socket_path().c_str(), 1);
        thread_ = std::jthread{[this] { server_->run(); }};
    }
    RunningServer(const RunningServer &) = delete;
    RunningServer &operator=(const RunningServer &) = delete;
    ~RunningServer() { eventfd_write(stop_.get(), 1); }

private:
    std::unique_ptr<Server> server_;
    Fd stop_{eventfd(0, EFD_CLOEXEC)};
    Watch stopper_;
    std::jthread thread_;
};

} // namespace winekms::test
