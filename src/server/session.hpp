#pragma once

#include "server/resource.hpp"
#include "server/server.hpp"

#include <set>
#include <winekms-server-protocol.h>

namespace winekms {

/// One client's winekms_server: checks its requests and passes them on.
class Session {
public:
    static constexpr const wl_interface &interface = winekms_server_interface;
    static const struct winekms_server_interface requests;

    Session(wl_resource *resource, Server &server);
    Session(const Session &) = delete;
    Session &operator=(const Session &) = delete;
    ~Session();

private:
    void hello(uint32_t reply, const char *version);
    void get_devices(uint32_t reply);
    void get_topology(uint32_t reply);
    void get_key_table(uint32_t reply, uint32_t layout);
    void use_layout(uint32_t reply, uint32_t layout);
    void get_pixels(uint32_t reply, int32_t x, int32_t y, int32_t width, int32_t height);
    void screenshot(uint32_t reply, const char *output, uint32_t with_cursor);
    void create_change(uint32_t id);
    void plug(uint32_t reply, const char *connector, const char *mode, int32_t edid, int32_t dpi);
    void unplug(uint32_t reply, const char *connector);
    void set_gamma(uint32_t reply, const char *output, wl_array *ramp);
    void get_gamma(uint32_t reply, const char *output);
    void inject(uint32_t reply, uint32_t action, const char *text, int32_t x, int32_t y, uint32_t number);
    void create_layer(uint32_t id, wl_resource *surface, uint32_t window, uint32_t role);
    void stack_part(wl_array *windows);
    void stack(uint32_t desktop, uint32_t stamp_hi, uint32_t stamp_lo);
    void cursor_frame(wl_resource *buffer, int32_t hotspot_x, int32_t hotspot_y, uint32_t milliseconds);
    void set_cursor(int32_t dpi);
    void pointer_at(int32_t x, int32_t y, uint32_t stamp_hi, uint32_t stamp_lo);
    void pointer_clipped(uint32_t clipped);
    void get_desktop(uint32_t id, uint32_t desktop);
    void get_input(uint32_t id, uint32_t desktop);
    void activate_desktop(uint32_t desktop, uint32_t window) { server_.desktop().activate(desktop, window); }
    void size_desktop(uint32_t reply, uint32_t desktop, int32_t width, int32_t height);
    void set_vulkan_devices(uint32_t reply, wl_array *devices);
    void get_vnc_output(uint32_t id, uint32_t index);
    void get_status(uint32_t reply);
    void set_power(uint32_t reply, const char *output, uint32_t on);
    void set_dpi(uint32_t reply, const char *output, int32_t dpi);
    void spread_monitors(uint32_t reply);
    void keep_awake() { server_.power().keep_awake(); }
    void join(uint32_t process);
    void windows_lost(uint32_t window) { server_.desktop().send(event::ClientLeft{0, window}); }
    void remind(uint32_t window, uint32_t message, uint32_t milliseconds);
    void get_windows(uint32_t id);
    void get_pictures(uint32_t id);
    void get_calibration(uint32_t id, const char *output);
    void get_clipboard(uint32_t id);
    void get_wine_clipboard(uint32_t id, uint32_t window, uint32_t message);

    const Screen &lit_screen(std::string_view output);
    void edit_topology(uint32_t reply, const std::function<void(Topology &)> &edit);

    wl_resource *resource_;
    Server &server_;
    ClientId id_;
    std::vector<uint32_t> stacking_;
    std::vector<CursorFrame> cursor_frames_;
    std::set<std::string> tinted_; ///< outputs whose gamma this client set
    bool clips_pointer_ = false;
    bool had_windows_ = false;
    uint32_t windows_process_ = 0;
    uint32_t sized_desktop_ = 0;
};

} // namespace winekms
