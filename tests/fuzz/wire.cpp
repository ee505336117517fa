// SPDX-License-Identifier: LGPL-2.1-or-later

// A libFuzzer target for the server: each input is two clients' well-framed requests with any arguments.
// libwayland checks the framing.

#include "client/swapchain.hpp"
#include "running_server.hpp"

#include <fuzzer/FuzzedDataProvider.h>
#include <list>

using namespace winekms;

namespace {

class WildClient {
public:
    explicit WildClient(FuzzedDataProvider &input) : input_(input)
    {
        add(connection_->global<winekms_server>(), winekms_server_interface);
        add(connection_->global<winekms_displays>(), winekms_displays_interface);
        add(connection_->global<winekms_shell>(), winekms_shell_interface);
        add(connection_->global<winekms_desktops>(), winekms_desktops_interface);
        add(connection_->global<winekms_seat>(), winekms_seat_interface);
        add(connection_->global<winekms_control>(), winekms_control_interface);
        add(connection_->global<winekms_vnc>(), winekms_vnc_interface);
        add(connection_->global<winekms_clipboard>(), winekms_clipboard_interface);
        add(connection_->global<winekms_pictures>(), winekms_pictures_interface);
        add(connection_->global<winekms_windows>(), winekms_windows_interface);
        add(connection_->compositor(), wl_compositor_interface);
        add(connection_->shm(), wl_shm_interface);
        add(buffer_.handle(), wl_buffer_interface);
        borrowed_ = objects_.size();
    }
    WildClient(const WildClient &) = delete;
    WildClient &operator=(const WildClient &) = delete;
    ~WildClient()
    {
        for (const Object &object : std::span{objects_}.subspan(borrowed_))
            wl_proxy_destroy(object.proxy);
    }

    /// False once the server has dropped it.
    bool send_request()
    {
        const Object target = objects_[input_.ConsumeIntegralInRange<size_t>(0, objects_.size() - 1)];
        if (target.interface->method_count == 0)
            return true;
        const int opcode = input_.ConsumeIntegralInRange(0, target.interface->method_count - 1);
        const wl_message &request = target.interface->methods[opcode];
        if (request.signature[0] == '5')
            return true; // wl_surface.offset, which is newer than the bound version

        std::vector<wl_argument> arguments;
        const wl_interface *made = nullptr;
        for (const char *kind = request.signature; *kind; kind++) {
            if (!std::isalpha(*kind))
                continue;
            const wl_interface *type = request.types[arguments.size()];
            const bool optional = kind != request.signature && kind[-1] == '?';
            made = *kind == 'n' ? type : made;
            arguments.push_back(optional && input_.ConsumeBool() ? wl_argument{.s = nullptr}
                                                                 : argument(*kind, type));
            if (*kind == 'o' && !optional && !arguments.back().o)
                return true;
        }
        wl_proxy *child = wl_proxy_marshal_array_flags(
            target.proxy, opcode, made, wl_proxy_get_version(target.proxy), 0, arguments.data());
        if (child)
            objects_.push_back({child, made});
        return wl_display_roundtrip(connection_->display()) >= 0;
    }

private:
    struct Object {
        wl_proxy *proxy;
        const wl_interface *interface;
    };

    void add(void *proxy, const wl_interface &interface)
    {
        objects_.push_back({static_cast<wl_proxy *>(proxy), &interface});
    }

    /// Sizes just below the limit are fair, and too slow to try often.
    int32_t number()
    {
        constexpr std::array edges{INT32_MIN, INT32_MAX, -1,    16385, -16385, 1 << 20,
                                   32767,     -32768,    60000, 640,   480,    90};
        return input_.ConsumeBool() ? input_.ConsumeIntegral<uint8_t>() * 2 + input_.ConsumeBool()
                                    : input_.PickValueInArray(edges);
    }

    std::string &text()
    {
        constexpr std::array words{"Virtual-1",  "Virtual-2",   "Virtual-3", "64x48",
                                   "800x600@75", "ctrl+alt+F2", "left"};
        return texts_.emplace_back(input_.ConsumeBool() ? input_.PickValueInArray(words)
                                                        : input_.ConsumeRandomLengthString(1600));
    }

    wl_argument argument(char kind, const wl_interface *type)
    {
        if (kind == 's')
            return {.s = text().c_str()};
        if (kind == 'h')
            return {.h =
                        files_.emplace_back(input_.ConsumeBool() ? memory_file(1 << 21) : sealed_file(text()))
                            .get()};
        if (kind == 'a') {
            std::string &bytes = text();
            return {.a = &arrays_.emplace_back(wl_array{bytes.size(), 0, bytes.data()})};
        }
        if (kind != 'o')
            return {.i = number()};
        const auto found = std::find_if(objects_.rbegin(), objects_.rend(),
                                        [&](const Object &object) { return object.interface == type; });
        return {.o = found == objects_.rend() ? nullptr : reinterpret_cast<wl_object *>(found->proxy)};
    }

    FuzzedDataProvider &input_;
    std::unique_ptr<Connection> connection_ = Connection::open();
    SharedBuffer buffer_{*connection_, nullptr, {16, 16}, true};
    std::vector<Object> objects_;
    size_t borrowed_ = 0;
    std::list<std::string> texts_;
    std::list<wl_array> arrays_;
    std::vector<Fd> files_;
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const test::RunningServer server;
    FuzzedDataProvider input{data, size};
    std::array<WildClient, 2> clients{WildClient{input}, WildClient{input}};
    while (input.remaining_bytes() > 0 && clients[input.ConsumeBool()].send_request()) {
    }
    Connection::open()->devices(); // the server still answers
    return 0;
}
