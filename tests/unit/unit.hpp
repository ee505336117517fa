// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// cmocka, for C++: TEST(name) { ... } registers a test, and unit.cpp runs them all.

#include "base/error.hpp"

#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <functional>

extern "C" {
#include <cmocka.h>
}
#undef fail // the name of a member of std::ios too

namespace winekms::test {

bool add_test(const char *name, CMUnitTestFunction function) noexcept;

/// The message of the Error that `work` throws; empty if it throws none.
std::string error_of(const std::function<void()> &work);

} // namespace winekms::test

#define TEST(name)                                                                                           \
    static void name(void **);                                                                               \
    static const bool name##_is_added = winekms::test::add_test(#name, name);                                \
    static void name(void ** /*state*/)

/// Variadic, so that braced values need no parentheses.
#define CHECK(...) assert_true((__VA_ARGS__))

#define CHECK_TEXT(actual, expected)                                                                         \
    assert_string_equal(std::string{actual}.c_str(), std::string{expected}.c_str())

/// The statement must throw an Error whose message holds `fragment`.
#define CHECK_ERROR(fragment, ...)                                                                           \
    do {                                                                                                     \
        const std::string message = winekms::test::error_of([&] { __VA_ARGS__; });                           \
        if (message.find(fragment) == std::string::npos)                                                     \
            CHECK_TEXT(message, fragment);                                                                   \
    } while (false)
