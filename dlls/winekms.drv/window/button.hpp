#pragma once

#include "client/client_layer.hpp"
#include "client/swapchain.hpp"
#include "driver.hpp"

namespace winekms {

/// What shows of a minimised window: its icon and its title. It is no window, so no program can see it.
class WindowButton {
public:
    explicit WindowButton(HWND window);

    /// Asks win32u, so it takes the user lock.
    static SharedPixels draw(HWND window);
    void show(const SharedPixels &picture);

private:
    ClientLayer layer_;
    Swapchain swapchain_;
};

} // namespace winekms
