// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <string>

namespace winekms {

/// A failure whose message is one line, fit to show to the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The fault lies in what the user gave: an option, a file or a request.
class InputError : public Error {
public:
    using Error::Error;
};

/// What was waited for did not come in time.
class TimedOut : public Error {
public:
    using Error::Error;
};

/// Throws `what`, followed by the text of the error number.
[[noreturn]] inline void throw_errno(const std::string &what, int number = errno)
{
    throw Error(what + ": " + std::strerror(number));
}

/// Runs `work`, and puts `place` (a file, a line, a key) before the message of any InputError.
template <typename Work>
auto located(const std::string &place, Work &&work)
{
    try {
        return work();
    } catch (const InputError &error) {
        throw InputError(place + ": " + error.what());
    }
}

} // namespace winekms
