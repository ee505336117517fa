// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/log.hpp"

#include <exception>
#include <functional>
#include <memory>
#include <utility>
#include <wayland-server.h>

namespace winekms {

/// The object behind a resource that make_object() made.
template <typename T>
T &object_of(wl_resource *resource)
{
    return *static_cast<T *>(wl_resource_get_user_data(resource));
}

inline pid_t process_of(wl_resource *resource)
{
    pid_t process = 0;
    wl_client_get_credentials(wl_resource_get_client(resource), &process, nullptr, nullptr);
    return process;
}

/// Runs `work` for a client. An exception ends that client's connection, and nothing else.
template <typename Work>
void on_behalf_of(wl_client *client, Work &&work) noexcept
{
    try {
        work();
    } catch (const std::exception &error) {
        guarded([&] { warn("a program loses its connection: {}", error.what()); });
        wl_client_post_implementation_error(client, "%s", error.what());
    }
}

template <auto Method>
struct Handler;

template <typename T, typename... Args, void (T::*Method)(Args...)>
struct Handler<Method> {
    static void call(wl_client *client, wl_resource *resource, Args... args)
    {
        on_behalf_of(client, [&] { (object_of<T>(resource).*Method)(args...); });
    }
};

/// A member function as the handler of a request.
template <auto Method>
constexpr auto handler = &Handler<Method>::call;

inline void destroy_resource(wl_client * /*client*/, wl_resource *resource)
{
    wl_resource_destroy(resource);
}

/// The handler of a request that means nothing here.
inline constexpr auto ignore_request = [](wl_client *, wl_resource *, auto...) {};

/// For requests that take only whole numbers, new ids and objects.
template <typename... Args>
void call_request(void (*request)(wl_client *, wl_resource *, Args...), wl_resource *resource,
                  const wl_argument *arguments)
{
    const auto unpack = []<typename Arg>(std::type_identity<Arg>, const wl_argument &argument) {
        if constexpr (std::is_same_v<Arg, wl_resource *>)
            return reinterpret_cast<wl_resource *>(argument.o);
        else
            return static_cast<Arg>(argument.u);
    };
    [&]<size_t... Index>(std::index_sequence<Index...>)
    {
        request(wl_resource_get_client(resource), resource,
                unpack(std::type_identity<Args>{}, arguments[Index])...);
    }
    (std::index_sequence_for<Args...>{});
}

/// A dispatcher that does without libffi. `Requests` are the members of T::requests, in the protocol's order.
template <typename T, auto... Requests>
int dispatch_directly(const void * /*requests*/, void *resource, uint32_t opcode,
                      const wl_message * /*message*/, wl_argument *arguments)
{
    uint32_t index = 0;
    ((index++ == opcode ? call_request(T::requests.*Requests, static_cast<wl_resource *>(resource), arguments)
                        : void()),
     ...);
    return 0;
}

/// A resource for a client's new id, with no requests.
inline wl_resource *make_resource(wl_client *client, const wl_interface &interface, int version, uint32_t id)
{
    wl_resource *resource = wl_resource_create(client, &interface, version, id);
    if (!resource)
        throw std::bad_alloc();
    return resource;
}

/// Makes a T(resource, args...) that lives as long as its resource. T::interface names the interface,
/// and T::requests holds the handlers, which T::dispatcher calls if there is one.
template <typename T, typename... Args>
T &make_object(wl_client *client, int version, uint32_t id, Args &&...args)
{
    wl_resource *resource = make_resource(client, T::interface, version, id);
    auto *object = new T(resource, std::forward<Args>(args)...);
    const auto destroy = [](wl_resource *gone) { delete &object_of<T>(gone); };
    if constexpr (requires { T::dispatcher; })
        wl_resource_set_dispatcher(resource, T::dispatcher, &T::requests, object, destroy);
    else
        wl_resource_set_implementation(resource, &T::requests, object, destroy);
    return *object;
}

/// make_object() for the new id in a request on `parent`.
template <typename T, typename... Args>
T &make_child(wl_resource *parent, uint32_t id, Args &&...args)
{
    return make_object<T>(wl_resource_get_client(parent), wl_resource_get_version(parent), id,
                          std::forward<Args>(args)...);
}

/// Lets every client bind a T(resource, context).
template <typename T, typename Context>
void add_global(wl_display *display, int version, Context &context)
{
    const auto bind = [](wl_client *client, void *data, uint32_t wanted, uint32_t id) {
        on_behalf_of(client, [&] {
            make_object<T>(client, static_cast<int>(wanted), id, *static_cast<Context *>(data));
        });
    };
    if (!wl_global_create(display, &T::interface, version, &context, bind))
        throw std::bad_alloc();
}

/// A resource that its client may destroy at any time.
class WeakResource {
public:
    /// `last_use` runs just before the resource is destroyed, and must not throw.
    explicit WeakResource(wl_resource *resource, std::function<void()> last_use = {})
        : link_{{}, this}, resource_(resource), last_use_(std::move(last_use))
    {
        link_.listener.notify = [](wl_listener *listener, void *) {
            WeakResource &self = *reinterpret_cast<Link *>(listener)->self;
            if (self.last_use_)
                self.last_use_();
            wl_list_remove(&listener->link);
            self.resource_ = nullptr;
        };
        wl_resource_add_destroy_listener(resource, &link_.listener);
    }
    WeakResource(const WeakResource &) = delete;
    WeakResource &operator=(const WeakResource &) = delete;
    ~WeakResource()
    {
        if (resource_)
            wl_list_remove(&link_.listener.link);
    }

    wl_resource *get() const { return resource_; }

private:
    struct Link {
        wl_listener listener;
        WeakResource *self;
    } link_;
    wl_resource *resource_;
    std::function<void()> last_use_;
};

} // namespace winekms
